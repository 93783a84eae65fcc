/** The shapes of terms that the rules look for, and build. */
import { application } from "../../core/build.js";
import { consName, listName, tupleName } from "../../core/names.js";
import { nowhere } from "../../core/span.js";
import type { Argument, Coercion, Expr, Literal, Tagged, Type } from "../../core/tree.js";

export interface Spine {
  readonly head: Expr;
  readonly args: readonly Argument[];
}

export function spine(expr: Expr): Spine {
  if (expr.tag !== "App") return { head: expr, args: [] };
  const { head, args } = spine(expr.head);
  return { head, args: [...args, ...expr.args] };
}

export function applied(head: Expr, args: readonly Argument[], span = head.span): Expr {
  const inner = spine(head);
  return application(inner.head, [...inner.args, ...args], span);
}

export function isTerm(arg: Argument): arg is Expr {
  return arg.tag !== "TypeArgument" && arg.tag !== "CoercionArgument";
}

export function typeArgument(type: Type): Argument {
  return { tag: "TypeArgument", type, span: nowhere };
}

export function coercionArgument(coercion: Coercion): Argument {
  return { tag: "CoercionArgument", coercion, span: nowhere };
}

export function con(name: string): Expr {
  return { tag: "Con", name, span: nowhere };
}

export function literal(sort: Literal["sort"], value: string): Literal {
  return { tag: "Literal", sort, value, span: nowhere };
}

export function cast(expr: Expr, coercion: Coercion): Expr {
  return coercion.tag === "Refl" ? expr : { tag: "Cast", expr, coercion, span: expr.span };
}

export function unannotated(expr: Expr): Expr {
  return expr.tag === "Annotated" ? unannotated(expr.expr) : expr;
}

export function uncast(expr: Expr): Expr {
  return expr.tag === "Cast" ? uncast(expr.expr) : expr;
}

/** `case subject of _ -> body` */
export function forcing(subject: Expr, body: Expr): Expr {
  const { span } = subject;
  const pattern = { tag: "TermBinder", name: undefined, span } as const;
  return { tag: "Case", scrutinee: subject, alternatives: [{ pattern, body, span }], span };
}

/** Copying it repeats no work, and takes little room. */
export function isAtom(expr: Expr): boolean {
  if (expr.tag === "Cast" || expr.tag === "Annotated") return isAtom(expr.expr);
  if (expr.tag === "App") return !expr.args.some(isTerm) && isAtom(expr.head);
  return expr.tag === "Var" || expr.tag === "Con" || expr.tag === "Literal";
}

/** Lint can check it against a type, but not find one: the type would have to come from a `case` without alternatives. */
export function needsType(expr: Expr): boolean {
  switch (expr.tag) {
    case "Case":
      return expr.alternatives.length === 0 || needsType(expr.alternatives[0].body);
    case "If":
      return needsType(expr.consequent);
    case "Lambda":
    case "Let":
    case "LetRec":
      return needsType(expr.body);
    case "Tuple":
      return expr.items.some(needsType);
    case "List":
      return needsType(expr.items[0]);
    default:
      return false;
  }
}

/** The terms directly inside a value, which evaluating it leaves as they are. */
export function partsOf(value: Expr): readonly Expr[] {
  if (value.tag === "Cast" || value.tag === "Annotated") return partsOf(value.expr);
  return value.tag === "Tuple" || value.tag === "List" ? value.items : spine(value).args.filter(isTerm);
}

export function withParts(value: Expr, parts: readonly Expr[]): Expr {
  if (value.tag === "Cast" || value.tag === "Annotated") return { ...value, expr: withParts(value.expr, parts) };
  if (value.tag === "Tuple" || value.tag === "List") return { ...value, items: parts };
  const [{ head, args }, rest] = [spine(value), parts.values()];
  const replaced = args.map((arg) => (isTerm(arg) ? (rest.next().value as Expr) : arg));
  return application(head, replaced, value.span);
}

/** The constructor of a value without a cast, in whichever way that is written. */
export function constructorOf(value: Expr): string | undefined {
  const { head } = spine(unannotated(value));
  if (head.tag === "Tuple") return tupleName(head.items.length);
  if (head.tag === "List") return consName;
  if (isString(head)) return head.value === "" ? listName : consName;
  return head.tag === "Con" ? head.name : undefined;
}

export function isString(expr: Expr): expr is Tagged<Expr, "Literal"> & { readonly sort: "string" } {
  return expr.tag === "Literal" && expr.sort === "string";
}

/** The first character of a text that has one, and the rest. */
export function unconsText(text: string): [string, string] {
  const [first] = text;
  return [first, text.slice(first.length)];
}

/** What a fully evaluated string or character says. */
export function textOf(value: Expr): string {
  const inner = uncast(value);
  return inner.tag === "Literal" ? inner.value : partsOf(inner).map(textOf).join("");
}

/** Types are erased, so `\ @a -> e` is evaluated only once `e` is. */
export function hidesWork(value: Expr): boolean {
  const fun = unannotated(value);
  if (fun.tag !== "Lambda" || fun.binders.some(({ tag }) => tag !== "TypeBinder")) return false;
  const { head, args } = spine(fun.body);
  return head.tag === "Lambda" && args.length === 0 ? hidesWork(head) : constructorOf(fun.body) === undefined;
}
