/** Desugars the declarations of one module. */

import { typeCon } from "../../core/build.js";
import { append } from "../../core/lists.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Sugar, TermBind } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import { checkExportList } from "../scope/export-list.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { isBinding } from "../syntax/clauses.js";
import { definitionsOf, desugarDefinition, isStrict, namesDefined, signaturesOf } from "../terms/bindings.js";
import { bindTypeVariables, signatureType, TypeReader } from "../types.js";
import { desugarClass, readTypeDefaults } from "./classes.js";
import { desugarData, desugarDataInstance } from "./data.js";
import { standaloneDeriving } from "./deriving.js";
import { desugarEquation, desugarFamily } from "./families.js";
import { readHead } from "./heads.js";
import { desugarInstance } from "./instances.js";
import { remainsOf } from "./remains.js";
import { desugarRoles } from "./roles.js";

export function desugarModule(cx: Context, declarations: readonly hs.Declaration[]): Declaration[] {
  checkOrder(cx, declarations);
  checkExportList(cx, declarations);
  const desugared: Declaration[] = declarations
    .filter((each) => each.tag === "Class")
    .flatMap((each) => readTypeDefaults(cx, each));
  for (const each of declarations) {
    if (isBinding(each) || each.tag === "Signature") continue;
    append(desugared, cx.attempt(each.span, () => desugarDeclaration(cx, each, declarations)) ?? [remainsOf(cx, each)]);
  }
  return desugared.concat(desugarValues(cx, declarations)).sort((a, b) => a.span.start - b.span.start);
}

function checkOrder(cx: Context, declarations: readonly hs.Declaration[]): void {
  const firstOther = declarations.findIndex(({ tag }) => tag !== "Header" && tag !== "Import");
  const late = declarations.find(({ tag }, i) =>
    tag === "Header" ? i > 0 : tag === "Import" && firstOther >= 0 && i > firstOther,
  );
  if (late)
    cx.problems.push(
      new Problem("syntax", late.span, "the header comes first, then the imports, then the declarations"),
    );
}

function desugarDeclaration(cx: Context, declaration: hs.Declaration, all: readonly hs.Declaration[]): Declaration[] {
  if ("binders" in declaration && "name" in declaration) requireUnqualified(declaration, "declared");
  switch (declaration.tag) {
    case "Data":
      return desugarData(cx, declaration);
    case "DataInstance":
      return desugarDataInstance(cx, declaration);
    case "Synonym":
      return [desugarSynonym(cx, declaration)];
    case "Family":
    case "DataFamily":
      return [desugarFamily(cx, declaration)];
    case "Instance":
      return [desugarEquation(cx, declaration)];
    case "Roles":
      return desugarRoles(cx, declaration);
    case "Class":
      return desugarClass(cx, declaration);
    case "ClassInstance":
      return desugarInstance(cx, declaration);
    case "Deriving":
      return standaloneDeriving(cx, declaration.type, all);
    default:
      return [];
  }
}

function desugarSynonym(cx: Context, synonym: Tagged<hs.Declaration, "Synonym">): Declaration {
  const { name, binders, span } = readHead(cx, synonym).declared;
  // Only an outermost annotation may bind a kind variable on the right.
  const kinds = new TypeReader(cx, true);
  if (synonym.type.tag === "Kinded") kinds.readKind(synonym.type.kind);
  bindTypeVariables(cx, kinds.implicit);
  const type = new TypeReader(cx, false).read(synonym.type);
  return {
    tag: "Synonym",
    name,
    kindBinders: kinds.implicit.length > 0 ? kinds.implicit : undefined,
    binders,
    type,
    span,
  };
}

function desugarValues(cx: Context, declarations: readonly hs.Declaration[]): Declaration[] {
  const [signatures, definitions] = [signaturesOf(declarations), definitionsOf(declarations)];
  const written = new Map<string, hs.Type>();
  const defined = cx.isPrimitive ? new Set(definitions.flatMap(namesDefined).map(({ name }) => name)) : undefined;
  const types = signatures.map(({ name, type, span }): Declaration => {
    written.set(name, type);
    const tag = defined && !defined.has(name) ? "Extern" : "Signature";
    return (
      cx.attempt(span, () => ({ tag, name, type: signatureType(cx, type), span })) ?? {
        tag: "Unreadable",
        signatures: [name],
        span,
      }
    );
  });
  const values = definitions.flatMap((definition): Declaration[] => {
    const { span } = definition;
    const binds = cx.attempt(span, () => {
      if (isStrict(definition)) throw new Problem("bad-declaration", span, "a top-level binding cannot be strict");
      return desugarDefinition(cx, definition, written);
    });
    return (
      binds?.map(asBinding) ?? [{ tag: "Unreadable", terms: namesDefined(definition).map(({ name }) => name), span }]
    );
  });
  return types.concat(values, mainCheck(cx, declarations, values, written.has("main")));
}

function asBinding({ name, value, span }: TermBind): Declaration {
  return { tag: "Binding", name, value, span };
}

/** The `main` of module `Main` is an `IO` action. A module without a header need not have one, as in GHCi. */
function mainCheck(
  cx: Context,
  [first]: readonly hs.Declaration[],
  values: readonly Declaration[],
  hasSignature: boolean,
): Declaration[] {
  if (first?.tag === "Header" && first.name !== "Main") return [];
  const span: Span | undefined = values.find((each) => each.tag === "Binding" && each.name === "main")?.span;
  if (!span) {
    if (first?.tag === "Header" && !cx.names.own.exports.values.has("main"))
      cx.problems.push(new Problem("unbound", first.span, "module `Main` does not define `main`"));
    return [];
  }
  const type = typeCon<Sugar>(cx.names.fromPrelude("IO"), [{ tag: "Wildcard", span }], span);
  if (!hasSignature) return [{ tag: "Signature", name: "main", type, span }];
  const value = { tag: "Annotated", expr: { tag: "Var", name: "main", span }, type, span } as const;
  return [{ tag: "Binding", name: "run main", value, span }];
}
