/** What declarations depend on. */
import { freeTypeVariables as freeInFc } from "./free-variables.js";
import { none } from "./lists.js";
import type { Argument, Binder, Expr, Type } from "./sugar.js";
import type * as tree from "./tree.js";

/** Haskell's own nodes are passed over: its front end has already bound every variable. */
export function freeTypeVariables(types: readonly Type[], bound: readonly tree.TypeBinder[] = []): tree.TypeBinder[] {
  return freeInFc(types as readonly tree.Type[], bound);
}

/** Every occurrence of a variable, type constructor or promoted constructor, from left to right, kinds included. */
export function typeNamesIn(types: readonly Type[], tag: "Var" | "Con" | "Promoted", found: string[] = []): string[] {
  for (let i = 0; i < types.length; i++) {
    const type = types[i];
    if (type.tag === tag) found.push(type.name);
    if (type.tag === "App") typeNamesIn(type.args, tag, typeNamesIn([type.head], tag, found));
    else if (type.tag !== "Var") typeNamesIn(subtypes(type), tag, found);
  }
  return found;
}

export type NamedType = tree.Tagged<Type, "Con" | "Promoted">;

/** Every occurrence of a type's name or a promoted constructor, kinds included. */
export function namedTypesIn(types: readonly Type[], found: NamedType[] = []): NamedType[] {
  for (let i = 0; i < types.length; i++) {
    const type = types[i];
    if (type.tag === "Con" || type.tag === "Promoted") found.push(type);
    if (type.tag === "App") namedTypesIn(type.args, namedTypesIn([type.head], found));
    else if (type.tag !== "Var") namedTypesIn(subtypes(type), found);
  }
  return found;
}

function subtypes(type: Type): readonly Type[] {
  switch (type.tag) {
    case "Con":
    case "Promoted":
      return type.kindArgs ?? none;
    case "PromotedList":
      return type.items;
    case "Fun":
      return [type.from, type.to];
    case "Forall":
      return [...type.binders.flatMap(({ kind }) => kind ?? []), type.body];
    case "Qualified":
      return [...type.context.flatMap(({ left, right }) => [left, right]), type.body];
    case "Constrained":
      return [type.constraint, type.body];
    case "Kinded":
      return [type.type, type.kind];
    default:
      return [];
  }
}

const known = new WeakMap<object, ReadonlySet<string>>();

/** The free term variables. Those of a binding's right-hand side are remembered, since enclosing ones ask again. */
export function freeVariables(root: Expr): ReadonlySet<string> {
  const remembered = known.get(root);
  if (remembered) return remembered;
  const free = new Set<string>();
  const timesBound = new Map<string, number>();
  const use = (name: string): void => {
    if (!timesBound.get(name)) free.add(name);
  };
  const count = (names: readonly (string | undefined)[], change: number): void => {
    for (const name of names) if (name !== undefined) timesBound.set(name, (timesBound.get(name) ?? 0) + change);
  };
  const under = (names: readonly (string | undefined)[], body: Expr): void => {
    count(names, 1);
    visit(body);
    count(names, -1);
  };
  const termNames = (binders: readonly Binder[]): (string | undefined)[] =>
    binders.map((binder) => (binder.tag === "TermBinder" ? binder.name : undefined));

  function visit(expr: Argument): void {
    switch (expr.tag) {
      case "Var":
        use(expr.name);
        return;
      case "Lambda":
        under(termNames(expr.binders), expr.body);
        return;
      case "Let":
      case "LetRec": {
        const binds = expr.binds.flatMap((bind) => (bind.tag === "TermBind" ? [bind] : []));
        const names = binds.map((bind) => bind.name);
        if (expr.tag === "LetRec") count(names, 1);
        for (const bind of binds) {
          freeVariables(bind.value).forEach(use);
          if (expr.tag === "Let") count([bind.name], 1);
        }
        visit(expr.body);
        count(names, -1);
        return;
      }
      case "Case":
        visit(expr.scrutinee);
        for (const { pattern, body } of expr.alternatives) {
          under(
            pattern.tag === "Literal" ? [] : termNames(pattern.tag === "ConPattern" ? pattern.binders : [pattern]),
            body,
          );
        }
        return;
      case "Alias":
        use(expr.target);
        under([expr.name], expr.body);
        return;
      default:
        subterms(expr).forEach(visit);
    }
  }

  visit(root);
  known.set(root, free);
  return free;
}

/** The parts of a term that binds nothing. */
export function subterms(expr: Argument): readonly Argument[] {
  switch (expr.tag) {
    case "App":
      return [expr.head, ...expr.args];
    case "Cast":
    case "Annotated":
    case "Outside":
    case "Unforced":
    case "Monotyped":
    case "Generalised":
    case "Restricted":
      return [expr.expr];
    case "If":
      return [expr.condition, expr.consequent, expr.alternative];
    case "Tuple":
    case "List":
      return expr.items;
    case "Force":
      return [expr.subject, expr.body];
    case "Fallback":
      return [expr.first, expr.second];
    default:
      return [];
  }
}
