/** Looks at the top of a type, through the unification variables that are solved. */
import { arrowKind, type Kind, resolveKind, star, unifyKinds, unknownKind } from "./kinds.js";
import { type App, arrow, type Con, predicateTypes, type Ty } from "./types.js";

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

export function kindOf(type: Ty): Kind {
  switch (type.tag) {
    case "Con":
    case "Rigid":
    case "Meta":
      return type.kind;
    case "App": {
      const kind = resolveKind(kindOf(type.fun));
      if (kind.tag === "Arrow") return kind.to;
      const result = unknownKind();
      unifyKinds(kind, arrowKind([kindOf(type.arg)], result));
      return result;
    }
    case "FamilyApp":
      return type.family.result;
    case "Forall":
    case "Qualified":
      return star;
  }
}

export function sameKind(a: Ty, b: Ty): boolean {
  return unifyKinds(kindOf(a), kindOf(b));
}

/** Whether the top of the type is injective and generative, so that two such types can be compared by their parts. */
export function isConstructed(type: Ty): type is Con | App {
  return type.tag === "Con" || type.tag === "App";
}

export function children(type: Ty): readonly Ty[] {
  switch (type.tag) {
    case "App":
      return [type.fun, type.arg];
    case "FamilyApp":
      return type.args;
    case "Forall":
      return [type.body];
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

/** Whether two different constructed types could be equal. */
export function compatible(first: Ty, second: Ty): boolean {
  if (first.tag !== "App" || second.tag !== "App") return false;
  const a = headOf(first);
  const b = headOf(second);
  return a.tag === "Con" && b.tag === "Con" ? a === b : sameKind(first.arg, second.arg);
}
