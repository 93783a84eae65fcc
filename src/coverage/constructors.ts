/** The constructors of each data type of a program, and those that a `case` does not list. */
import { builtins } from "../core/builtins.js";
import type { Expr, Program, Tagged } from "../core/tree.js";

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
    const listed = new Set(alternatives.flatMap(({ pattern }) => (pattern.tag === "ConPattern" ? pattern.name : [])));
    const [first] = listed;
    if (first !== undefined) return this.siblings.get(first)?.filter((name) => !listed.has(name)) ?? [];
    return alternatives.some(({ pattern }) => pattern.tag === "Literal") ? [otherLiterals] : [];
  }
}

export function hasDefault({ alternatives }: Case): boolean {
  return alternatives.some(({ pattern }) => pattern.tag === "TermBinder");
}
