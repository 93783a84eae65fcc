/**
 * The rules that move a cast out of the way, after "System F with Type Equality Coercions". They serve at both roles:
 * `decomp` gives each part the role of its parameter, and lifting puts it back at that role.
 */
import { tupleSize } from "../../core/names.js";
import type { Argument, Coercion, Expr, Tagged } from "../../core/tree.js";
import { kindOf } from "../../lint/kinds.js";
import { Parameters } from "../../lint/parameters.js";
import { lintType } from "../../lint/rules/kinds.js";
import { allArguments, asFunction, type LintType, spine, Variable } from "../../lint/types.js";
import { type Change, decomp, inst, Lifting, needsKindCoercion, sym, trans } from "./evidence.js";
import { applied, cast, coercionArgument, con, isTerm, typeArgument } from "./forms.js";
import type { Heap } from "./heap.js";
import { constructed } from "./parts.js";

type Cast = Tagged<Expr, "Cast">;

/**  (v ▷ γ₁) ▷ γ₂  ⟶  v ▷ (γ₁ ; γ₂)                                          Comb */
export function comb(inner: Cast, outer: Cast): Expr {
  return { ...outer, expr: inner.expr, coercion: trans([inner.coercion, outer.coercion]) };
}

/**  (v ▷ γ) e  ⟶  v (e ▷ sym (decomp 1 γ)) ▷ decomp 2 γ                      Push */
export function push(heap: Heap, { expr, coercion }: Cast, arg: Expr): Expr {
  const movable = heap.movable(arg, () => asFunction(heap.sidesOf(coercion).right)?.from as LintType);
  return cast(applied(expr, [cast(movable, sym(decomp(heap, 1, coercion)))]), decomp(heap, 2, coercion));
}

/**  (v ▷ γ) @t  ⟶  v @t ▷ γ @t                                               TPush */
export function typePush(heap: Heap, { expr, coercion }: Cast, arg: Tagged<Argument, "TypeArgument">): Expr {
  return cast(applied(expr, [arg]), inst(heap, coercion, arg.type));
}

/**  (v ▷ γ) @~δ  ⟶  v @~(decomp 1 γ ; δ ; sym (decomp 2 γ)) ▷ decomp 3 γ     CPush */
export function coercionPush(heap: Heap, { expr, coercion }: Cast, given: Coercion): Expr {
  const { left, right } = heap.sidesOf(coercion);
  if (left.tag === "Qualified" && right.tag === "Qualified" && kindOf(left.left) !== kindOf(right.left))
    throw needsKindCoercion();
  const [first, second, body] = [1, 2, 3].map((index) => decomp(heap, index, coercion));
  return cast(applied(expr, [coercionArgument(trans([first, given, sym(second)]))]), body);
}

/**  K : ∀ā b̄. (s̄ ~ t̄) ⇒ σ̄ → T ā    γ : T ū ~ T ū'    θ lifts a type, with decomp i γ for aᵢ and <vⱼ> for bⱼ
 *   ───────────────────────────────────────────────────────────────────────────────────────────── KPush
 *             K @ū @v̄ @~δ̄ ē ▷ γ  ⟶  K @ū' @v̄ @~(sym θ(s̄) ; δ̄ ; θ(t̄)) (ē ▷ θ(σ̄))                  */
export function constructorPush(heap: Heap, { expr, coercion, span }: Cast): Expr {
  const { name, args } = constructed(heap, expr);
  const parameters = new Parameters(heap.typeOf(con(name)));
  const lifting = new Lifting(heap, changedUniversals(heap, coercion, parameters));
  const pushed = args.map((arg): Argument => {
    if (isTerm(arg)) return cast(arg, lifting.lift(parameters.takeTerm() as LintType, "representational"));
    if (arg.tag === "CoercionArgument") {
      const { left, right, role } = parameters.takeCoercion() ?? heap.sidesOf(arg.coercion);
      return coercionArgument(trans([sym(lifting.lift(left, role)), arg.coercion, lifting.lift(right, role)]));
    }
    if (lifting.changesPartOf(parameters.nextBinder()?.kind as LintType)) throw needsKindCoercion();
    parameters.giveType(lintType(heap.scope, arg.type));
    return arg;
  });
  if (tupleSize(name)) return { tag: "Tuple", items: pushed.filter(isTerm), span };
  const universals = allArguments(heap.sidesOf(coercion).right).map((type) => typeArgument(heap.written(type)));
  return applied(con(name), [...universals, ...pushed], span);
}

/** Gives `parameters` the universal types, with a variable for each that the coercion changes. */
function changedUniversals(heap: Heap, coercion: Coercion, parameters: Parameters): Map<LintType, Change> {
  const sides = heap.sidesOf(coercion);
  const [from, to] = [spine(sides.left), spine(sides.right)];
  if (from.kinds.some((kind, i) => kind !== to.kinds[i])) throw needsKindCoercion();
  for (const kind of from.kinds) parameters.giveType(kind);
  const changes = new Map<LintType, Change>();
  for (const [i, left] of from.args.entries()) {
    const type = left === to.args[i] ? left : new Variable("changed", kindOf(left));
    if (type !== left) changes.set(type, { left, right: to.args[i], coercion: decomp(heap, i + 1, coercion) });
    parameters.giveType(type);
  }
  return changes;
}
