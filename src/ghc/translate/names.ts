/** GHC's names, as short as they can be while different things have different names. */
import { NameSupply } from "../../core/names.js";
import { quotedConstructor, quotedVariable } from "../../core/quoted-names.js";
import { isBuiltIn } from "../core/known.js";
import type { Axiom, Export, Named, Variable } from "../core/tree.js";

/** Keywords, and the built-in names that the translation uses or that `lint` reads in its own way. */
const reserved = new Set(
  `case data else if in let letrec of then type where forall sym left right decomp axiom extern query by newtype
   family instance role test phantom Type`.split(/\s+/),
);

const longestLiteral = 40;

function variableName(text: string): string {
  return /^[a-z][\w']*$/.test(text) && !reserved.has(text) ? text : quotedVariable(text);
}

function constructorName(text: string): string {
  return /^[A-Z](?!')[\w']*$/.test(text) && !reserved.has(text) ? text : quotedConstructor(text);
}

/** A foreign call is named by its whole description, type and all. */
function spelling({ name }: Named): string {
  return name.startsWith("{") ? `${name.split(/\s+/, 2).join(" ").replace(/}$/, "")}}` : name;
}

class Namespace {
  readonly supply = new NameSupply();
  /** For each spelling, the uniques that have it, and those of them that also have a module. */
  private readonly owners = new Map<string, Set<string>>();
  private readonly inModules = new Map<string, Set<string>>();
  private readonly given = new Map<unknown, string>();

  constructor(private readonly written: (text: string) => string) {}

  expect(thing: Named): void {
    const text = spelling(thing);
    this.owners.set(text, (this.owners.get(text) ?? new Set<string>()).add(thing.unique));
    if (thing.module !== null)
      this.inModules.set(text, (this.inModules.get(text) ?? new Set<string>()).add(thing.unique));
  }

  /** One that has no module gives way to any namesake, and takes its unique as in GHC's dumps. */
  shortest(thing: Named): string {
    const text = spelling(thing);
    if (thing.module === null) return (this.owners.get(text)?.size ?? 0) > 1 ? `${text}_${thing.unique}` : text;
    return (this.inModules.get(text)?.size ?? 0) > 1 ? `${thing.module}.${text}` : text;
  }

  name(key: unknown, preferred: () => string): string {
    let name = this.given.get(key);
    if (name === undefined) {
      name = this.written(this.supply.fresh(preferred()));
      this.given.set(key, name);
    }
    return name;
  }
}

export class GlobalNames {
  private readonly types = new Namespace(constructorName);
  private readonly constructors = new Namespace(constructorName);
  private readonly values = new Namespace(variableName);

  constructor({ module, rows }: Export) {
    const values = [...module.bindings.map(({ binder }) => binder), ...rows.filter((row) => row.tag === "GlobalId")];
    for (const value of values) this.values.expect(value);
    for (const row of rows) {
      if (row.tag === "TyCon") this.types.expect(row);
      else if (row.tag === "Constructor") this.constructors.expect(row);
      else if (row.tag === "Axiom") this.values.expect(row);
    }
    // They are all named before any local variable is, so that none is captured.
    for (const value of values) this.value(value);
  }

  type(tyCon: Named): string {
    return isBuiltIn(tyCon) ? tyCon.name : this.types.name(tyCon.unique, () => this.types.shortest(tyCon));
  }

  dataConstructor(con: Named): string {
    return isBuiltIn(con) ? con.name : this.constructors.name(con.unique, () => this.constructors.shortest(con));
  }

  literal(key: string, text: string): string {
    return this.constructors.name(key, () =>
      text.length > longestLiteral ? `${text.slice(0, longestLiteral)}…` : text,
    );
  }

  value(variable: Named): string {
    return this.values.name(variable.unique, () => this.values.shortest(variable));
  }

  /** The branches of a closed family are numbered from 0, as GHC does. */
  branch(axiom: Axiom, index: number): string {
    const suffix = axiom.tyCon.sort === "closedFamily" ? `[${index}]` : "";
    return this.values.name(`${axiom.unique} ${index}`, () => this.values.shortest(axiom) + suffix);
  }

  locals(): LocalNames {
    return new LocalNames(new NameSupply(undefined, this.values.supply));
  }
}

/** Within one declaration each unique has a name of its own, so a variable shadows just what it does in GHC. */
export class LocalNames {
  private readonly givenToTypes = new Map<string, string>();
  private readonly givenToValues = new Map<string, string>();
  private readonly typeVariables = new NameSupply();

  constructor(private readonly values: NameSupply) {}

  of({ tag, unique, name: preferred }: Variable): string {
    // GHC's passes use a unique again once it is out of scope, for either sort of variable.
    const given = tag === "TyVar" ? this.givenToTypes : this.givenToValues;
    let name = given.get(unique);
    if (name === undefined) {
      name = tag === "TyVar" ? this.freshType(preferred) : this.freshValue(preferred);
      given.set(unique, name);
    }
    return name;
  }

  freshType(preferred: string): string {
    return variableName(this.typeVariables.fresh(preferred));
  }

  freshValue(preferred: string): string {
    return variableName(this.values.fresh(preferred));
  }
}
