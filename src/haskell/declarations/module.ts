/** Desugars the declarations of one module. One that has an error leaves behind only its names. */

import { typeCon } from "../../core/build.js";
import { append } from "../../core/lists.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Sugar, TermBind } from "../../core/sugar.js";
import type { Unreadable } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import { checkExportList } from "../scope/export-list.js";
import { generated } from "../scope/exports.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { definitionsOf, desugarDefinition, isStrict, namesDefined, signaturesOf } from "../terms/bindings.js";
import { missingInstance } from "../terms/build.js";
import { bindTypeVariables, signatureType, TypeReader } from "../types.js";
import { desugarClass, readTypeDefaults } from "./classes.js";
import { desugarData } from "./data.js";
import { derivingClauses, standaloneDeriving } from "./deriving.js";
import { desugarEquation, desugarInstance } from "./instances.js";

export function desugarModule(cx: Context, declarations: readonly hs.Declaration[]): Declaration[] {
  checkOrder(cx, declarations);
  checkExportList(cx, declarations);
  const desugared: Declaration[] = declarations.flatMap((each) =>
    each.tag === "Class" ? readTypeDefaults(cx, each) : [],
  );
  declarations.forEach((each) => {
    if (each.tag === "Binding" || each.tag === "Signature") return;
    append(desugared, cx.attempt(each.span, () => desugarDeclaration(cx, each)) ?? [remainsOf(cx, each)]);
  });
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

function desugarDeclaration(cx: Context, declaration: hs.Declaration): Declaration[] {
  if ("binders" in declaration && declaration.tag !== "Instance") requireUnqualified(declaration, "declared");
  switch (declaration.tag) {
    case "Data":
      return declaration.deriving.length === 0
        ? desugarData(cx, declaration)
        : [...desugarData(cx, declaration), ...derivingClauses(cx, declaration)];
    case "Synonym":
      bindTypeVariables(cx, declaration.binders);
      return [{ ...declaration, type: new TypeReader(cx, false).read(declaration.type) }];
    case "Family":
      return [declaration];
    case "Instance":
      return [desugarEquation(cx, declaration)];
    case "Class":
      return desugarClass(cx, declaration);
    case "ClassInstance":
      return desugarInstance(cx, declaration);
    case "Deriving":
      return [standaloneDeriving(cx, declaration.type)];
    default:
      return [];
  }
}

function remainsOf(cx: Context, declaration: hs.Declaration): Unreadable {
  const node = { tag: "Unreadable", span: declaration.span } as const;
  if (declaration.tag !== "Data" && declaration.tag !== "Class" && declaration.tag !== "Synonym")
    return missingInstance(declaration, declaration.span);
  const { name } = declaration;
  const info = cx.names.own.exports.types.get(name);
  const members = info && "members" in info ? info.members : [];
  if (info?.sort !== "class") {
    const constructors = info?.sort === "data" ? info.constructors : [];
    return { ...node, types: [name], constructors, terms: members.filter((member) => !constructors.includes(member)) };
  }
  return {
    ...node,
    types: [name, ...info.families.map((family) => family.name)],
    constructors: [generated.dictionaryConstructor(name)],
    terms: info.methods.flatMap((method) => [method.name, generated.defaultMethod(method.name)]),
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
  const values: Declaration[] = [];
  definitions.forEach((definition) => {
    const binds = cx.attempt(definition.span, () => {
      if (isStrict(definition))
        throw new Problem("bad-declaration", definition.span, "a top-level binding cannot be strict");
      return desugarDefinition(cx, definition, written);
    });
    if (binds) append(values, binds.map(asBinding));
    else
      values.push({
        tag: "Unreadable",
        terms: namesDefined(definition).map(({ name }) => name),
        span: definition.span,
      });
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
  return [
    {
      tag: "Binding",
      name: "run main",
      value: { tag: "Annotated", expr: { tag: "Var", name: "main", span }, type, span },
      span,
    },
  ];
}
