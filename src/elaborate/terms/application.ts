/** Applications. The result is compared with what is expected before the arguments are checked, to guide them. */

import { AlreadyReported, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Argument, Expr } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import { showType } from "../../types/display.js";
import { asFunction, isFunction, resolve } from "../../types/inspect.js";
import { applyForall } from "../../types/kinds.js";
import { kindAfter, Substitution } from "../../types/substitution.js";
import { type Forall, fun, Has, isEquation, type Predicate, type Rigid, type Ty } from "../../types/types.js";
import { areSameAlready } from "../constraints/identify.js";
import { wantPredicate } from "../constraints/predicates.js";
import { unify } from "../constraints/unify.js";
import { applyTo, withCast } from "../emit/build.js";
import type { Build, Operand, Typed } from "../emit/emitter.js";
import { readTypeOfKind, requireMonotypes } from "../kinding/read-type.js";
import { checkCoercion } from "./coercions/rules.js";
import { check, infer } from "./expressions.js";
import type { Inference } from "./inference.js";
import { isPolytype } from "./quantifiers.js";

/** An argument, or a cast of the function so far. Terms and predicates are settled last. */
type Step =
  | { readonly sort: "term"; readonly expr: Expr; readonly expected: Ty }
  | { readonly sort: "predicate"; readonly predicate: Predicate }
  | Operand;

type TypeArgument = Tagged<Argument, "TypeArgument">;

const isInferred = (binder: Rigid): boolean => binder.isInferred;

/** A function and the arguments that it has been given so far. */
export class Spine {
  private readonly steps: Step[] = [];
  /** The type so far, but for `instance`. That is applied only to the parts asked for, and so not to the arrows. */
  private body: Ty;
  private instance: Substitution | undefined = undefined;

  constructor(
    private readonly cx: Inference,
    private readonly head: Typed,
    private readonly span: Span,
    private readonly name?: string,
  ) {
    this.body = head.type;
  }

  get type(): Ty {
    if (this.instance !== undefined) this.body = this.instance.apply(this.body);
    this.instance = undefined;
    return this.body;
  }

  /** `written` is the order in which type arguments fill the first binders, if not their own. */
  apply(args: readonly Argument[], written?: readonly Rigid[]): void {
    for (let i = 0; i < args.length; ) {
      const arg = args[i];
      const isStatic = arg.tag === "TypeArgument" || arg.tag === "CoercionArgument";
      if (isStatic && this.cx.isAccepted && !isPolytype(this.type)) {
        this.body = this.cx.newMeta();
        i++;
      } else if (arg.tag === "TypeArgument") i += this.applyTypes(args, i, i === 0 ? written : undefined);
      else {
        if (arg.tag === "CoercionArgument") this.applyCoercion(arg);
        else this.applyTerm(arg);
        i++;
      }
    }
  }

  /** Inst: an unknown for each outer variable, and a wanted for each predicate. */
  instantiate(): void {
    for (;;) {
      if (isFunction(this.body)) return;
      const type = this.body.tag === "Qualified" ? this.body : resolve(this.type);
      if (type.tag === "Forall") this.fill(type, []);
      else if (type.tag === "Qualified") this.prove(type.predicate, type.body);
      else return;
    }
  }

  /** The term, with whatever quantifiers its type has left. */
  finish(): Typed {
    const { cx, head, steps, span } = this;
    if (steps.length === 0) return head;
    const operands: Operand[] = [];
    for (const step of steps) {
      if (step.sort === "term") operands.push({ sort: "argument", build: check(cx, step.expr, step.expected) });
      else if (step.sort !== "predicate") operands.push(step);
      else operands.push({ sort: "witness", witness: wantPredicate(cx, step.predicate, span, this.name) });
    }
    return { type: this.type, build: head.applied?.(operands, span) ?? applyTo(head.build, operands, span) };
  }

  /** Sub: the term, at a type without outer quantifiers. */
  finishAt(expected: Ty): Build {
    const { cx, span } = this;
    const { opened } = cx;
    // Guessing is needless, and may be ambiguous, if the term has the very type that was opened.
    if (opened?.rho === expected && isPolytype(this.type) && cx.policies.reusesOpenedType) {
      if (areSameAlready(this.type, opened.sigma)) {
        for (const each of opened.scopes) this.steps.push({ sort: "scope", ...each });
        return this.finish().build;
      }
    }
    if (!cx.isAccepted || resolve(expected).tag !== "Meta") this.instantiate();
    const evidence = unify(cx, { cause: "cast", left: this.type, right: expected, span });
    return withCast(this.finish().build, evidence, span);
  }

