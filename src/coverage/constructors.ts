/** The constructors of each data type of a program, and those that a `case` does not list. */
import { builtins } from "../core/builtins.js";
import { arrowName, listName } from "../core/names.js";
import { nowhere, type Span } from "../core/span.js";
import type { Binder, Expr, Pattern, Program, Tagged } from "../core/tree.js";
import type { LintType } from "../lint/index.js";

export type Case = Tagged<Expr, "Case">;

/** Stands for the numbers or characters that a `case` on literals does not list. */
export const otherLiterals = "";

export class Constructors {
  private readonly byType = new Map<string, readonly string[]>();
  private readonly siblings = new Map<string, readonly string[]>();

  constructor(program: Program) {
    for (const declaration of [...builtins, ...program]) {
      if (declaration.tag !== "Data") continue;
      const names = declaration.constructors.map(({ name }) => name);
      this.byType.set(declaration.name, names);
      for (const name of names) this.siblings.set(name, names);
    }
  }

  ofType(name: string): readonly string[] {
    return this.byType.get(name) ?? [];
  }

  /** As far as the patterns tell the type. */
  unlisted({ alternatives }: Case): readonly string[] {
    const listed = new Set(alternatives.flatMap(({ pattern }) => constructorOf(pattern) ?? []));
    const [first] = listed;
    if (first !== undefined) return this.siblings.get(first)?.filter((name) => !listed.has(name)) ?? [];
    return alternatives.some(({ pattern }) => pattern.tag === "Literal") ? [otherLiterals] : [];
  }
}

/** The one that a pattern matches in full. */
function constructorOf(pattern: Pattern): string | undefined {
  if (pattern.tag === "ConPattern") return pattern.name;
  return pattern.tag === "Literal" && pattern.sort === "string" && pattern.value === "" ? listName : undefined;
}

export function arityOf(constructorType: LintType): number {
  if (constructorType.tag === "Forall" || constructorType.tag === "Qualified") return arityOf(constructorType.body);
  return isFunction(constructorType) ? 1 + arityOf(constructorType.arg) : 0;
}

function isFunction(type: LintType): type is Tagged<LintType, "App"> & { head: { tag: "Con" } } {
  return type.tag === "App" && type.head.tag === "Con" && type.head.name === arrowName;
}

export function hasDefault({ alternatives }: Case): boolean {
  return alternatives.some(({ pattern }) => pattern.tag === "TermBinder");
}

/** A pattern for a constructor of this type, if it has a context. */
export function refiningPattern(name: string, type: LintType): Pattern | undefined {
  const [binders, span]: [Binder[], Span] = [[], nowhere];
  let rest = type;
  for (; rest.tag === "Forall"; rest = rest.body) binders.push({ tag: "TypeBinder", name: `e${binders.length}`, span });
  if (rest.tag !== "Qualified") return undefined;
  for (; rest.tag === "Qualified"; rest = rest.body) binders.push({ tag: "CoercionBinder", name: undefined, span });
  for (; isFunction(rest); rest = rest.arg) binders.push({ tag: "TermBinder", name: undefined, span });
  // A pattern does not bind the variables of the constructor's result.
  return { tag: "ConPattern", name, binders: binders.slice("count" in rest ? rest.count : 0), span };
}
