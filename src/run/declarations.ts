/** The declarations of an explicit program, and the built-in ones that it does not shadow, by name. */
import { builtins, laterBuiltins, tupleDeclaration } from "../core/builtins.js";
import { type Aliases, headName, type ModuleNames, tupleSize } from "../core/names.js";
import { nowhere, type Span } from "../core/span.js";
import type { Constructor, Declaration, Program, Tagged, Type } from "../core/tree.js";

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
  /** The constructor that was written for the axiom of a `newtype instance`. */
  readonly newtypeInstances: ReadonlyMap<string, string>;
  /** Those with a phantom parameter. */
  private readonly phantomTypes = new Set<string>();
  private readonly constructors = new Map<string, DeclaredConstructor>();

  private readonly written: Record<"terms" | "constructors", ReadonlyMap<string, string>>;

  /** `names` says what the explicit program calls each module's declarations. */
  constructor(program: Program, names: readonly ModuleNames[]) {
    this.newtypeInstances = new Map(names.flatMap((each) => [...(each.newtypeInstances ?? [])]));
    this.written = { terms: writtenNames(names, "terms"), constructors: writtenNames(names, "constructors") };
    for (const declaration of [...builtins, ...laterBuiltins, ...program]) this.add(declaration);
  }

  writtenName(namespace: "terms" | "constructors", name: string): string {
    return this.written[namespace].get(name) ?? name;
  }

  typeOf(term: string): Type {
    return (this.signatures.get(term) as Tagged<Declaration, "Signature">).type;
  }

  placeOf(term: string): Span {
    return (this.bindings.get(term) ?? this.signatures.get(term))?.span ?? nowhere;
  }

  dataConstructor(name: string): DeclaredConstructor {
    const size = this.constructors.has(name) ? undefined : tupleSize(name);
    if (size !== undefined) this.add(tupleDeclaration(size));
    return this.constructors.get(name) as DeclaredConstructor;
  }

  /**
   * The name of a type without constructors, less the number that it has if the user's own type took its name. A phantom
   * parameter would let a cast change what an action gives, so such a type is none that a primitive knows.
   */
  abstractName(name: string): string | undefined {
    const declaration = this.types.get(name);
    const isAbstract =
      declaration?.tag === "Data" && declaration.constructors.length === 0 && !this.phantomTypes.has(name);
    return isAbstract ? name.replace(/\d+$/, "") : undefined;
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
      case "Roles":
        if (declaration.roles.includes("phantom")) this.phantomTypes.add(declaration.name);
        break;
      case "Signature":
      case "Extern":
        this.signatures.set(declaration.name, declaration);
        break;
      case "Binding":
        this.bindings.set(declaration.name, declaration);
    }
  }
}

function writtenNames(modules: readonly Aliases[], namespace: keyof Aliases): Map<string, string> {
  return new Map(modules.flatMap((names) => [...names[namespace]].map(([name, core]) => [core, name])));
}
