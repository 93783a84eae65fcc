/**
 * The erasure check: the explicit program that Lint accepted is the one that was given. The elaborator says what it has
 * called each top-level name, and nothing more is taken from it: a wrong answer only makes the check fail.
 */
import { axiomReader } from "../../core/axioms.js";
import { sameItems } from "../../core/lists.js";
import { type Aliases, headName, instanceNamer, tupleSize } from "../../core/names.js";
import { Problem, problemOf } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Module, Declaration as Written } from "../../core/sugar.js";
import type { Axiom, Declaration, Program, Tagged } from "../../core/tree.js";
import type { Scope } from "../scope.js";
import type { DataInstance } from "./data-instances.js";
import { type Compared, Comparison } from "./declarations.js";
import type { Names } from "./types.js";

/** A file or a prelude, and what its own declarations are called in the explicit program. */
export interface Given {
  readonly module: Module;
  readonly names: Aliases;
  /** Whether it comes from Haskell. Then only the names of its declarations and their members are compared. */
  readonly isDesugared: boolean;
}

/** A declaration, or an axiom inside one, that both programs must have. */
interface Due {
  readonly declaration: Pick<Compared, "tag" | "name" | "span">;
  /** The constructors of a data type or newtype, or the equations of a closed family, in order. */
  readonly members: readonly Name[];
  /** The instance of a data family that the axiom stands for. */
  readonly instance?: DataInstance;
}

type Name = readonly [namespace: keyof Aliases, name: string];

const namespaceOf: Readonly<Record<Compared["tag"], keyof Aliases>> = {
  Data: "types",
  Newtype: "types",
  DataFamily: "types",
  Roles: "types",
  Synonym: "types",
  Family: "types",
  Axiom: "axioms",
  Extern: "terms",
  Signature: "terms",
  Binding: "terms",
  Query: "queries",
};

/** `top` is the scope in which Lint accepted `program`. Each of the `inputs` may shadow those before it. */
export function checkErasure(inputs: readonly Given[], program: Program, top: Scope): Problem[] {
  const explicit = dueFor(program);
  const unclaimed = new Map(explicit.map((each) => [`${each.declaration.tag} ${each.declaration.name}`, each]));
  const declared = new Set(explicit.flatMap(namesOf).map((each) => each.join(" ")));
  const casts = new Set<string>();
  const inScope = new Map<string, string | undefined>();
  const resolve: Names["resolve"] = (namespace, name) => {
    const key = `${namespace} ${name}`;
    // A name that no input declares is a built-in one, so the explicit program must not declare it either.
    const found = inScope.has(key) ? inScope.get(key) : declared.has(key) ? undefined : name;
    if (found === undefined) throw new Lost(name);
    return found;
  };
  const comparison = new Comparison(top, {
    resolve,
    isType: (name) =>
      inScope.has(`types ${name}`) || top.run.builtins.types.declares(name) || tupleSize(name) !== undefined,
    isCast: (name) => casts.has(name),
  });
  const claim = (tag: string, name: string | undefined): Due | undefined => {
    const found = unclaimed.get(`${tag} ${name}`);
    unclaimed.delete(`${tag} ${name}`);
    return found;
  };
  const problems: Problem[] = [];
  for (const { module, names, isDesugared } of inputs) {
    const due = dueFor(module.declarations);
    const renamed = ([namespace, name]: Name): string | undefined => names[namespace].get(name);
    for (const name of due.flatMap(namesOf)) inScope.set(name.join(" "), renamed(name));
    for (const each of module.declarations)
      noteCasts(each, casts, (name) => inScope.set(`constructors ${name}`, names.constructors.get(name)));
    for (const { declaration: written, members, instance } of due) {
      const { tag, name, span } = written;
      const found = claim(tag, renamed([namespaceOf[tag], name]));
      if (!found) {
        if (!module.isLibrary) problems.push(unfaithful(span, `lacks \`${name}\``));
        continue;
      }
      const explicit = found.declaration as Compared;
      // The constructors of a data instance are in a type of their own, which nothing else may stand for.
      const owner = instance?.tag === "DataInstance" ? claim("Data", headName((explicit as Axiom).right)) : found;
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
  if (inputs.every(({ isDesugared }) => isDesugared))
    for (const [key, { declaration }] of unclaimed) if (declaration.tag === "Roles") unclaimed.delete(key);
  const added = [...unclaimed.values()].filter((each) => !assumesNothing(each)).map(({ declaration }) => declaration);
  return [...problems, ...added.map(({ name, span }) => unfaithful(span, `has \`${name}\`, which was not given`))];
}

/** A written name that means nothing in the explicit program, or something else. */
class Lost {
  constructor(readonly name: string) {}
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

function dueFor(declarations: readonly Written[]): Due[] {
  const nameInstance = instanceNamer(declarations);
  const axiomsOf = axiomReader(declarations as Program, nameInstance);
  const alone = (declaration: Due["declaration"]): Due => ({ declaration, members: [] });
  const visit = (declaration: Written): Due[] => {
    const { span } = declaration;
    const axioms = axiomsOf(declaration as Declaration);
    switch (declaration.tag) {
      case "Axiom":
      case "Instance":
        return axioms.map(alone);
      case "Data":
      case "Newtype":
        return [
          { declaration, members: declaration.constructors.map(({ name }) => ["constructors", name]) },
          ...axioms.map(alone),
        ];
      case "Family":
        return [{ declaration, members: axioms.map(({ name }) => ["axioms", name]) }, ...axioms.map(alone)];
      case "Class": {
        const selectors = declaration.methods.map(({ name }) => alone({ tag: "Binding", name, span }));
        return [...[declaration.dictionary, ...declaration.families].flatMap(visit), ...selectors];
      }
      case "ClassInstance":
        return [alone({ tag: declaration.value ? "Binding" : "Extern", name: declaration.name, span })];
      case "StrictFields":
        return [alone({ tag: "Binding", name: declaration.name, span })];
      case "DataInstance":
      case "NewtypeInstance": {
        const instance = declaration as DataInstance;
        const name = nameInstance(headName(instance.left) ?? "");
        const constructors = instance.tag === "DataInstance" ? instance.constructors : [];
        return [
          {
            declaration: { tag: "Axiom", name, span },
            members: constructors.map(({ name }) => ["constructors", name]),
            instance,
          },
        ];
      }
      case "Unreadable":
        return [];
      default:
        return [alone(declaration)];
    }
  };
  return declarations.flatMap(visit);
}

function namesOf({ declaration, members }: Due): Name[] {
  return [[namespaceOf[declaration.tag], declaration.name], ...members];
}

/** Keeps `casts` to the names in scope that are newtypes' constructors. Such a name may still be promoted. */
function noteCasts(declaration: Written, casts: Set<string>, declare: (name: string) => void): void {
  if (declaration.tag === "Unreadable" || !("constructors" in declaration)) return;
  for (const { name } of declaration.constructors) {
    declare(name);
    if (declaration.tag === "Newtype" || declaration.tag === "NewtypeInstance") casts.add(name);
    else casts.delete(name);
  }
}

/** An inferred signature, which Lint checks; a name for a large type; or an empty type for one that nothing determines. */
function assumesNothing({ declaration, members }: Due): boolean {
  const { tag } = declaration;
  const isWhole =
    tag === "Data" || (tag === "Family" && (declaration as Tagged<Declaration, "Family">).equations !== undefined);
  return tag === "Signature" || tag === "Synonym" || (isWhole && members.length === 0);
}
