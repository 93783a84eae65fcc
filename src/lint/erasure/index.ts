/**
 * The erasure check: the explicit program that Lint accepted is the one that was given. The elaborator says what it has
 * called each top-level name, and nothing more is taken from it: a wrong answer only makes the check fail.
 */
import { sameItems } from "../../core/lists.js";
import { type Aliases, headName } from "../../core/names.js";
import { Problem, problemOf } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Module } from "../../core/sugar.js";
import type { Axiom, Declaration, Program, Tagged } from "../../core/tree.js";
import type { Scope } from "../scope.js";
import { Comparison } from "./declarations.js";
import { type Compared, type Due, dueFor, type Name, namespaceOf, Unclaimed } from "./due.js";
import { Lost, Names } from "./names.js";

/** A file or a prelude, and what its own declarations are called in the explicit program. */
export interface Given {
  readonly module: Module;
  readonly names: Aliases;
  /** Whether it comes from Haskell. Then only the names of its declarations and their members are compared. */
  readonly isDesugared: boolean;
}

/** `top` is the scope in which Lint accepted `program`. Each of the `inputs` may shadow those before it. */
export function checkErasure(inputs: readonly Given[], program: Program, top: Scope): Problem[] {
  const explicit = dueFor(program);
  const [unclaimed, inScope] = [new Unclaimed(explicit), new Names(top, explicit)];
  const comparison = new Comparison(top, inScope);
  const problems: Problem[] = [];
  for (const { module, names, isDesugared } of inputs) {
    const due = dueFor(module.declarations);
    const renamed = ([namespace, name]: Name): string | undefined => names[namespace].get(name);
    if (!isDesugared) inScope.enter(module.declarations, due, names);
    for (const { declaration: written, members, instance } of due) {
      const { tag, name, span } = written;
      const found = unclaimed.claim(tag, renamed([namespaceOf[tag], name]));
      if (!found) {
        if (!module.isLibrary) problems.push(unfaithful(span, `lacks \`${name}\``));
        continue;
      }
      const explicit = found.declaration as Compared;
      // The constructors of a data instance are in a type of their own, which nothing else may stand for.
      const owner =
        instance?.tag === "DataInstance" ? unclaimed.claim("Data", headName((explicit as Axiom).right)) : found;
      const data = owner === found ? undefined : (owner?.declaration as Tagged<Declaration, "Data">);
      const keeps = (): boolean =>
        instance
          ? comparison.keepsInstance(instance, explicit.name, data)
          : comparison.keeps(written as Compared, explicit);
      if (
        !owner ||
        !sameItems(
          members.map(renamed),
          owner.members.map(([, name]) => name),
        )
      )
        problems.push(unfaithful(span, `changes \`${name}\``));
      else if (!isDesugared) problems.push(...compare(written, keeps));
    }
  }
  // Haskell's roles are inferred, and Lint has checked that the uses allow them.
  const infersRoles = inputs.every(({ isDesugared }) => isDesugared);
  const added = unclaimed
    .rest()
    .filter((each) => !assumesNothing(each) && !(infersRoles && each.declaration.tag === "Roles"))
    .map(({ declaration }) => declaration);
  return [...problems, ...added.map(({ name, span }) => unfaithful(span, `has \`${name}\`, which was not given`))];
}

function compare({ name, span }: Due["declaration"], keeps: () => boolean): Problem[] {
  try {
    return keeps() ? [] : [unfaithful(span, `changes \`${name}\``)];
  } catch (thrown) {
    if (thrown instanceof Lost) return [unfaithful(span, `changes what \`${thrown.name}\` means`)];
    const problem = problemOf(thrown, span);
    return [problem?.code === "limit" ? problem : unfaithful(span, `changes \`${name}\``)];
  }
}

function unfaithful(span: Span, how: string): Problem {
  return new Problem("internal", span, `the explicit program ${how}, which is a fault in fclint`);
}

/** An inferred signature, which Lint checks; a name for a large type; or an empty type for one that nothing determines. */
function assumesNothing({ declaration, members }: Due): boolean {
  const { tag } = declaration;
  const isWhole =
    tag === "Data" || (tag === "Family" && (declaration as Tagged<Declaration, "Family">).equations !== undefined);
  return tag === "Signature" || tag === "Synonym" || (isWhole && members.length === 0);
}
