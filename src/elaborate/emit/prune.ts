import { newtypeAxiomName } from "../../core/names.js";
import type { Program } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import type { Emitted } from "./output.js";

const references = ["Var", "Con", "Promoted", "ConPattern"];

function namesDeclared(declaration: Emitted): string[] {
  if (declaration.tag === "Data") return [declaration.name, ...declaration.constructors.map(({ name }) => name)];
  if (declaration.tag === "Newtype")
    return [declaration.name, newtypeAxiomName(declaration.name), ...declaration.constructors.map(({ name }) => name)];
  if (declaration.tag === "Family") return [declaration.name, ...(declaration.equations ?? []).flatMap(namesDeclared)];
  return "name" in declaration ? [declaration.name] : [];
}

/** The part of a library that some programs use. An axiom that no proof names is not needed. */
export function usedPart(library: readonly Emitted[], programs: readonly Program[]): Program {
  if (library.length === 0) return [];
  const byName = new Map<string, Emitted[]>();
  for (const declaration of library) {
    for (const name of namesDeclared(declaration))
      byName.get(name)?.push(declaration) ?? byName.set(name, [declaration]);
  }
  const names = namesIn(programs, ...references);
  const used = new Map<Emitted, Program>();
  for (const name of names) {
    for (const declaration of byName.get(name) ?? []) {
      if (used.has(declaration)) continue;
      const explicit = declaration.tag === "Deferred" ? declaration.emit() : [declaration];
      used.set(declaration, explicit);
      for (const further of namesIn(explicit, ...references)) names.add(further);
    }
  }
  return library.flatMap((declaration) => used.get(declaration) ?? []);
}
