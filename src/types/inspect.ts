/** Looks at the top of a type, through the unification variables that are solved. */
import { type App, arrow, type Con, Has, predicateTypes, type Ty } from "./types.js";

/** Follows solved unification variables at the top of a type. */
export function resolve(type: Ty): Ty {
  if (type.tag !== "Meta" || !type.solution) return type;
  let end: Ty = type.solution;
  while (end.tag === "Meta" && end.solution) end = end.solution;
  for (let link: Ty = type; link.tag === "Meta" && link !== end; ) {
    const next = link.solution as Ty;
    link.solution = end;
    link = next;
  }
  return end;
}

/** Whether the type is a function as it stands, without looking into unification variables. */
export function isFunction(type: Ty): type is App & { readonly fun: App } {
  return type.tag === "App" && type.fun.tag === "App" && type.fun.fun === arrow;
}

export function asFunction(type: Ty): { from: Ty; to: Ty } | undefined {
  if (isFunction(type)) return { from: type.fun.arg, to: type.arg };
  const whole = resolve(type);
  if (whole.tag !== "App") return undefined;
  const partial = resolve(whole.fun);
  return partial.tag === "App" && resolve(partial.fun) === arrow ? { from: partial.arg, to: whole.arg } : undefined;
}

export function spine(type: Ty): { head: Ty; args: Ty[] } {
  const args: Ty[] = [];
  let head = resolve(type);
  for (; head.tag === "App"; head = resolve(head.fun)) args.push(head.arg);
  return { head, args: args.reverse() };
}

/** Whether the last argument is an `@` argument. Then the type is no application, for `left`, `right` or `f a`. */
export function isKindApplication(type: Ty): boolean {
  if (!(type.flags & Has.kindArgument) || type.tag !== "App") return false;
  let [head, count]: [Ty, number] = [type, 0];
  for (; head.tag === "App"; head = head.fun) count++;
  return head.tag === "Con" && count <= head.kindArity;
}

/** Whether the top of the type is injective and generative, so that two such types can be compared by their parts. */
export function isConstructed(type: Ty): type is Con | App {
  return type.tag === "Con" || type.tag === "App";
}

export function isQuantified({ tag }: Ty): boolean {
  return tag === "Forall" || tag === "Qualified";
}

export function children(type: Ty): readonly Ty[] {
  switch (type.tag) {
    case "App":
      return [type.fun, type.arg];
    case "FamilyApp":
      return type.args;
    case "Forall":
      return type.kindFlags === 0 ? [type.body] : [...type.binders.map(({ kind }) => kind), type.body];
    case "Qualified":
      return [...predicateTypes(type.predicate), type.body];
    default:
      return [];
  }
}

export function headOf(type: Ty): Ty {
  let head = resolve(type);
  while (head.tag === "App") head = resolve(head.fun);
  return head;
}

/** Whether no other form of type has its representation. */
export function isGenerative(type: Ty): boolean {
  const head = headOf(type);
  return isQuantified(head) || (head.tag === "Con" && head.sort !== "newtype" && head.sort !== "data family");
}
