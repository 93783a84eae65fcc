/** Assuming and wanting the predicates of a context: equalities, and classes with their superclasses. */
import type { Span } from "../../core/span.js";
import type { Given } from "../../types/evidence.js";
import { headOf, spine } from "../../types/inspect.js";
import { Substitution, telescope } from "../../types/substitution.js";
import { type Con, type Equation, isEquation, type Predicate, type Rigid, type Ty } from "../../types/types.js";
import { type Dictionary, type Parameter, Variable } from "../scope/entities.js";
import type { Globals } from "../scope/globals.js";
import type { Witness } from "../scope/witnesses.js";
import type { ClassWanted, Implication, InstanceUse } from "./implication.js";
import type { ConstraintStore } from "./store.js";
import { unify } from "./unify.js";

export function assumeEquation(scope: Implication, { left, right, role }: Equation, name: string, span: Span): Given {
  const given = { name, left, right, role, span };
  scope.givens.push(given);
  scope.barrier = scope.level;
  return given;
}

/** A dictionary brings its superclasses with it. */
function assumeDictionary(
  cx: ConstraintStore,
  scope: Implication,
  constraint: Ty,
  span: Span,
  within: readonly Ty[] = [],
): Dictionary {
  const { head, args } = spine(constraint);
  const con = cx.globals.classes.get(head as Con);
  const instance = new Substitution(con?.universals ?? [], args);
  const dictionary = {
    variable: new Variable(`d${(head as Con).name}`, constraint),
    con,
    within,
    equalities: (con?.equalities ?? []).map((equality) =>
      assumeEquation(scope, instance.applyToEquation(equality), "g", span),
    ),
    superclasses: (con?.classes ?? []).map((superclass) =>
      assumeDictionary(cx, scope, instance.apply(superclass), span, [...within, constraint]),
    ),
  };
  scope.dictionaries.push(dictionary);
  return dictionary;
}

export function assumePredicate(
  cx: ConstraintStore,
  scope: Implication,
  predicate: Predicate,
  span: Span,
  name = "g",
): Parameter {
  const parameter = isEquation(predicate)
    ? assumeEquation(scope, predicate, name, span)
    : assumeDictionary(cx, scope, predicate, span);
  scope.parameters.push(parameter);
  return parameter;
}

/** What proves a predicate of `name`'s type. */
export function wantPredicate(
  cx: ConstraintStore,
  predicate: Predicate,
  span: Span,
  name: string | undefined,
  parent?: InstanceUse,
): Witness {
  if (isEquation(predicate))
    return unify(cx, {
      cause: "context",
      left: predicate.left,
      right: predicate.right,
      role: predicate.role,
      span,
      name,
    });
  wantSuperclassEqualities(cx, predicate, span);
  const depth = parent ? parent.wanted.depth + 1 : 0;
  const wanted: ClassWanted = {
    tag: "Dictionary",
    constraint: predicate,
    span,
    name,
    depth,
    parent,
    solution: undefined,
    stuck: undefined,
    consequences: undefined,
  };
  cx.current.classWanteds.push(wanted);
  return wanted;
}

/** The superclasses of a class constraint, equalities included. */
export function impliedBy({ classes }: Globals, constraint: Ty): Predicate[] {
  const con = classes.get(headOf(constraint) as Con);
  if (!con || con.equalities.length + con.classes.length === 0) return [];
  const instance = new Substitution(con.universals, spine(constraint).args);
  return [...con.equalities, ...con.classes].map((predicate) => instance.applyToPredicate(predicate));
}

/** They hold whenever the class constraint does, so they may fix its unification variables. */
function wantSuperclassEqualities(cx: ConstraintStore, constraint: Ty, span: Span): void {
  for (const implied of impliedBy(cx.globals, constraint)) {
    if (!isEquation(implied)) wantSuperclassEqualities(cx, implied, span);
    else if (!implied.role) cx.want(implied.left, implied.right, { cause: "superclass", ...implied, span });
  }
}

/** What a match has found for the variables of an instance, with an unknown for each that it has left open. */
export function withUnknowns(cx: ConstraintStore, parameters: readonly Rigid[], matched: Ty[]): Ty[] {
  if (!matched.some((arg, i) => arg === parameters[i])) return matched;
  return telescope<Ty>(parameters, (parameter, kind, i) => (matched[i] === parameter ? cx.newMeta(kind) : matched[i]));
}
