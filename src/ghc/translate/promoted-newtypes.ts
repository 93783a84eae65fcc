/**
 * A newtype is declared as its head and GHC's axiom, which needs no constructor. One whose constructor is promoted is
 * written `newtype T a = K t` instead, and FC then derives the axiom.
 */

import type { Span } from "../../core/span.js";
import type { Declaration, Constructor as FcConstructor, TypeHead } from "../../core/tree.js";
import type { Constructor, Export, TyCon } from "../core/tree.js";
import { contains, telescopeOf } from "../core/types.js";
import { isNoPattern } from "./axioms.js";

/** Those for which the derived axiom is GHC's: it is not eta-reduced, and has its variables in the same order. */
export function promotedNewtypes({ rows }: Export): Map<TyCon, Constructor> {
  const found = new Map<TyCon, Constructor>();
  for (const row of rows) {
    if (row.tag !== "PromotedCon" || row.con.siblings.tyCon.sort !== "newtype") continue;
    const { tyCon } = row.con.siblings;
    const { parameters, dependentUpTo } = telescopeOf(tyCon.kind);
    if (parameters.every(({ binder, kind }, i) => (binder || i >= dependentUpTo) && !contains(kind, isNoPattern)))
      found.set(tyCon, row.con);
  }
  for (const row of rows)
    if (row.tag === "Axiom" && row.branches[0]?.patterns.length < row.tyCon.parameters.length) found.delete(row.tyCon);
  return found;
}

/** `con` has the type `forall parameters. field -> T parameters`. */
export function newtypeWith(
  head: TypeHead & { readonly span: Span },
  con: FcConstructor & { tag: "Signature" },
): Declaration {
  const { binders, body } = con.type.tag === "Forall" ? con.type : { binders: [], body: con.type };
  const dependent = head.kindBinders?.length ?? 0;
  return {
    tag: "Newtype",
    ...head,
    kindBinders: binders.slice(0, dependent),
    binders: binders.slice(dependent),
    constructors: [{ tag: "Fields", name: con.name, fields: body.tag === "Fun" ? [body.from] : [], span: con.span }],
  };
}
