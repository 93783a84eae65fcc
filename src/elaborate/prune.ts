import type { Declaration, Program } from "../core/tree.js";
import { namesIn } from "../core/walk.js";

const references = ["Var", "Con", "ConPattern"];

function namesDeclared(declaration: Declaration): string[] {
  if (declaration.tag === "Data") return [declaration.name, ...declaration.constructors.map(({ name }) => name)];
  return "name" in declaration ? [declaration.name] : [];
}

/** The part of a library that a program uses. The library has no axioms, which nothing needs to name. */
export function usedPart(library: Program, program: Program): Program {
  const byName = new Map<string, Declaration[]>();
  for (const declaration of library) {
    for (const name of namesDeclared(declaration)) byName.set(name, [...(byName.get(name) ?? []), declaration]);
  }
  const names = namesIn(program, ...references);
  const used = new Set<Declaration>();
  for (const name of names) {
    for (const declaration of byName.get(name) ?? []) {
      used.add(declaration);
      for (const further of namesIn(declaration, ...references)) names.add(further);
    }
  }
  return library.filter((declaration) => used.has(declaration));
}
