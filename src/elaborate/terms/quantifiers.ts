/** Opening polymorphic types: with rigid variables and givens to check a term, with unknowns and wanteds to use one. */
import { lambda } from "../../core/build.js";
import type { Span } from "../../core/span.js";
import type { Binder, Expr } from "../../core/tree.js";
import { assumption, type Given } from "../../types/evidence.js";
import { headOf, resolve, spine } from "../../types/inspect.js";
import { mapEquation, Substitution, substitute, zonk } from "../../types/substitution.js";
import {
  boundLevel,
  type Con,
  type Equation,
  forall,
  isEquation,
  type Predicate,
  Rigid,
  type Ty,
} from "../../types/types.js";
import {
  type Dictionary,
  type Implication,
  type InstanceUse,
  isDictionary,
  type Parameter,
} from "../constraints/implication.js";
import { applyForall, unify } from "../constraints/unify.js";
import type { Emitter } from "../emit/emitter.js";
import { type Build, type BuildArgument, Variable } from "../scope/entities.js";
import type { Inference } from "./inference.js";

export function isPolytype(type: Ty): boolean {
  const { tag } = type.tag === "Meta" ? resolve(type) : type;
  return tag === "Forall" || tag === "Qualified";
}

export function assumeEquation(scope: Implication, { left, right }: Equation, name: string, span: Span): Given {
  const given = { name, left, right, span };
  scope.givens.push(given);
  scope.barrier = scope.level;
  return given;
}

/** A dictionary brings its superclasses with it. */
function assumeDictionary(cx: Inference, scope: Implication, constraint: Ty, span: Span): Dictionary {
  const { head, args } = spine(constraint);
  const con = cx.globals.classes.get(head as Con);
  const instance = new Substitution(con?.universals ?? [], args);
  const dictionary = {
    variable: new Variable(`d${(head as Con).name}`, constraint),
    con,
    equalities: (con?.equalities ?? []).map((equality) => {
      return assumeEquation(
        scope,
        mapEquation(equality, (type) => instance.apply(type)),
        "g",
        span,
      );
    }),
    superclasses: (con?.classes ?? []).map((superclass) =>
      assumeDictionary(cx, scope, instance.apply(superclass), span),
    ),
  };
  scope.dictionaries.push(dictionary);
  return dictionary;
}

export function assumePredicate(
  cx: Inference,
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

/** Opens the outermost `forall` and the context after it in the current scope, and returns what remains. */
export function skolemise(cx: Inference, sigma: Ty, span: Span, bindNames: boolean): Ty {
  const scope = cx.current;
  let type = resolve(sigma);
  if (type.tag === "Forall") {
    scope.variables = type.binders.map((binder) => new Rigid(binder.name, binder.kind, scope.level));
    if (bindNames)
      for (let i = 0; i < type.binders.length; i++) cx.types.bind(type.binders[i].name, scope.variables[i]);
    type = resolve(applyForall(type, scope.variables));
  }
  for (; type.tag === "Qualified"; type = resolve(type.body)) assumePredicate(cx, scope, type.predicate, span);
  return type;
}

/** The lambda that binds a scope's variables and evidence around `body`. */
export function abstractOver(scope: Implication, body: Build, span: Span): Build {
  return (out) => {
    const typeBinders = out.bindTypes(scope.variables, span);
    const inner = out.withSharing(scope, span, () => {
      if (scope.parameters.length === 0) return body(out);
      const binders = scope.parameters.map((parameter) => out.bindParameter(parameter, span, true));
      return joinLambdas(binders, withSuperclasses(out, scope.parameters, body, span), span);
    });
    out.unbindAll(scope);
    return joinLambdas(typeBinders, inner, span);
  };
}

export function joinLambdas(binders: readonly Binder[], body: Expr, span: Span): Expr {
  if (binders.length === 0) return body;
  return body.tag === "Lambda" ? lambda(binders.concat(body.binders), body.body, span) : lambda(binders, body, span);
}

function needsOpening({ equalities, superclasses }: Dictionary): boolean {
  return equalities.length > 0 || superclasses.some((inner) => inner.variable.isUsed || needsOpening(inner));
}

/** Takes apart, by `case`, each dictionary whose superclasses `body` needs. */
export function withSuperclasses(out: Emitter, parameters: readonly Parameter[], body: Build, span: Span): Expr {
  if (!parameters.some(isDictionary)) return body(out);
  const index = parameters.findIndex((parameter) => isDictionary(parameter) && needsOpening(parameter));
  const dictionary = parameters[index];
  if (index < 0 || !isDictionary(dictionary) || !dictionary.con) return body(out);
  const inside = [...dictionary.equalities, ...dictionary.superclasses];
  const binders = [
    ...inside.map((parameter) => out.bindParameter(parameter, span, false)),
    ...dictionary.con.fields.map((): Binder => ({ tag: "TermBinder", name: undefined, span })),
  ];
  const inner = withSuperclasses(out, [...dictionary.superclasses, ...parameters.slice(index + 1)], body, span);
  for (const parameter of inside) out.unbindParameter(parameter);
  const pattern = { tag: "ConPattern", name: dictionary.con.coreName, binders, span } as const;
  return {
    tag: "Case",
    scrutinee: out.reference(dictionary.variable, span),
    alternatives: [{ pattern, body: inner, span }],
    span,
  };
}

/** A scope's own variables and evidence, as the arguments of something that abstracts over them. */
export function argumentsOf(scope: Implication, span: Span): BuildArgument[] {
  return [
    ...scope.variables.map((variable) => typeArgument(variable, span)),
    ...scope.parameters.map((parameter): BuildArgument => {
      if (isDictionary(parameter)) return (out) => out.reference(parameter.variable, span);
      return (out) => ({ tag: "CoercionArgument", coercion: out.evidence(assumption(parameter), span), span });
    }),
  ];
}

export function typeArgument(type: Ty, span: Span): BuildArgument {
  return (out) => ({ tag: "TypeArgument", type: out.typeAt(type, span), span });
}

/** The argument that proves a predicate of `name`'s type. */
export function wantPredicate(
  cx: Inference,
  predicate: Predicate,
  span: Span,
  name: string | undefined,
  parent?: InstanceUse,
): BuildArgument {
  if (!isEquation(predicate)) {
    wantSuperclassEqualities(cx, predicate, span);
    return cx.wantDictionary(predicate, span, name, parent);
  }
  const evidence = unify(cx, { cause: "context", left: predicate.left, right: predicate.right, span, name });
  return (out) => ({ tag: "CoercionArgument", coercion: out.evidence(evidence, span), span });
}

/** They hold whenever the class constraint does, so they may fix its unification variables. */
function wantSuperclassEqualities(cx: Inference, constraint: Ty, span: Span): void {
  const con = cx.globals.classes.get(headOf(constraint) as Con);
  if (!con || con.equalities.length + con.classes.length === 0) return;
  const instance = new Substitution(con.universals, spine(constraint).args);
  for (const equality of con.equalities) {
    const { left, right } = mapEquation(equality, (type) => instance.apply(type));
    cx.want(left, right, { cause: "superclass", left, right, span });
  }
  for (const superclass of con.classes) wantSuperclassEqualities(cx, instance.apply(superclass), span);
}

/** Closes a type over rigid variables. */
export function quantify(variables: readonly Rigid[], body: Ty): Ty {
  const binders = variables.map((variable) => new Rigid(variable.name, variable.kind, boundLevel));
  return forall(binders, substitute(zonk(body), variables, binders));
}
