/** Which instances can be derived. A derived one is checked as if it had been written. */
import { forallType, typeBinder, typeCon } from "../../core/build.js";
import { sameItems } from "../../core/lists.js";
import { tupleSize } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Expr, Sugar } from "../../core/sugar.js";
import type { Kind } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import type { ConstructorInfo } from "../scope/exports.js";
import { splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { unsupported } from "../syntax/unsupported.js";
import { spineOf, TypeReader } from "../types.js";
import { appliedToParameters } from "./data.js";
import { type DerivedConstructor, derivable } from "./derived-methods.js";
import { dictionaryName, dictionaryOf, type InstanceHead, readInstanceHead, typeHeadName } from "./instances.js";
import { missingInstance } from "./remains.js";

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
  const methodsFor = derivable.get(className);
  if (of.provider !== cx.names.standard || !methodsFor) throw unsupported(span, `deriving \`${className}\``);
  if (args.length !== 1) throw new Problem("kind", span, `\`${className}\` takes one argument`);
  const constructors = constructorsOf(cx, { name: typeHeadName(args[0]) ?? "", span });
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
  const { methods, helpers: binds = [] } = methodsFor({ cx, type: args[0], constructors, span });
  const body = dictionaryOf(cx, head, new Map(Object.entries(methods)));
  const value: Expr = binds.length === 0 ? body : { tag: "Let", binds, body, span };
  return { tag: "ClassInstance", name, type, value, derived: { infersContext }, span };
}

function constructorsOf({ names, isPrimitive }: Context, type: hs.Name): DerivedConstructor[] {
  if (isPrimitive && tupleSize(type.name) !== undefined)
    return [{ ...names.dataConstructor(type).info, name: type.name }];
  const { types, constructors } = names.own.exports;
  const data = types.get(type.name);
  if (data?.sort !== "data") throw unsupported(type.span, "deriving for anything but a data type of this module");
  return data.constructors.map((name) => ({ name, ...(constructors.get(name) as ConstructorInfo) }));
}
