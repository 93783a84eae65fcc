/**
 * The erasure check: the explicit program that Lint accepted is the one that was given. The elaborator says what it has
 * called each top-level name, and nothing more is taken from it: a wrong answer only makes the check fail.
 */
import { freeTypeVariables } from "../../core/free-variables.js";
import { type Aliases, headName, instanceNamer } from "../../core/names.js";
import { Problem, problemOf } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Module, Declaration as Written } from "../../core/sugar.js";
import type { Declaration, Program, Tagged } from "../../core/tree.js";
import type { Scope } from "../scope.js";
import { type Compared, Comparison, type Resolve } from "./declarations.js";

/** A file or a prelude, and what its own declarations are called in the explicit program. */
export interface Given {
  readonly module: Module;
  readonly names: Aliases;
  /** Whether it comes from Haskell. Then only the names of its declarations are compared. */
  readonly isDesugared: boolean;
}

/** A declaration that the explicit program must have. */
type Due = Pick<Compared, "tag" | "name" | "span">;

const namespaceOf: Readonly<Record<Compared["tag"], keyof Aliases>> = {
  Data: "types",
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
  const explicit = program.filter((each) => "name" in each);
  const unclaimed = new Map(explicit.map((each) => [`${each.tag} ${each.name}`, each]));
  const declared = new Set(explicit.flatMap(namesOf).map((each) => each.join(" ")));
  const inScope = new Map<string, string | undefined>();
  const resolve: Resolve = (namespace, name) => {
    const key = `${namespace} ${name}`;
    // A name that no input declares is a built-in one, so the explicit program must not declare it either.
    const found = inScope.has(key) ? inScope.get(key) : declared.has(key) ? undefined : name;
    if (found === undefined) throw new Lost(name);
    return found;
  };
  const comparison = new Comparison(top, resolve);
  const problems: Problem[] = [];
  for (const { module, names, isDesugared } of inputs) {
    const nameInstance = instanceNamer(module.declarations);
    const due = module.declarations.flatMap((each) => dueFor(each, nameInstance));
    for (const [namespace, name] of due.flatMap(namesOf))
      inScope.set(`${namespace} ${name}`, names[namespace].get(name));
    for (const written of due) {
      const { tag, name, span } = written;
      const key = `${tag} ${names[namespaceOf[tag]].get(name)}`;
      const found = unclaimed.get(key);
      unclaimed.delete(key);
      if (!found && !module.isLibrary) problems.push(unfaithful(span, `lacks \`${name}\``));
      if (found && !isDesugared) problems.push(...compare(comparison, written as Compared, found));
    }
  }
  const added = [...unclaimed.values()].filter((each) => !assumesNothing(each));
  return [...problems, ...added.map(({ name, span }) => unfaithful(span, `has \`${name}\`, which was not given`))];
}

/** A written name that means nothing in the explicit program, or something else. */
class Lost {
  constructor(readonly name: string) {}
}

function compare(comparison: Comparison, written: Compared, explicit: Compared): Problem[] {
  const { name, span } = written;
  try {
    return comparison.keeps(written, explicit) ? [] : [unfaithful(span, `changes \`${name}\``)];
  } catch (thrown) {
    if (thrown instanceof Lost) return [unfaithful(span, `changes what \`${thrown.name}\` means`)];
    const problem = problemOf(thrown, span);
    return [problem?.code === "limit" ? problem : unfaithful(span, `changes \`${name}\``)];
  }
}

function unfaithful(span: Span, how: string): Problem {
  return new Problem("internal", span, `the explicit program ${how}, which is a fault in fclint`);
}

function dueFor(declaration: Written, nameInstance: (family: string) => string): Due[] {
  const { span } = declaration;
  switch (declaration.tag) {
    case "Instance": {
      const { left } = declaration as Tagged<Declaration, "Instance">;
      const name = nameInstance(headName(left) ?? "");
      return [{ ...declaration, tag: "Axiom", name, binders: freeTypeVariables([left]) } as Due];
    }
    case "Class": {
      const selectors = declaration.methods.map(({ name }): Due => ({ tag: "Binding", name, span }));
      return [declaration.dictionary, ...declaration.families, ...selectors];
    }
    case "ClassInstance":
      return [{ tag: declaration.value && !declaration.derived ? "Binding" : "Extern", name: declaration.name, span }];
    case "Unreadable":
      return [];
    default:
      return [declaration];
  }
}

function namesOf(declaration: Due): [keyof Aliases, string][] {
  const { constructors = [] } = declaration as Partial<Tagged<Declaration, "Data">>;
  return [
    [namespaceOf[declaration.tag], declaration.name],
    ...constructors.map(({ name }): [keyof Aliases, string] => ["constructors", name]),
  ];
}

/** An inferred signature, which Lint checks; a name for a large type; or an empty type for one that nothing determines. */
function assumesNothing(declaration: Declaration): boolean {
  const { tag } = declaration;
  return tag === "Signature" || tag === "Synonym" || (tag === "Data" && declaration.constructors.length === 0);
}
