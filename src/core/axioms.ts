/** The axioms that declarations stand for. */
import { appliedHead } from "./build.js";
import { freeTypeVariables } from "./free-variables.js";
import { none } from "./lists.js";
import { headName, instanceNamer, newtypeAxiomName } from "./names.js";
import type { Axiom, Constructor, Declaration, Instance, Program, Tagged } from "./tree.js";

/** One that `bindsImplicitly` was an `Instance`: its binders are the free variables of its left side. */
export type DeclaredAxiom = Axiom & { readonly bindsImplicitly?: true };

/** The reader numbers the instances that it meets, so it is to be given each declaration once, in order. */
export function axiomReader(
  program: Program,
  nameInstance: (family: string) => string = instanceNamer(program),
): (declaration: Declaration) => readonly DeclaredAxiom[] {
  const read = (equation: Axiom | Instance, family = headName(equation.left) ?? ""): DeclaredAxiom => {
    if (equation.tag === "Axiom") return equation;
    const { left, right, span } = equation;
    const binders = freeTypeVariables([left]);
    return { tag: "Axiom", name: nameInstance(family), binders, left, right, span, bindsImplicitly: true };
  };
  return (declaration) => {
    switch (declaration.tag) {
      case "Axiom":
        return [declaration];
      case "Instance":
        return [read(declaration)];
      case "Family":
        return declaration.equations?.map((equation) => read(equation, declaration.name)) ?? none;
      case "Newtype":
        return representationOf(declaration);
      default:
        return none;
    }
  };
}

function representationOf(newtype: Tagged<Declaration, "Newtype">): DeclaredAxiom[] {
  const { name, constructors, span } = newtype;
  return constructors.map((con: Constructor) => {
    // Only in Haskell can it be a signature, and there only the axiom's name is asked for.
    const right = con.tag === "Fields" ? con.fields[0] : con.type;
    const { binders, type: left } = appliedHead(newtype, span);
    return { tag: "Axiom", name: newtypeAxiomName(name), binders, left, right, role: "representational", span };
  });
}
