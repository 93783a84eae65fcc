/** A derived instance is `extern`. What GHC's code for it would need is still checked: instances for all the fields. */
import { application, forallType, functionType, lambda, typeBinder, typeCon } from "../../core/build.js";
import { sameItems } from "../../core/lists.js";
import { listName, tupleSize } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Expr, Sugar, TermBind } from "../../core/sugar.js";
import type { Alternative, Kind } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import type { ConstructorInfo } from "../scope/exports.js";
import { splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { unsupported } from "../syntax/unsupported.js";
import { caseOf, flatPattern, termBinder, variableExpr } from "../terms/build.js";
import { spineOf, TypeReader } from "../types.js";
import { appliedToParameters } from "./data.js";
import { dictionaryName, dictionaryOf, type InstanceHead, readInstanceHead, typeHeadName } from "./instances.js";
import { missingInstance } from "./remains.js";

const derivable = ["Eq", "Ord", "Show", "Read", "Enum", "Bounded"];

export function derivingClauses(cx: Context, data: hs.Data): Declaration[] {
  if (data.deriving.length === 0 || isRedeclared(cx, data)) return [];
  const extra: hs.Data["binders"][number][] = [];
  for (let kind: Kind | undefined = data.kind; kind?.tag === "Fun"; kind = kind.to)
    extra.push(typeBinder(cx.names.fresh("t"), data.span));
  const variables = [...data.binders, ...extra];
  const classes = data.deriving.flatMap((clause) => {
    const { head, args } = spineOf(cx, clause);
    return head.tag === "Con" && tupleSize(head.name) === args.length ? args : [clause];
  });
  return classes.flatMap(
    (written) =>
      cx.attempt(written.span, () => {
        const { span } = written;
        if (written.tag === "Var")
          throw new Problem("kind", span, `\`${written.name}\` is a type variable, and only a class can be derived`);
        const { of, args: given } = new TypeReader(cx, true).classConstraint(written);
        const args = [...given, appliedToParameters({ ...data, binders: variables, span })];
        const type = forallType<Sugar>(variables, typeCon<Sugar>(of.name, args, span), span);
        return derive(cx, { type, variables, args, of, span }, true);
      }) ?? missingInstance(written, written.span),
  );
}

/** Whether its name means an earlier declaration. The elaborator reports that. */
function isRedeclared(cx: Context, { name, constructors }: hs.Data): boolean {
  const first = cx.names.own.exports.types.get(name);
  const names = constructors.map((con) => con.name);
  return first?.sort !== "data" || !sameItems(first.constructors, names);
}

export function standaloneDeriving(cx: Context, type: hs.Type): Declaration {
  return derive(cx, readInstanceHead(cx, type), false);
}

function derive(cx: Context, head: InstanceHead, infersContext: boolean): Declaration {
  const { of, args, type, span } = head;
  const className = splitQualifier(of.name).name;
  if (of.provider !== cx.names.standard || !derivable.includes(className))
    throw unsupported(span, `deriving \`${className}\``);
  if (args.length !== 1) throw new Problem("kind", span, `\`${className}\` takes one argument`);
  const { exports } = cx.names.own;
  const data = exports.types.get((args[0] && typeHeadName(args[0])) ?? "");
  if (data?.sort !== "data") throw unsupported(span, "deriving for anything but a data type of this module");
  const constructors = data.constructors.map((name) => ({
    name,
    ...(exports.constructors.get(name) as ConstructorInfo),
  }));
  const isEnumeration =
    constructors.length > 0 && constructors.every(({ fields, isOrdinary }) => fields.length === 0 && isOrdinary);
  const refuse = (reason: string): never => {
    throw new Problem("bad-declaration", span, `\`${className}\` cannot be derived: ${reason}`);
  };
  if (infersContext && constructors.some(({ isOrdinary }) => !isOrdinary))
    refuse("a constructor has existentials or a context; use `deriving instance`");
  if (className === "Enum" && !isEnumeration) refuse("the type is not an enumeration");
  if (className === "Bounded" && !isEnumeration && constructors.length !== 1)
    refuse("the type is neither an enumeration nor has one constructor");
  const name = dictionaryName(cx, head);
  if (cx.isPrimitive) return { tag: "ClassInstance", name, type, derived: { infersContext }, span };
  const binds = obligations(cx, className, constructors, head);
  const value: Expr = { tag: "Let", binds, body: dictionaryOf(cx, head, new Map()), span };
  return { tag: "ClassInstance", name, type, value, derived: { infersContext }, span };
}

/** Bindings that are well typed just if GHC's code for the instance would be. */
function obligations(
  cx: Context,
  className: string,
  constructors: readonly (ConstructorInfo & { name: string })[],
  { args, span }: InstanceHead,
): TermBind[] {
  const alternatives = constructors.map(({ name, fields }): Alternative<Sugar> => {
    const [mine, theirs] = [0, 1].map(() => fields.map(() => cx.names.fresh("x")));
    const compares = className === "Eq" || className === "Ord";
    const uses = mine.map((field, i) =>
      cx.call(
        `needs${className}'`,
        [field, compares ? theirs[i] : field].map((each) => variableExpr(each, span)),
        span,
      ),
    );
    const items: Expr = uses.length > 0 ? { tag: "List", items: uses, span } : { tag: "Con", name: listName, span };
    const body = caseOf(variableExpr("second value", span), flatPattern(name, theirs, span), items, span);
    return { pattern: flatPattern(name, mine, span), body, span };
  });
  const binders = ["first value", "second value"].map((name) => termBinder(name, span));
  const check = lambda<Sugar>(
    binders,
    { tag: "Case", scrutinee: variableExpr("first value", span), alternatives, span },
    span,
  );
  const checkType = functionType<Sugar>(
    [args[0], args[0]],
    typeCon<Sugar>(listName, [typeCon("()", [], span)], span),
    span,
  );
  const binds: TermBind[] = [{ tag: "TermBind", name: cx.names.fresh("fields"), type: checkType, value: check, span }];
  // These two build values, so every constructor has to have the type of the instance.
  for (const { name, fields, isOrdinary } of className === "Read" || className === "Bounded" ? constructors : []) {
    const value = application<Sugar>(
      { tag: "Con", name, span },
      fields.map(() => ({ tag: "Bottom", message: "", span })),
      span,
    );
    if (!isOrdinary) binds.push({ tag: "TermBind", name: cx.names.fresh("built"), type: args[0], value, span });
  }
  return binds;
}
