/** The heads of type declarations, which bind their kind variables implicitly. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Type } from "../../core/sugar.js";
import type { Kind, TypeBinder } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import type { Context } from "../scope/context.js";
import type * as hs from "../syntax/ast.js";
import { missingExtension } from "../syntax/extensions.js";
import { unsupported } from "../syntax/unsupported.js";
import { appliedToVariables } from "../terms/build.js";
import { bindTypeVariables, TypeReader } from "../types.js";

export interface Head {
  /** The fields of a desugared declaration. */
  readonly declared: {
    readonly name: string;
    readonly kindBinders: readonly TypeBinder[] | undefined;
    readonly binders: readonly TypeBinder[];
    readonly kind: Kind | undefined;
    readonly span: Span;
  };
  /** Its kind variables, and then its parameters. */
  readonly variables: readonly TypeBinder[];
  /** The type, applied to its parameters. */
  readonly self: Type;
}

/** Brings the head's variables into scope. */
export function readHead(cx: Context, written: hs.KindedHead & hs.Name): Head {
  const { name, span } = written;
  refuseDependentParameters(cx, written);
  const reader = new TypeReader(cx, true);
  const binders = reader.bind(written.binders);
  const ofParameters = reader.implicit.length;
  const kind = written.kind && readResultKind(cx, reader, written.kind);
  const isQuantified = "constructors" in written && written.kind?.tag === "Forall";
  const kindBinders = isQuantified ? reader.implicit.slice(ofParameters) : undefined;
  bindTypeVariables(cx, reader.implicit);
  const parameters = binders.map((binder) => binder.name);
  return {
    declared: { name, kindBinders, binders, kind, span },
    variables: reader.implicit.length === 0 ? binders : [...reader.implicit, ...binders],
    self: appliedToVariables(name, parameters, span),
  };
}

/** An outermost `forall` binds what would be bound without it. It only makes the head of a data type complete. */
function readResultKind(cx: Context, reader: TypeReader, kind: hs.Kind): Kind {
  if (kind.tag !== "Forall" || kind.binders.some((binder) => binder.kind)) return reader.readKind(kind);
  cx.require("PolyKinds", kind.span, "a `forall` in a kind");
  return reader.readKind(kind.body);
}

function refuseDependentParameters({ extensions }: Context, { binders, kind }: hs.KindedHead): void {
  for (const [i, each] of [...binders.map((binder) => binder.kind), kind].entries()) {
    const mentioned = each && namesIn(each, "Var");
    const index = mentioned?.size ? binders.findLastIndex(({ name }) => mentioned.has(name)) : -1;
    if (!each || index < 0) continue;
    const { name, kind: own } = binders[index];
    if (index >= i) throw new Problem("unbound", each.span, `this kind uses \`${name}\` before it is bound`);
    if (!extensions.has("PolyKinds")) throw missingExtension("PolyKinds", each.span, `the kind variable \`${name}\``);
    if ((own?.tag === "Var" || own?.tag === "Fun") && standsAsKind(name, each))
      throw new Problem("kind", each.span, `\`${name}\` is no kind, since its own kind is not \`*\``);
    throw unsupported(each.span, "a parameter that is used as a kind");
  }
}

function standsAsKind(name: string, kind: hs.Type): boolean {
  if (kind.tag === "Fun") return standsAsKind(name, kind.from) || standsAsKind(name, kind.to);
  return kind.tag === "Var" && kind.name === name;
}

/** The kinds of the parameters that a kind signature adds. */
export function parameterKinds(kind: Kind | undefined): Kind[] {
  return kind?.tag === "Fun" ? [kind.from, ...parameterKinds(kind.to)] : [];
}

export function resultKind(kind: Kind | undefined): Kind | undefined {
  return kind?.tag === "Fun" ? resultKind(kind.to) : kind;
}
