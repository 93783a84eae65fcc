/** Families, and the left sides of their instances. */
import { typeBinder, typeVar } from "../../core/build.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration, Type } from "../../core/sugar.js";
import type { Tagged, TypeBinder } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import { mapLeaves } from "../desugared-types.js";
import type { Context } from "../scope/context.js";
import type { AssociatedType, FamilyInfo } from "../scope/exports.js";
import { requireUnqualified, splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { bindTypeVariables, type InstanceHead, spineOf, TypeReader } from "../types.js";
import { readHead } from "./heads.js";

export type TypeInstance = Tagged<Declaration, "Instance"> & { readonly owner?: Type | undefined };

export function desugarFamily(
  cx: Context,
  family: hs.Family | hs.DataFamily,
): Tagged<Declaration, "Family" | "DataFamily"> {
  const { declared } = cx.scoped(() => readHead(cx, family));
  if (family.tag === "DataFamily") return { tag: "DataFamily", ...declared };
  const equations = family.equations?.map((equation) => {
    const { head } = spineOf(cx, equation.left);
    if (head.tag === "Con" && head.name === family.name) return readEquation(cx, equation);
    throw new Problem(
      "bad-axiom",
      equation.span,
      `an equation of \`${family.name}\` must start with \`${family.name}\``,
    );
  });
  return equations ? { tag: "Family", ...declared, equations } : { tag: "Family", ...declared };
}

/** `type instance`, inside the instance `owner` or at the top level. */
export function desugarEquation(cx: Context, equation: hs.Instance, owner?: InstanceHead): TypeInstance {
  requireFamily(cx, equation, "family", owner);
  return readEquation(cx, equation, owner);
}

function readEquation(cx: Context, equation: hs.Instance, owner?: InstanceHead): TypeInstance {
  return cx.scoped(() => {
    const { left } = readPatterns(cx, equation, owner);
    const right = new TypeReader(cx, !equation.binders).read(equation.right);
    return { tag: "Instance", left, right, owner: owner?.type, span: equation.span };
  });
}

const instanceForms: Record<FamilyInfo["sort"], string> = {
  family: "a type family, so its instances start with `type`",
  "closed family": "a closed family, so all its equations are in its declaration",
  "data family": "a data family, so its instances start with `data` or `newtype`",
};

/** Checks that an instance is of the right sort, and in the right place. */
export function requireFamily(
  cx: Context,
  { left, span }: hs.InstancePattern & { readonly span: Span },
  sort: FamilyInfo["sort"],
  owner: InstanceHead | undefined,
): void {
  const { head } = spineOf(cx, left);
  if (owner && head.tag === "Con") requireUnqualified(head, "defined");
  const found = head.tag === "Con" ? cx.names.type(head) : undefined;
  const family = found && found.info.sort in instanceForms ? (found.info as FamilyInfo) : undefined;
  if (found && family && family.sort !== sort)
    throw new Problem("bad-axiom", span, `\`${splitQualifier(found.name).name}\` is ${instanceForms[family.sort]}`);
  if ((family?.parent && found?.provider.prefix + family.parent) !== owner?.of.name) {
    const flaw = owner
      ? `this is not an associated type of \`${splitQualifier(owner.of.name).name}\``
      : "an associated type's equations belong in the instances of its class";
    throw new Problem("bad-declaration", span, flaw);
  }
  if (!family) throw new Problem("bad-axiom", span, "the left side of an instance must apply a family");
}

/** Reads the left side of an instance, and brings its variables into scope. */
export function readPatterns(
  cx: Context,
  { binders, left: written }: hs.InstancePattern,
  owner: InstanceHead | undefined,
): { left: Type; variables: readonly TypeBinder[] } {
  const reader = new TypeReader(cx, !binders, true);
  if (!binders) {
    const left = reader.read(written);
    bindTypeVariables(cx, reader.implicit);
    return { left, variables: reader.implicit };
  }
  const used = namesIn([written, binders], "Var");
  const unused = binders.find(({ name }) => !used.has(name));
  if (unused) throw new Problem("bad-axiom", unused.span, `the variable \`${unused.name}\` does not occur on the left`);
  const shared = (owner?.variables ?? []).filter(({ name }) => !binders.some((binder) => binder.name === name));
  bindTypeVariables(cx, shared);
  const variables = reader.bind(binders);
  // An instance has no binders of its own, so their kinds go where the variables are used.
  const left = mapLeaves(reader.read(written), (type) => {
    const kind = type.tag === "Var" ? variables.find(({ name }) => name === type.name)?.kind : undefined;
    return kind ? { tag: "Kinded", type, kind, span: type.span } : type;
  });
  return { left, variables: [...shared.filter(({ name }) => used.has(name)), ...variables] };
}

/** The class's argument for each parameter of an associated type, if it shares that one. */
export function sharedArguments({ of, args }: InstanceHead, family: AssociatedType): (Type | undefined)[] {
  return family.parameters.map((parameter) => args[of.info.parameters.indexOf(parameter)]);
}

/** Gives each `_` a variable, which is added to `variables`. */
export function withoutWildcards(cx: Context, type: Type, variables: TypeBinder[]): Type {
  return mapLeaves(type, (leaf) => {
    if (leaf.tag !== "Wildcard") return leaf;
    const name = cx.names.fresh("t");
    variables.push(typeBinder(name, leaf.span));
    return typeVar(name, leaf.span);
  });
}
