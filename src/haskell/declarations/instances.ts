/** An instance is a function to a dictionary. Its associated types are ordinary instances of their families. */
import { typeCon, typeVar } from "../../core/build.js";
import { requireDistinct } from "../../core/distinct.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Equation, Expr, RepeatedArgument, Sugar, Type } from "../../core/sugar.js";
import { desugaredSpine, substituted } from "../desugared-types.js";
import type { Context } from "../scope/context.js";
import { splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { desugarClauses, signaturesOf } from "../terms/bindings.js";
import { bindTypeVariables, type InstanceHead, readInstanceHead, signatureType, underSignature } from "../types.js";
import { methodDefinitions } from "./classes.js";
import { desugarDataInstance } from "./data.js";
import { dictionaryName, dictionaryOf, typeHeadName } from "./dictionaries.js";
import { desugarEquation, sharedArguments } from "./families.js";
import { remainsOf } from "./remains.js";

export function desugarInstance(cx: Context, { type, items, span }: hs.ClassInstance): Declaration[] {
  const head = readInstanceHead(cx, type);
  const name = dictionaryName(cx, head);
  const { of } = head;
  const className = splitQualifier(of.name).name;
  const definitions = methodDefinitions(className, items ?? [], of.info.methods);
  const hidden = definitions.find((each) => of.provider.withholds?.("values", each.name));
  if (hidden)
    throw new Problem("unbound", hidden.span, `the method \`${hidden.name}\` is not imported, so it cannot be defined`);
  const signatures = signaturesOf(items ?? []);
  requireDistinct(signatures);
  const stray =
    signatures.find((each) => !definitions.some(({ name }) => name === each.name)) ??
    items?.find(({ tag }) => tag === "Fixity");
  if (stray)
    throw new Problem(
      "bad-declaration",
      stray.span,
      "an instance may declare only the types of the methods that it defines",
    );
  const defined = definitions.map((definition): [string, Expr] => {
    const signature = signatures.find((each) => each.name === definition.name)?.type;
    const value = cx.attempt(definition.span, (): Expr => {
      if (cx.scopesInstances || signature) bindTypeVariables(cx, head.variables);
      const expr = underSignature(cx, signature, () => desugarClauses(cx, definition));
      return signature ? { tag: "Annotated", expr, type: signatureType(cx, signature), span: definition.span } : expr;
    });
    return [definition.name, value ?? { tag: "Bottom", message: "", span: definition.span }];
  });
  const equations = (items ?? []).flatMap((item) => (item.tag === "Instance" ? [desugarEquation(cx, item, head)] : []));
  const data = (items ?? []).flatMap((item) =>
    item.tag === "DataInstance"
      ? (cx.attempt(item.span, () => desugarDataInstance(cx, item, head)) ?? [remainsOf(cx, item)])
      : [],
  );
  const repeated = repeatedArguments(cx, head, [...equations, ...data.filter((each) => "left" in each)]);
  return [
    ...equations,
    ...data,
    ...defaultEquations(cx, head, equations),
    { tag: "ClassInstance", name, type: head.type, value: dictionaryOf(cx, head, new Map(defined)), repeated, span },
  ];
}

function repeatedArguments(
  cx: Context,
  head: InstanceHead,
  equations: readonly { readonly left: Type }[],
): RepeatedArgument[] {
  return head.of.info.families.flatMap((family) => {
    const name = cx.names.within(head.of.provider, family.name);
    const shared = sharedArguments(head, family);
    return equations
      .flatMap(({ left }) => (typeHeadName(left) === name ? [...desugaredSpine(left).args.entries()] : []))
      .flatMap(([i, written]) => (shared[i] ? [{ written, inHead: shared[i] }] : []));
  });
}

function defaultEquations(cx: Context, head: InstanceHead, written: readonly Equation[]): Equation[] {
  const { of, span } = head;
  return of.info.families.flatMap((family): Equation[] => {
    const name = cx.names.within(of.provider, family.name);
    if (!family.default || written.some(({ left }) => typeHeadName(left) === name)) return [];
    const patterns = sharedArguments(head, family).map((type) => type ?? typeVar(cx.names.fresh("t"), span));
    const images = new Map(family.default.parameters.map((parameter, i) => [parameter, patterns[i]]));
    return [
      {
        tag: "Instance",
        left: typeCon<Sugar>(name, patterns, span),
        right: substituted(family.default.right, images),
        owner: head.type,
        span,
      },
    ];
  });
}
