/** The spelling of names: those of built-in syntax, and those that fclint derives. */
import type { Declaration } from "./sugar.js";
import type { Type } from "./tree.js";

/** For each namespace, what the names in scope in a source are called in its explicit program. */
export type Aliases = Readonly<
  Record<"types" | "constructors" | "terms" | "axioms" | "queries", ReadonlyMap<string, string>>
>;

export const arrowName = "->";
export const listName = "[]";
export const consName = ":";
/** The word for `*`. */
export const starName = "Type";

export function tupleName(size: number): string {
  return `(${",".repeat(Math.max(0, size - 1))})`;
}

/** How many components the tuple constructor of this name has, if it is one. */
export function tupleSize(name: string): number | undefined {
  if (name[0] !== "(") return undefined;
  return name === "()" ? 0 : /^\(,+\)$/.test(name) ? name.length - 1 : undefined;
}

export const symbolCharacters = "!#$%&*+./<=>?@\\^|-~:";

export function isOperator(name: string): boolean {
  for (let i = 0; i < name.length; i++) if (!symbolCharacters.includes(name[i])) return false;
  return name !== "";
}

/** Up to this many names are quicker to compare than to index. */
const mostCompared = 6;

/** The first binder with the name of an earlier one. `_` is no name. */
export function firstRepeated<Binder extends { readonly name: string | undefined }>(
  binders: readonly Binder[],
): Binder | undefined {
  const seen = binders.length > mostCompared ? new Set([binders[0].name]) : undefined;
  for (let i = 1; i < binders.length; i++) {
    const { name } = binders[i];
    if (name === undefined || name === "_") continue;
    if (seen === undefined) {
      for (let earlier = 0; earlier < i; earlier++) if (binders[earlier].name === name) return binders[i];
    } else if (seen.has(name)) return binders[i];
    else seen.add(name);
  }
  return undefined;
}

/** Hands out names that differ from each other, from those already taken, and from those of `outer`. */
export class NameSupply {
  private lastSuffix: Map<string, number> | undefined = undefined;

  constructor(
    private taken?: Set<string>,
    private readonly outer?: NameSupply,
  ) {}

  has(name: string): boolean {
    return this.taken?.has(name) === true || this.outer?.has(name) === true;
  }

  fresh(preferred: string): string {
    const name = this.has(preferred) ? this.numbered(preferred) : preferred;
    this.taken ??= new Set();
    this.taken.add(name);
    return name;
  }

  release(name: string): void {
    this.taken?.delete(name);
  }

  private numbered(preferred: string): string {
    this.lastSuffix ??= new Map();
    let suffix = (this.lastSuffix.get(preferred) ?? 0) + 1;
    const stem = /\d$/.test(preferred) ? `${preferred}_` : preferred;
    while (this.has(stem + suffix)) suffix++;
    this.lastSuffix.set(preferred, suffix);
    return stem + suffix;
  }
}

export function newtypeAxiomName(newtype: string): string {
  return `ax${newtype}`;
}

/** The names of a declaration's axioms that do not depend on the rest of the program. */
function fixedAxiomNames(declaration: Declaration): string[] {
  if (declaration.tag === "Axiom") return [declaration.name];
  if (declaration.tag === "Family") return declaration.equations?.flatMap(fixedAxiomNames) ?? [];
  return declaration.tag === "Newtype" && declaration.constructors.length > 0
    ? [newtypeAxiomName(declaration.name)]
    : [];
}

/** Names the instances and unnamed equations of a program, in order: `axAdd1`, `axAdd2`, ... */
export function instanceNamer(program: readonly Declaration[]): (family: string) => string {
  let supply: NameSupply | undefined;
  const counts = new Map<string, number>();
  return (family) => {
    supply ??= new NameSupply(new Set(program.flatMap(fixedAxiomNames)));
    const number = (counts.get(family) ?? 0) + 1;
    counts.set(family, number);
    return supply.fresh(`ax${family}${/\d$/.test(family) ? "_" : ""}${number}`);
  };
}

/** The constructor, family or synonym that a type applies, as written. */
export function headName(type: Type): string | undefined {
  if (type.tag === "App") return headName(type.head);
  return type.tag === "Con" ? type.name : undefined;
}
