/** Declarations that the explicit program needs and the source does not have. */
import { printKind } from "../../core/print-type.js";
import { nowhere } from "../../core/span.js";
import type { Declaration } from "../../core/tree.js";
import { defaultKind, type Kind, kindToTree } from "../../types/kinds.js";
import { Con, type Ty } from "../../types/types.js";
import type { Globals } from "../scope/globals.js";

export class Auxiliaries {
  readonly declarations: Declaration[] = [];
  /** The synonyms that name large types where `let` cannot. */
  readonly synonyms = new Map<Ty, string>();
  private readonly anyTypes = new Map<string, Con>();

  constructor(readonly globals: Globals) {}

  /** A type for a unification variable that nothing constrains. */
  anyTypeOf(kind: Kind): Con {
    defaultKind(kind);
    const tree = kindToTree(kind);
    if (tree.tag === "Star") return this.globals.tuple(0).data;
    const known = this.anyTypes.get(printKind(tree));
    if (known) return known;
    const name = this.freshTypeName("Any");
    this.declarations.push({ tag: "Data", name, binders: [], kind: tree, constructors: [], span: nowhere });
    const con = new Con(name, kind);
    this.anyTypes.set(printKind(tree), con);
    return con;
  }

  freshTypeName(preferred: string): string {
    return this.globals.types.coreNames.fresh(preferred);
  }
}
