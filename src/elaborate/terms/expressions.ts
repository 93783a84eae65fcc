/** Bidirectional inference. `check` knows the type that is expected; `infer` finds one, outer quantifiers included. */
import { application } from "../../core/build.js";
import { listName } from "../../core/names.js";
import type { Span } from "../../core/span.js";
import type { Expr } from "../../core/sugar.js";
import type { Argument, Literal, Tagged } from "../../core/tree.js";
import { sym } from "../../types/evidence.js";
import { resolve, spine } from "../../types/inspect.js";
import { app, apps, type Rigid, type Ty } from "../../types/types.js";
import type { Implication } from "../constraints/implication.js";
import { unify } from "../constraints/unify.js";
import type { Emitter } from "../emit/emitter.js";
import { readSignature, type Signature } from "../kinding/read-type.js";
import type { Build, Typed } from "../scope/entities.js";
import { checkAmbiguity } from "./ambiguity.js";
import { instantiate, Spine, spineOf } from "./application.js";
import { checkCase } from "./case.js";
import { checkCast, inferCast } from "./casts.js";
import type { Inference } from "./inference.js";
import { checkLambda, inferLambda } from "./lambda.js";
import { withBindings } from "./let.js";
import { checkAlias, checkFail, checkFallback, checkForce, checkOutside } from "./matches.js";
import { abstractOver, argumentsOf, isPolytype, skolemise, typeArgument } from "./quantifiers.js";

/** How the outermost quantifiers of an expected type came about. */
export interface Quantifiers {
  /** Where the user wrote them, if they did. */
  readonly signature: Span | undefined;
  readonly bindNames: boolean;
}

export const unwritten: Quantifiers = { signature: undefined, bindNames: false };

export function checkAgainst(cx: Inference, expr: Expr, { type, bindsVariables, span }: Signature): Build {
  return check(cx, expr, type, { signature: span, bindNames: bindsVariables });
}

export function check(cx: Inference, expr: Expr, expected: Ty, quantifiers: Quantifiers = unwritten): Build {
  if (expr.tag === "Lambda") return checkLambda(cx, expr, 0, expected, quantifiers);
  if (expr.tag === "Outside") return checkOutside(cx, expr, expected);
  if (!isPolytype(expected) || bindsQuantifiers(expr)) return checkForm(cx, expr, expected);
  return checkOpened(cx, expr, expected, quantifiers);
}

function checkOpened(cx: Inference, expr: Expr, sigma: Ty, how: Quantifiers): Build {
  return underQuantifiers(cx, expr, sigma, how, (rho) =>
    check(cx, expr, rho, { signature: how.signature, bindNames: false }),
  );
}

export function enterQuantifiers(cx: Inference, { signature }: Quantifiers, term: Span): Implication {
  return cx.enter(signature ? "signature" : "other", signature ?? term);
}

/** Opens a polymorphic type for a term that does not bind its quantifiers itself. */
export function underQuantifiers(
  cx: Inference,
  { span }: Expr,
  sigma: Ty,
  how: Quantifiers,
  checkBody: (rho: Ty) => Build,
): Build {
  const { mark } = cx.types;
  const outer = cx.opened;
  const scope = enterQuantifiers(cx, how, span);
  const rho = skolemise(cx, sigma, scope.span, how.bindNames);
  if (!cx.session.options.dialect.isHaskell) {
    const args = argumentsOf(scope, span);
    cx.opened =
      outer?.rho === sigma ? { sigma: outer.sigma, rho, args: [...outer.args, ...args] } : { sigma, rho, args };
  }
  const body = checkBody(rho);
  cx.opened = outer;
  cx.leave();
  cx.types.restore(mark);
  return abstractOver(scope, body, span);
}

/** Whether the term ends in a lambda over types or coercions, to which the expected type must be handed unopened. */
export function bindsQuantifiers(expr: Expr): boolean {
  switch (expr.tag) {
    case "Lambda":
      return expr.binders[0].tag !== "TermBinder";
    case "Let":
    case "LetRec":
      return bindsQuantifiers(expr.body);
    case "Case":
      return expr.alternatives.some(({ body }) => bindsQuantifiers(body));
    case "If":
      return bindsQuantifiers(expr.consequent) || bindsQuantifiers(expr.alternative);
    default:
      return false;
  }
}

function checkForm(cx: Inference, expr: Expr, expected: Ty): Build {
  switch (expr.tag) {
    case "Var":
      return checkTyped(cx, inferVariable(cx, expr), expr, expected, expr.name);
    case "App":
      return spineOf(cx, expr).finishAt(expected);
    case "Case":
      return checkCase(cx, expr, expected);
    case "Alias":
      return checkAlias(cx, expr, expected);
    default:
      return checkRareForm(cx, expr, expected);
  }
}

