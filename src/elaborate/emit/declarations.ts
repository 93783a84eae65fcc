/** Writes out the heads, constructors and axioms of declarations. */
import type { Span } from "../../core/span.js";
import type { Constructor, Axiom as CoreAxiom, TypeHead } from "../../core/tree.js";
import type { Axiom } from "../../types/evidence.js";
import { type Kind, type Rigid, star, type Ty } from "../../types/types.js";
import type { DataConstructor } from "../scope/entities.js";
import type { Auxiliaries } from "./auxiliaries.js";
import { TypeEmitter } from "./types.js";

interface Kinds {
  readonly kindVariables: readonly Rigid[];
  readonly parameters: readonly Rigid[];
  readonly result: Kind;
}

/** Leaves the variables in scope. The kind of the result is there if it was written, or is needed. */
export function emitHead(
  out: TypeEmitter,
  name: string,
  { kindVariables, parameters, result }: Kinds,
  written: { readonly tag: string; readonly kind?: unknown; readonly span: Span },
): TypeHead & { readonly span: Span } {
  const { span } = written;
  const kindBinders = out.bindTypes(kindVariables, span);
  const binders = out.bindTypes(parameters, span);
  const hasKind = written.tag !== "Synonym" && (written.kind !== undefined || result !== star);
  return {
    name,
    ...(kindBinders.length > 0 && { kindBinders }),
    binders,
    ...(hasKind && { kind: out.kind(result) }),
    span,
  };
}

/** `out` has the variables of the head in scope. */
export function emitConstructors(
  out: TypeEmitter,
  auxiliaries: Auxiliaries,
  constructors: readonly DataConstructor[],
  byFields: boolean,
): Constructor[] {
  return constructors.map(({ coreName: name, fields, type, span }) =>
    byFields
      ? { tag: "Fields", name, fields: out.typesAt(fields, span), span }
      : { tag: "Signature", name, type: new TypeEmitter(auxiliaries).typeAt(type, span), span },
  );
}

export function emitAxiom(auxiliaries: Auxiliaries, axiom: Axiom<Ty>): CoreAxiom {
  const out = new TypeEmitter(auxiliaries);
  const binders = out.bindTypes(axiom.parameters, axiom.span);
  return { tag: "Axiom", name: axiom.coreName, binders, ...out.equalityAt(axiom, axiom.span) };
}
