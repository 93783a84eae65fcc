/** The declarations of an explicit program, and the built-in ones that it does not shadow, by name. */
import { builtins, laterBuiltins, tupleDeclaration } from "../core/builtins.js";
import { headName, tupleSize } from "../core/names.js";
import type { Constructor, Declaration, Program, Tagged } from "../core/tree.js";

export type TypeDeclaration = Tagged<Declaration, "Data" | "Newtype" | "Synonym" | "Family" | "DataFamily">;

export interface DeclaredConstructor {
  readonly data: Tagged<Declaration, "Data">;
  readonly con: Constructor;
  readonly index: number;
}

export class Declarations {
  readonly types = new Map<string, TypeDeclaration>();
  readonly signatures = new Map<string, Tagged<Declaration, "Signature" | "Extern">>();
  readonly bindings = new Map<string, Tagged<Declaration, "Binding">>();
  /** The equations of each family, and the representations of each newtype or data family. */
  readonly axioms = new Map<string, Tagged<Declaration, "Axiom" | "Instance">[]>();
  private readonly constructors = new Map<string, DeclaredConstructor>();

  constructor(program: Program) {
    for (const declaration of [...builtins, ...laterBuiltins, ...program]) this.add(declaration);
  }

  dataConstructor(name: string): DeclaredConstructor {
    const size = this.constructors.has(name) ? undefined : tupleSize(name);
    if (size !== undefined) this.add(tupleDeclaration(size));
    return this.constructors.get(name) as DeclaredConstructor;
  }

  /** The name of a type without constructors, less the number that it has if the user's own type took its name. */
  abstractName(name: string): string | undefined {
    const declaration = this.types.get(name);
    return declaration?.tag === "Data" && declaration.constructors.length === 0 ? name.replace(/\d+$/, "") : undefined;
  }

  private add(declaration: Declaration): void {
    switch (declaration.tag) {
      case "Data":
        this.types.set(declaration.name, declaration);
        for (const [index, con] of declaration.constructors.entries())
          this.constructors.set(con.name, { data: declaration, con, index });
        break;
      case "Family":
        this.types.set(declaration.name, declaration);
        for (const equation of declaration.equations ?? []) this.add(equation);
        break;
      case "Newtype":
      case "Synonym":
      case "DataFamily":
        this.types.set(declaration.name, declaration);
        break;
      case "Axiom":
      case "Instance": {
        const name = headName(declaration.left) ?? "";
        if (!this.axioms.has(name)) this.axioms.set(name, []);
        this.axioms.get(name)?.push(declaration);
        break;
      }
      case "Signature":
      case "Extern":
        this.signatures.set(declaration.name, declaration);
        break;
      case "Binding":
        this.bindings.set(declaration.name, declaration);
    }
  }
}
