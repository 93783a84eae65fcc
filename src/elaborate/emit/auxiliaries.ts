/** Declarations that the explicit program needs and the source does not have. */
import { typeBinder, typeVar } from "../../core/build.js";
import { nowhere } from "../../core/span.js";
import type { Declaration, Type } from "../../core/tree.js";
import { isFunction } from "../../types/inspect.js";
import type { Kind } from "../../types/types.js";
import { boundLevel, Con, Family, familyApp, Rigid, star, type Ty } from "../../types/types.js";
import type { Globals } from "../scope/globals.js";

/** The tree of a kind that is made of `*` and `->`. */
function plainKind(kind: Kind): Type | undefined {
  if (!isFunction(kind)) return kind === star ? star.tree : undefined;
  const [from, to] = [plainKind(kind.fun.arg), plainKind(kind.arg)];
  return from && to && { tag: "Fun", from, to, span: nowhere };
}

export class Auxiliaries {
  readonly declarations: Declaration[] = [];
  /** The synonyms that name large types where `let` cannot. */
  readonly synonyms = new Map<Ty, string>();
  private readonly anyTypes = new Map<Kind, Con>();
  private family: Family | undefined;

  constructor(readonly globals: Globals) {}

  /** A type for a unification variable that nothing constrains. */
  anyTypeOf(kind: Kind): Ty {
    if (kind === star) return this.globals.tuple(0).data;
    const tree = plainKind(kind);
    if (!tree) return familyApp(this.anyFamily(), [kind]);
    const known = this.anyTypes.get(kind);
    if (known) return known;
    const name = this.freshTypeName("Any");
    this.declarations.push({ tag: "Data", name, binders: [], kind: tree, constructors: [], span: nowhere });
    const con = new Con(name, kind);
    this.anyTypes.set(kind, con);
    return con;
  }

  /** `type family Any @k :: k where {}`, for the kinds that no data type has. */
  private anyFamily(): Family {
    if (this.family) return this.family;
    const [name, k] = [this.freshTypeName("Any"), new Rigid("k", star, boundLevel)];
    const head = { name, kindBinders: [typeBinder(k.name)], binders: [], kind: typeVar(k.name) };
    this.declarations.push({ tag: "Family", ...head, equations: [], span: nowhere });
    this.family = new Family(name, [], k, name, [k], true);
    return this.family;
  }

  freshTypeName(preferred: string): string {
    return this.globals.types.coreNames.fresh(preferred);
  }
}