  /** `given` says what is written for a binder, which is read at the kind that the earlier arguments make. */
  private fill(type: Forall, given: readonly (TypeArgument | undefined)[], count = type.binders.length): void {
    const { cx } = this;
    const args: Ty[] = [];
    for (let i = 0; i < count; i++) {
      const [kind, written] = [kindAfter(type.binders, args), given[i]];
      const arg = written ? readTypeOfKind(cx, written.type, kind) : cx.unknownFor(type.binders[i], kind);
      if (written) requireMonotypes(cx, [arg], written.span);
      args.push(arg);
      this.steps.push({ sort: "type", type: arg });
    }
    const isWhole = count === type.binders.length;
    this.body = isWhole ? type.body : applyForall(type, args);
    this.instance = isWhole ? new Substitution(type.binders, args) : undefined;
  }

  private prove(predicate: Predicate, body: Ty): void {
    this.steps.push({ sort: "predicate", predicate: this.instance?.applyToPredicate(predicate) ?? predicate });
    this.body = body;
  }

  /** TyApp, for a run of type arguments. Returns how many it has taken. */
  private applyTypes(args: readonly Argument[], start: number, written: readonly Rigid[] | undefined): number {
    let type = resolve(this.type);
    for (; type.tag === "Qualified"; type = resolve(this.type)) this.prove(type.predicate, type.body);
    if (type.tag !== "Forall") throw this.cannotTake(args[start].span, "type");
    const skipsSome = this.cx.policies.typeArgumentsFollowSignature && (written ?? type.binders).some(isInferred);
    const order = skipsSome ? (written ?? type.binders).filter((binder) => !isInferred(binder)) : written;
    const given: TypeArgument[] = [];
    let used = 0;
    for (
      let arg = args[start];
      arg?.tag === "TypeArgument" && used < (order ?? type.binders).length;
      arg = args[start + used]
    ) {
      given[order ? type.binders.indexOf(order[used]) : used] = arg;
      used++;
    }
    if (used === 0) throw this.cannotTake(args[start].span, "type");
    this.fill(type, given, written ? type.binders.length : given.length);
    return used;
  }

  /** CoApp. */
  private applyCoercion({ coercion, span }: Tagged<Argument, "CoercionArgument">): void {
    let type = resolve(this.type);
    for (; type.tag === "Forall"; type = resolve(this.type)) this.fill(type, []);
    if (type.tag !== "Qualified" || !isEquation(type.predicate)) throw this.cannotTake(span, "coercion");
    // Written evidence says exactly what its types are, so it goes before anything is guessed from the result.
    const proof = checkCoercion(this.cx, coercion, type.predicate, "the function");
    this.steps.push({ sort: "argument", build: (out) => ({ tag: "CoercionArgument", coercion: proof(out), span }) });
    this.body = type.body;
  }

  /** App. */
  private applyTerm(arg: Expr): void {
    const { cx } = this;
    this.instantiate();
    let parts = asFunction(this.body);
    if (!parts) {
      parts = { from: cx.newMeta(), to: cx.newMeta() };
      const span = { start: this.span.start, end: Math.max(this.span.start, arg.span.end) };
      const evidence = unify(cx, { cause: "cast", left: this.type, right: fun(parts.from, parts.to), span });
      this.steps.push({ sort: "cast", evidence });
    }
    this.steps.push({ sort: "term", expr: arg, expected: this.instance?.apply(parts.from) ?? parts.from });
    this.body = parts.to;
  }

  private cannotTake(span: Span, what: string): Problem | AlreadyReported {
    if (this.cx.usesBroken) return new AlreadyReported();
    const isUnknown = resolve(this.type).flags === Has.meta;
    const reason = isUnknown ? "has no known type yet" : `has type \`${showType(this.type)}\``;
    return new Problem("type-mismatch", span, `this ${what} argument is one too many: what it is passed to ${reason}`);
  }
}

export function spineOf(cx: Inference, expr: Expr): Spine {
  let head = expr;
  let args: readonly Argument[] = [];
  for (; head.tag === "App"; head = head.head) args = [...head.args, ...args];
  const name = head.tag === "Var" || head.tag === "Con" ? head.name : undefined;
  const spine = new Spine(cx, infer(cx, head), expr.span, name);
  const followsSignature =
    args.length > 0 && args[0].tag === "TypeArgument" && cx.policies.typeArgumentsFollowSignature;
  if (
    followsSignature &&
    head.tag === "Var" &&
    (cx.terms.get(head.name) ?? cx.globals.terms.find(head.name))?.isInferred
  ) {
    throw new Problem(
      "type-mismatch",
      args[0].span,
      `\`${head.name}\` has no signature, so it cannot take a type argument`,
    );
  }
  const followsWrittenOrder = head.tag === "Con" && followsSignature;
  spine.apply(args, followsWrittenOrder ? cx.globals.dataConstructor(name as string, head.span).written : undefined);
  cx.observe?.({ sort: "found", expr, type: spine.type });
  return spine;
}

export function instantiate(cx: Inference, term: Typed, span: Span): Typed {
  if (!isPolytype(term.type)) return term;
  const spine = new Spine(cx, term, span);
  spine.instantiate();
  return spine.finish();
}
