/** An instance is a function to a dictionary. Its associated types are ordinary instances of their families. */
import { application, typeCon, typeVar } from "../../core/build.js";
import { requireDistinct } from "../../core/distinct.js";
import { arrowName, listName, tupleSize } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Equation, Expr, RepeatedArgument, Sugar, Type } from "../../core/sugar.js";
import type { TypeBinder } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import type { Context } from "../scope/context.js";
import { type AssociatedType, type ClassInfo, generated } from "../scope/exports.js";
import { type Resolved, requireUnqualified, splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { desugarClauses, signaturesOf } from "../terms/bindings.js";
import { bindTypeVariables, quantified, signatureType, spineOf, TypeReader, underSignature } from "../types.js";
import { methodDefinitions } from "./classes.js";

export interface InstanceHead {
  /** With its variables and context. */
  readonly type: Type;
  readonly variables: readonly TypeBinder[];
  readonly args: readonly Type[];
  readonly of: Resolved<ClassInfo>;
  readonly span: Span;
}

export function readInstanceHead(cx: Context, written: hs.Type): InstanceHead {
  const { span } = written;
  const [binders, rest] = written.tag === "Forall" ? [written.binders, written.body] : [undefined, written];
  const [context, head] = rest.tag === "Context" ? [rest.context, rest.body] : [undefined, rest];
  const type = quantified(cx, binders, span, (reader) =>
    reader.withContext(context, () => reader.classConstraint(head).type, span),
  );
  const { args, of } = new TypeReader(cx, true).classConstraint(head);
  return { type, variables: type.tag === "Forall" ? type.binders : [], args, of, span };
}

export function typeHeadName(type: Type): string | undefined {
  if (type.tag === "App") return typeHeadName(type.head);
  if (type.tag === "Kinded") return typeHeadName(type.type);
  return type.tag === "Fun" ? arrowName : type.tag === "Con" ? type.name : undefined;
}

export function dictionaryName(cx: Context, { of, args }: InstanceHead): string {
  const words = [of.name, ...args.flatMap((arg) => typeHeadName(arg) ?? [])].map((name) => {
    const size = tupleSize(name);
    if (size !== undefined) return size === 0 ? "Unit" : `Tuple${size}`;
    return name === listName ? "List" : name === arrowName ? "Function" : splitQualifier(name).name;
  });
  return cx.names.fresh(`d${words.join("")}`);
}

/** The dictionary constructor applied to the methods, with the default for each that `defined` lacks. */
export function dictionaryOf(cx: Context, { of, args, span }: InstanceHead, defined: ReadonlyMap<string, Expr>): Expr {
  const { names } = cx;
  const methods = of.info.methods.map(({ name, hasDefault }): Expr => {
    const own = defined.get(name);
    if (own || !hasDefault) return own ?? { tag: "Bottom", message: `no definition of ${name}`, span };
    const fallback: Expr = { tag: "Var", name: names.within(of.provider, generated.defaultMethod(name)), span };
    return application<Sugar>(
      fallback,
      args.map((type) => ({ tag: "TypeArgument", type, span })),
      span,
    );
  });
  const name = names.within(of.provider, generated.dictionaryConstructor(splitQualifier(of.name).name));
  return application<Sugar>({ tag: "Con", name, span }, methods, span);
}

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
  const equations = (items ?? [])
    .filter((item) => item.tag === "Instance")
    .map((each) => desugarEquation(cx, each, head));
  const repeated = repeatedArguments(cx, head, equations);
  return [
    ...equations,
    ...defaultEquations(cx, head, equations),
    { tag: "ClassInstance", name, type: head.type, value: dictionaryOf(cx, head, new Map(defined)), repeated, span },
  ];
}

/** `type instance`, inside the instance `owner` or at the top level. */
export function desugarEquation(
  cx: Context,
  { binders, left, right, span }: hs.Instance,
  owner?: InstanceHead,
): Equation {
  const { head } = spineOf(cx, left);
  if (owner && head.tag === "Con") requireUnqualified(head, "defined");
  const family = head.tag === "Con" ? cx.names.type(head) : undefined;
  const parent =
    family?.info.sort === "family" && family.info.parent ? family.provider.prefix + family.info.parent : undefined;
  if (parent !== owner?.of.name) {
    const flaw = owner
      ? `this is not an associated type of \`${splitQualifier(owner.of.name).name}\``
      : "an associated type's equations belong in the instances of its class";
    throw new Problem("bad-declaration", span, flaw);
  }
  const unused = binders?.find(({ name }) => !namesIn(left, "Var").has(name));
  if (unused) throw new Problem("bad-axiom", unused.span, `the variable \`${unused.name}\` does not occur on the left`);
  return cx.scoped(() => {
    if (binders) bindTypeVariables(cx, binders);
    if (binders && owner) for (const { name } of owner.variables) cx.names.typeVariables.bind(name, true);
    const patterns = new TypeReader(cx, !binders, true).read(left);
    return {
      tag: "Instance",
      left: patterns,
      right: new TypeReader(cx, !binders).read(right),
      owner: owner?.type,
      span,
    };
  });
}

/** The class's argument for each parameter of an associated type, if it shares that one. */
function sharedArguments({ of, args }: InstanceHead, family: AssociatedType): (Type | undefined)[] {
  return family.parameters.map((parameter) => args[of.info.parameters.indexOf(parameter)]);
}

function repeatedArguments(cx: Context, head: InstanceHead, equations: readonly Equation[]): RepeatedArgument[] {
  return head.of.info.families.flatMap((family) => {
    const name = cx.names.within(head.of.provider, family.name);
    const shared = sharedArguments(head, family);
    return equations
      .flatMap(({ left }) => (left.tag === "App" && typeHeadName(left) === name ? [...left.args.entries()] : []))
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

/** An axiom has no `forall`, so nothing can be captured. */
function substituted(type: Type, images: ReadonlyMap<string, Type>): Type {
  const inner = (part: Type): Type => substituted(part, images);
  if (type.tag === "Var") return images.get(type.name) ?? type;
  if (type.tag === "App") return { ...type, head: inner(type.head), args: type.args.map(inner) };
  if (type.tag === "Fun") return { ...type, from: inner(type.from), to: inner(type.to) };
  return type.tag === "Kinded" ? { ...type, type: inner(type.type) } : type;
}
