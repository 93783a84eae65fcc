/** The spelling of names: those of built-in syntax, and those that fclint derives. */
import type { Declaration } from "./sugar.js";
import type { Type } from "./tree.js";

/** For each namespace, what the names in scope in a source are called in its explicit program. */
export type Aliases = Readonly<
  Record<"types" | "constructors" | "terms" | "axioms" | "queries", ReadonlyMap<string, string>>
>;

export interface ModuleNames extends Aliases {
  /** The constructor of each `newtype instance`, of which the explicit program has only the axiom, by that one's name. */
  readonly newtypeInstances?: ReadonlyMap<string, string>;
}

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
  return name !== "" && [...name].every((character) => symbolCharacters.includes(character));
}

/** The first binder with the name of an earlier one. `_` is no name. */
export function firstRepeated<Binder extends { readonly name: string | undefined }>(
  binders: readonly Binder[],
): Binder | undefined {
  const seen = new Set<string>();
  for (const binder of binders) {
    if (binder.name === undefined || binder.name === "_") continue;
    if (seen.has(binder.name)) return binder;
    seen.add(binder.name);
  }
  return undefined;
}

/** Hands out names that differ from each other, from those already taken, and from those of `outer`. */
export class NameSupply {
  private readonly lastSuffix = new Map<string, number>();

  constructor(
    private readonly taken: Set<string> = new Set(),
    private readonly outer?: NameSupply,
  ) {}

  has(name: string): boolean {
    return this.taken.has(name) || this.outer?.has(name) === true;
  }

  fresh(preferred: string): string {
    const name = this.has(preferred) ? this.numbered(preferred) : preferred;
    this.taken.add(name);
    return name;
  }

  release(name: string): void {
    this.taken.delete(name);
  }

  private numbered(preferred: string): string {
    let suffix = (this.lastSuffix.get(preferred) ?? 0) + 1;
    const stem = /\d$/.test(preferred) ? `${preferred}_` : preferred;
    while (this.has(stem + suffix)) suffix++;
    this.lastSuffix.set(preferred, suffix);
    return stem + suffix;
  }
}

/** A message that must tell two things of one name apart numbers one of them, and says so. */
export function namesakeNote(numbered: string, name: string): string {
  return `\`${numbered}\` is another \`${name}\`: one shadows the other`;
}

export function newtypeAxiomName(newtype: string): string {
  return `ax${newtype}`;
}

export function instanceName(family: string, number: number): string {
  return `ax${family}${/\d$/.test(family) ? "_" : ""}${number}`;
}

/** The names of a declaration's axioms that do not depend on the rest of the program. */
function fixedAxiomNames(declaration: Declaration): readonly string[] {
  if (declaration.tag === "Unreadable") return declaration.axioms ?? [];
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
    return supply.fresh(instanceName(family, number));
  };
}

/** The constructor, family or synonym that a type applies, as written. */
export function headName(type: Type): string | undefined {
  if (type.tag === "App") return headName(type.head);
  return type.tag === "Con" ? type.name : undefined;
}
