/** The declarations that a module needs, each made when it is first used. */
import { newtypeAxiomName } from "../../core/names.js";
import { isQuoted } from "../../core/quoted-names.js";
import type { Span } from "../../core/span.js";
import type {
  Declaration,
  Axiom as FcAxiom,
  Constructor as FcConstructor,
  Tagged,
  Type,
  TypeHead,
} from "../../core/tree.js";
import { isBuiltIn } from "../core/known.js";
import type { Axiom, Branch, Constructor, CoreType, Export, Lit, Named, TyCon, Variable } from "../core/tree.js";
import { translateBranch } from "./axioms.js";
import { forgetsPartOf, mayMeet } from "./forgetting.js";
import { rolesOf, translateConstructor, translateTyCon } from "./heads.js";
import { GlobalNames } from "./names.js";
import type { Places } from "./places.js";
import { newtypeWith, promotedNewtypes } from "./promoted-newtypes.js";
import type { DeclaredBranch, Declarer, Scope } from "./scope.js";
import { translateType } from "./types.js";
import { attempt, Unsupported, unsupported } from "./unsupported.js";

interface DeclaredType {
  readonly tyCon: TyCon;
  readonly head: TypeHead & { readonly span: Span };
  readonly constructors: Map<Constructor | string, Tagged<FcConstructor, "Signature">>;
  readonly axioms: FcAxiom[];
}

export interface DeclaredValue {
  readonly name: string;
  readonly type: Type;
  readonly span: Span;
}

/** Remembers what could not be made, too. */
class Memo<Key, Value> {
  private readonly results = new Map<Key, Value | Unsupported>();

  get(key: Key, { name }: Named, make: () => Value): Value {
    let result = this.results.get(key);
    if (result === undefined) {
      result = attempt(make);
      if (result instanceof Unsupported) result = new Unsupported(result.construct, result.inside ?? name);
      this.results.set(key, result);
    }
    if (result instanceof Unsupported) throw result;
    return result;
  }

  has(key: Key): boolean {
    return this.results.has(key);
  }

  made(): Value[] {
    return [...this.results.values()].filter((result): result is Value => !(result instanceof Unsupported));
  }
}

export class Declarations implements Declarer {
  readonly names: GlobalNames;
  private readonly types = new Memo<string, DeclaredType>();
  private readonly constructors = new Memo<Constructor, Constructor>();
  private readonly branches = new Memo<Branch, DeclaredBranch>();
  private readonly values = new Memo<string, DeclaredValue>();
  private readonly definitions = new Map<string, TyCon>();
  private readonly instances = new Map<TyCon, Branch[]>();
  private readonly promoted: Map<TyCon, Constructor>;

  constructor(
    exported: Export,
    private readonly places: Places,
  ) {
    this.names = new GlobalNames(exported);
    // The name of a derived axiom cannot be written if the type's name is quoted.
    this.promoted = new Map([...promotedNewtypes(exported)].filter(([tyCon]) => !isQuoted(this.names.type(tyCon))));
    for (const row of exported.rows) {
      if (row.tag === "TyCon" && row.sort !== "abstract") this.definitions.set(row.unique, row);
      if (row.tag !== "Axiom" || row.tyCon.sort === "closedFamily") continue;
      if (!this.instances.get(row.tyCon)?.push(...row.branches)) this.instances.set(row.tyCon, [...row.branches]);
    }
  }

  newScope(): Scope {
    return { declare: this, names: this.names.locals(), translated: new Map<CoreType, Type>() };
  }

  type(tyCon: TyCon): string {
    return isBuiltIn(tyCon) ? tyCon.name : this.declaredType(tyCon).head.name;
  }

  dataConstructor(con: Constructor): string {
    const name = this.names.dataConstructor(con);
    if (isBuiltIn(con)) return name;
    const { tyCon } = con.siblings;
    if (tyCon.sort === "newtype" && !this.promoted.has(tyCon)) unsupported("promoted");
    this.constructors.get(con, con, () => {
      const type = translateConstructor(this.newScope(), con);
      const span = this.places.spanOf(con.place);
      this.declaredType(tyCon).constructors.set(con, { tag: "Signature", name, type, span });
      return con;
    });
    return name;
  }