function checkRareForm(cx: Inference, expr: Expr, expected: Ty): Build {
  switch (expr.tag) {
    case "Let":
    case "LetRec":
      return withBindings(cx, expr, () => ({ type: expected, build: check(cx, expr.body, expected) })).build;
    case "If": {
      const condition = check(cx, expr.condition, cx.globals.builtin("Bool"));
      const [consequent, alternative] = [check(cx, expr.consequent, expected), check(cx, expr.alternative, expected)];
      const { span } = expr;
      return (out) => ({
        tag: "If",
        condition: condition(out),
        consequent: consequent(out),
        alternative: alternative(out),
        span,
      });
    }
    case "Tuple":
    case "List":
      return checkItems(cx, expr, expected);
    case "Cast":
      return checkCast(cx, expr, expected);
    case "Force":
      return checkForce(cx, expr, expected);
    case "Fallback":
      return checkFallback(cx, expr, expected);
    case "Fail":
      return checkFail(cx);
    case "Overloaded":
      return check(cx, resolve(expected) === cx.globals.builtin("Int") ? expr.literal : expr.general, expected);
    case "Bottom": {
      const { message, span } = expr;
      const args = (out: Emitter): Argument[] => [
        typeArgument(expected, span)(out),
        { tag: "Literal", sort: "string", value: message, span },
      ];
      return (out) => application({ tag: "Var", name: "error", span }, args(out), span);
    }
    case "Generalised":
    case "Restricted":
      return check(cx, expr.expr, expected);
    default:
      return spineOf(cx, expr).finishAt(expected);
  }
}

export function infer(cx: Inference, expr: Expr): Typed {
  const { span } = expr;
  switch (expr.tag) {
    case "Var":
      return inferVariable(cx, expr);
    case "Con": {
      const { type, coreName } = cx.globals.dataConstructor(expr.name, span);
      return { type, build: () => ({ tag: "Con", name: coreName, span }) };
    }
    case "Literal":
      return { type: typeOfLiteral(cx, expr), build: () => expr };
    case "App":
      return spineOf(cx, expr).finish();
    case "Annotated": {
      const signature = readSignature(cx, expr.type);
      checkAmbiguity(cx, signature.type, expr.type.span);
      const build = checkAgainst(cx, expr.expr, signature);
      return { type: signature.type, build: (out) => out.annotated(build(out), signature.type, span) };
    }
    case "Cast":
      return inferCast(cx, expr, undefined);
    case "Let":
    case "LetRec":
      return withBindings(cx, expr, () => infer(cx, expr.body));
    default: {
      if (expr.tag === "Lambda" && expr.binders.some(({ tag }) => tag !== "TermBinder"))
        return inferLambda(cx, expr, 0);
      const type = newResultType(cx);
      return { type, build: check(cx, expr, type) };
    }
  }
}

function newResultType(cx: Inference): Ty {
  const type = cx.newMeta();
  if (cx.session.options.dialect.isHaskell) type.standsFor = "term";
  return type;
}

/** A type without outer quantifiers. */
export function inferRho(cx: Inference, expr: Expr): Typed {
  return instantiate(cx, infer(cx, expr), expr.span);
}

export function checkTyped(cx: Inference, term: Typed, { span }: Expr, expected: Ty, name?: string): Build {
  if (term.type === expected && !isPolytype(expected)) return term.build;
  return new Spine(cx, term, span, name).finishAt(expected);
}

function inferVariable(cx: Inference, { name, span }: Tagged<Expr, "Var">): Typed {
  const variable = cx.terms.get(name) ?? cx.globals.terms.get(name, span);
  if (variable.isBroken) cx.usesBroken = true;
  const { type, recursiveUse } = variable;
  if (!recursiveUse) return { type, build: (out) => out.reference(variable, span) };
  const build: Build = (out) => {
    const args = recursiveUse.args.map((arg) => arg(out));
    const use = application(out.reference(variable, span), args, span);
    return recursiveUse.normalisation.reduceRight((term, step) => out.cast(term, sym(step), span), use);
  };
  return { type, build };
}

export function typeOfLiteral({ globals }: Inference, literal: Literal): Ty {
  if (literal.sort === "string") return app(globals.builtin(listName), globals.builtin("Char"));
  return globals.builtin(literal.sort === "int" ? "Int" : "Char");
}

/** The arguments of `data` in `type`. If `type` is not yet seen to apply it, they are unknowns and it needs a cast. */
export function argumentsOfData(
  cx: Inference,
  type: Ty,
  data: Ty,
  parameters: readonly Rigid[],
): { args: Ty[]; fresh: Ty | undefined } {
  const { head, args } = spine(type);
  if (head === data) return { args, fresh: undefined };
  const unknowns = parameters.map(({ kind, name }) => cx.newMeta(kind, name));
  return { args: unknowns, fresh: apps(data, unknowns) };
}

function checkItems(cx: Inference, { tag, items, span }: Tagged<Expr, "Tuple" | "List">, expected: Ty): Build {
  const { data, universals } =
    tag === "Tuple" ? cx.globals.tuple(items.length) : cx.globals.dataConstructor(listName, span);
  const { args, fresh } = argumentsOfData(cx, expected, data, universals);
  const evidence = fresh && unify(cx, { cause: "cast", left: fresh, right: expected, span });
  const builds = items.map((item, i) => check(cx, item, args[tag === "Tuple" ? i : 0]));
  return (out) => out.cast({ tag, items: builds.map((build) => build(out)), span }, evidence, span);
}
