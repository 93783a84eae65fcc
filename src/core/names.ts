/** The spelling of names: those of built-in syntax, and those that fclint derives. */
import type { Program, Type } from "./tree.js";

/** For each namespace, what the names in scope in a source are called in its explicit program. */
export type Aliases = Readonly<Record<"types" | "constructors" | "terms" | "axioms", ReadonlyMap<string, string>>>;

export const arrowName = "->";
export const listName = "[]";
export const consName = ":";

export function tupleName(size: number): string {
  return `(${",".repeat(Math.max(0, size - 1))})`;
}

/** How many components the tuple constructor of this name has, if it is one. */
export function tupleSize(name: string): number | undefined {
  if (name === "()") return 0;
  return name.startsWith("(,") && /^\(,+\)$/.test(name) ? name.length - 1 : undefined;
}

export const symbolCharacters = "!#$%&*+./<=>?@\\^|-~:";

export function isOperator(name: string): boolean {
  for (const char of name) if (!symbolCharacters.includes(char)) return false;
  return name !== "";
}

/** Hands out names that differ from each other and from those already taken. */
export class NameSupply {
  private readonly lastSuffix = new Map<string, number>();

  constructor(private readonly taken: Set<string> = new Set()) {}

  has(name: string): boolean {
    return this.taken.has(name);
  }

  fresh(preferred: string, alsoTaken?: NameSupply): string {
    let name = preferred;
    if (this.taken.has(name) || alsoTaken?.has(name)) {
      let suffix = this.lastSuffix.get(preferred) ?? 0;
      const stem = /\d$/.test(preferred) ? `${preferred}_` : preferred;
      do name = stem + ++suffix;
      while (this.taken.has(name) || alsoTaken?.has(name));
      this.lastSuffix.set(preferred, suffix);
    }
    this.taken.add(name);
    return name;
  }

  release(name: string): void {
    this.taken.delete(name);
  }
}

/** Names the `type instance` declarations of a program, in order: `axAdd1`, `axAdd2`, ... */
export function instanceNamer(axiomNames: Iterable<string>): (family: string) => string {
  const supply = new NameSupply(new Set(axiomNames));
  const counts = new Map<string, number>();
  return (family) => {
    const number = (counts.get(family) ?? 0) + 1;
    counts.set(family, number);
    return supply.fresh(`ax${family}${/\d$/.test(family) ? "_" : ""}${number}`);
  };
}

export function writtenAxiomNames(program: Program): string[] {
  return program.flatMap((declaration) => (declaration.tag === "Axiom" ? [declaration.name] : []));
}

/** The constructor, family or synonym that a type applies, as written. */
export function headName(type: Type): string | undefined {
  if (type.tag === "App") return headName(type.head);
  return type.tag === "Con" ? type.name : undefined;
}
