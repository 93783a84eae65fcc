/** The rules that bind variables. A term is substituted if that repeats no work, and is otherwise shared under a new name. */
import { lambda, variable } from "../../core/build.js";
import type { Argument, Bind, Binder, Expr, Tagged, Type } from "../../core/tree.js";
import { Parameters } from "../../lint/parameters.js";
import { lintType } from "../../lint/rules/kinds.js";
import type { LintType } from "../../lint/types.js";
import { applied, constructorOf, isAtom, isTerm, typeArgument, uncast, withParts } from "./forms.js";
import type { Heap } from "./heap.js";
import { movableArguments, movableParts } from "./parts.js";
import { type Next, reduction } from "./reduction.js";
import { Substitution } from "./substitute.js";
import { usesOf } from "./uses.js";

function standIn(heap: Heap, name: string | undefined, value: Expr, scope: Expr): Expr {
  if (name === undefined || isAtom(value)) return value;
  const { count, isRepeated } = usesOf(name, scope);
  return count > 1 || (isRepeated && value.tag !== "Lambda") ? heap.share(name, value) : value;
}

/** There is an argument of the right sort for each binder. */
export function bound(heap: Heap, binders: readonly Binder[], args: readonly Argument[], body: Expr): Expr {
  const substitution = new Substitution(heap);
  for (const [i, binder] of binders.entries()) {
    const arg = args[i];
    if (isTerm(arg)) substitution.set(binder, standIn(heap, binder.name, arg, body));
    else substitution.set(binder, arg.tag === "TypeArgument" ? arg.type : arg.coercion);
  }
  return substitution.expr(body);
}

/**  (λx. e) a ⟶ [a/x]e     (Λa. e) @t ⟶ [t/a]e     (λg. e) @~γ ⟶ [γ/g]e           Beta, TBeta, CBeta
 *
 * One step takes all the neighbouring arguments of one sort. `head` is `fun`, perhaps with an annotation. */
export function beta(heap: Heap, head: Expr, fun: Tagged<Expr, "Lambda">, args: readonly Argument[]): Expr {
  const { binders, body, span } = fun;
  let count = 1;
  while (count < args.length && binders[count]?.tag === binders[0].tag) count++;
  const taken = args.slice(0, count);
  const result = bound(
    heap,
    binders.slice(0, count),
    movableArguments(heap, head, taken),
    lambda(binders.slice(count), body, span),
  );
  if (count === args.length) return result;
  const inner = heap.movable(result, () => heap.typeOf(applied(head, taken)));
  return applied(inner, args.slice(count), span);
}

/** A type or a coercion has a name because it is large or is used twice, so it stays shared. */
export function letIn(heap: Heap, { binds, body, span }: Tagged<Expr, "Let">): Expr {
  const substitution = new Substitution(heap);
  for (const [i, written] of binds.entries()) {
    const bind: Bind = substitution.bind(written);
    if (bind.tag !== "TermBind") substitution.set(bind, variable(heap.shareEvidence(bind), span));
    else {
      const value = heap.movable(bind.value, () => heap.read(bind.type as Type));
      substitution.set(bind, standIn(heap, bind.name, value, { tag: "Let", binds: binds.slice(i + 1), body, span }));
    }
  }
  return substitution.expr(body);
}

export function letRecIn(heap: Heap, { binds, body }: Tagged<Expr, "LetRec">): Expr {
  const substitution = new Substitution(heap);
  const renamed = binds.map((bind) => ({ ...bind, name: heap.fresh(bind.name) }));
  for (const [i, bind] of binds.entries()) substitution.set(bind, variable(renamed[i].name, bind.span));
  heap.shareRecursively(renamed.map((bind) => substitution.bind(bind)));
  return substitution.expr(body);
}

/** A value is copied to where its name is used, so what is still to be evaluated in it is shared first. */
export function shareWork(heap: Heap, value: Expr): Next {
  const namesBefore = heap.added.length;
  const sharing = (whole: Expr): Expr => withParts(whole, movableParts(heap, whole).map(copiable));
  const copiable = (part: Expr): Expr => {
    if (isAtom(part) || part.tag === "Lambda") return part;
    return constructorOf(uncast(part)) === undefined ? heap.share("x", part) : sharing(part);
  };
  const shared = sharing(value);
  return heap.added.length > namesBefore ? reduction("Share", value, shared) : undefined;
}

/** Applies a polymorphic term to a new type variable for each of its own. */
export function atArbitraryTypes(heap: Heap, expr: Expr): Expr {
  const [parameters, args] = [new Parameters(heap.typeOf(expr)), [] as Argument[]];
  for (let binder = parameters.nextBinder(); binder; binder = parameters.nextBinder()) {
    const type = heap.arbitraryType(binder.kind);
    parameters.giveType(lintType(heap.scope, type));
    args.push(typeArgument(type));
  }
  return applied(expr, args);
}

/** Work under a type abstraction is done once for each type, so a polymorphic value that needs itself is found out. */
export function sharedInstance(heap: Heap, name: string, args: readonly Argument[]): Expr {
  const types: LintType[] = [];
  for (let arg = args[0]; arg?.tag === "TypeArgument"; arg = args[types.length])
    types.push(lintType(heap.scope, arg.type));
  const key = JSON.stringify([name, ...types.map(({ id }) => id)]);
  const instance =
    heap.instances.get(key) ?? heap.share(name, applied(heap.valueOf(name), args.slice(0, types.length)));
  heap.instances.set(key, instance);
  return applied(instance, args.slice(types.length));
}