  literal({ text }: Pick<Lit, "text">, tyCon: TyCon): string {
    const { head, constructors } = this.declaredType(tyCon);
    const name = this.names.literal(`${tyCon.unique} ${text}`, text);
    const { span } = head;
    constructors.set(name, { tag: "Signature", name, type: { tag: "Con", name: head.name, span }, span });
    return name;
  }

  branch(axiom: Axiom, index: number): DeclaredBranch {
    // An equation of a closed family means something only after all those before it.
    if (!this.branches.has(axiom.branches[index])) for (let i = 0; i < index; i++) this.declaredBranch(axiom, i);
    return this.declaredBranch(axiom, index);
  }

  value(variable: Variable): string {
    return this.declaredValue(variable).name;
  }

  declaredValue(variable: Variable): DeclaredValue {
    return this.values.get(variable.unique, variable, () => ({
      name: this.names.value(variable),
      type: translateType(this.newScope(), variable.type),
      span: this.places.spanOf(variable.place),
    }));
  }

  /** The types, with their roles and axioms. A type that has one constructor declared gets all that FC can express. */
  ofTypes(): Declaration[] {
    const completed = new Set<Constructor["siblings"]>();
    for (let isNew = true; isNew; ) {
      const waiting = new Set(this.constructors.made().map(({ siblings }) => siblings));
      isNew = waiting.size > completed.size;
      for (const siblings of waiting) {
        if (!completed.has(siblings)) for (const con of siblings.all) attempt(() => this.dataConstructor(con));
        completed.add(siblings);
      }
    }
    return this.types.made().flatMap(declarationsOf);
  }

  ofValues(): DeclaredValue[] {
    return this.values.made();
  }

  private declaredType(seen: TyCon): DeclaredType {
    return this.types.get(seen.unique, seen, () => {
      const tyCon = this.definitions.get(seen.unique) ?? seen;
      const [name, span] = [this.names.type(tyCon), this.places.spanOf(tyCon.place)];
      return {
        tyCon,
        head: { name, ...translateTyCon(this.newScope(), tyCon), span },
        constructors: new Map(),
        axioms: [],
      };
    });
  }

  private declaredBranch(axiom: Axiom, index: number): DeclaredBranch {
    const branch = axiom.branches[index];
    return this.branches.get(branch, axiom, () => {
      const promoted = this.promoted.get(axiom.tyCon);
      if (promoted) {
        this.dataConstructor(promoted);
        return { name: newtypeAxiomName(this.type(axiom.tyCon)), keeps: branch.variables.map(() => true) };
      }
      const meets = (other: Branch): boolean => other !== branch && mayMeet(other.patterns, branch.patterns);
      if (forgetsPartOf(branch.patterns) && this.instances.get(axiom.tyCon)?.some(meets)) unsupported("forgotten");
      const { keeps, ...equation } = translateBranch(this.newScope(), axiom, branch);
      const [name, span] = [this.names.branch(axiom, index), this.places.spanOf(branch.place ?? axiom.place)];
      this.declaredType(axiom.tyCon).axioms.push({ tag: "Axiom", name, ...equation, span });
      return { name, keeps };
    });
  }
}

function declarationsOf(declared: DeclaredType): Declaration[] {
  const { tyCon, head, axioms } = declared;
  const roles = rolesOf(tyCon);
  const annotation = roles.length > 0 ? [{ tag: "Roles", name: head.name, roles, span: head.span } as const] : [];
  switch (tyCon.sort) {
    case "data":
    case "abstract":
      return [{ tag: "Data", ...head, constructors: constructorsInOrder(declared) }, ...annotation];
    case "newtype": {
      const [con] = declared.constructors.values();
      return [con ? newtypeWith(head, con) : { tag: "Newtype", ...head, constructors: [] }, ...annotation, ...axioms];
    }
    case "dataFamily":
      return [{ tag: "DataFamily", ...head }, ...axioms];
    case "openFamily":
      return [{ tag: "Family", ...head }, ...axioms];
    case "closedFamily":
      return [{ tag: "Family", ...head, equations: axioms }];
  }
}

/** GHC's order, and then the literals. */
function constructorsInOrder({ constructors }: DeclaredType): FcConstructor[] {
  const keys = [...constructors.keys()];
  const declared = keys.find((key) => typeof key !== "string")?.siblings.all ?? [];
  return [...declared, ...keys.filter((key) => typeof key === "string")].flatMap((key) => constructors.get(key) ?? []);
}
