/** Bindings without a signature: their types are inferred, then closed over what nothing else determines. */

import { lambda } from "../../core/build.js";
import { freeVariables } from "../../core/dependencies.js";
import { components } from "../../core/graph.js";
import { NameSupply } from "../../core/names.js";
import type { Span } from "../../core/span.js";
import type { Expr, Sugar, Type } from "../../core/sugar.js";
import type { Evidence } from "../../types/evidence.js";
import { defaultKind, promote } from "../../types/kinds.js";
import { mapPredicate, metasOf, zonk } from "../../types/substitution.js";
import { Has, type Meta, type Predicate, predicateTypes, qualified, Rigid, type Ty } from "../../types/types.js";
import { inDependencyOrder, kindUnknownsOf, unknownsBehind } from "../../types/variables.js";
import { type Implication, zonkedGivens } from "../constraints/implication.js";
import { leftOverPredicates, withoutRedundant } from "../constraints/left-overs.js";
import { assumePredicate } from "../constraints/predicates.js";
import { solveWithin } from "../constraints/solve.js";
import { anonymous } from "../constraints/store.js";
import { noteUndetermined } from "../constraints/unsolved.js";
import { abstractOver } from "../emit/build.js";
import type { Build } from "../emit/emitter.js";
import { requireWellScoped } from "../kinding/open-kinds.js";
import { bindTypeVariable, readSignature } from "../kinding/read-type.js";
import type { RecursiveUse, Variable } from "../scope/entities.js";
import { checkAmbiguity, checkMemberAmbiguity } from "./ambiguity.js";
import { bindsQuantifiers, check, infer, inferRho } from "./expressions.js";
import type { Inference } from "./inference.js";
import { typeBindersFrom } from "./lambda.js";
import { quantify, skolemise } from "./quantifiers.js";

const letters = [..."abcdefghijklmnopqrs"];

export interface Unsigned {
  readonly name: string;
  readonly value: Expr;
  readonly span: Span;
  readonly variable: Variable;
  /** A signature with `_` in it. */
  readonly partialType?: Type | undefined;
}

/** The definitions in groups that refer to each other, each after the groups that it uses. */
export function groupsOf<D extends Unsigned>(definitions: readonly D[]): { members: D[]; isRecursive: boolean }[] {
  const byName = new Map(definitions.map((definition) => [definition.name, definition]));
  const uses = ({ value }: D): D[] => [...freeVariables(value)].flatMap((name) => byName.get(name) ?? []);
  return components(definitions, uses).map((members) => ({
    members,
    isRecursive: members.length > 1 || freeVariables(members[0].value).has(members[0].name),
  }));
}

/** Sets the type of each member's variable, and returns the definitions. */
export function inferGroup(
  cx: Inference,
  members: readonly Unsigned[],
  isRecursive: boolean,
  generalise: boolean,
  isLocal = false,
): Build[] {
  const scope = generalise ? cx.enter("inferred", members[0].span) : undefined;
  const uses = members.map((): RecursiveUse => ({ generalisation: undefined, normalisation: [] }));
  let builds: Build[];
  const mark = cx.types.mark;
  const values = members.map(({ value, partialType }) => (scope && !partialType ? openTypeLambda(cx, value) : value));
  if (isRecursive || members[0].partialType) {
    for (const [i, { variable, partialType }] of members.entries()) {
      variable.type = partialType ? openPartialSignature(cx, partialType) : cx.newMeta();
      variable.recursiveUse = uses[i];
    }
    builds = members.map(({ variable }, i) => check(cx, values[i], variable.type));
    for (const { variable } of members) variable.recursiveUse = undefined;
  } else {
    const [[{ variable }], [value]] = [members, values];
    // An explicit program leaves the type off a `let` without meaning it to be instantiated.
    const keepsQuantifiers =
      !cx.policies.instantiatesEagerly && (scope?.level !== 1 || bindsQuantifiers(members[0].value));
    const term = keepsQuantifiers ? infer(cx, value) : inferRho(cx, value);
    variable.type = term.type;
    builds = [term.build];
  }
  cx.types.restore(mark);
  if (!scope) return builds;
  cx.leave();
  const normalise = (): void => {
    // What a signature says is kept as it is.
    for (const [i, { variable, span, partialType }] of members.entries())
      if (!partialType) uses[i].normalisation.push(...normaliseType(cx, scope, variable, span));
  };
  solveWithin(cx, scope, isLocal);
  normalise();
  const context = closeOver(cx, scope, members);
  if (scope.givens.length > 0) normalise();
  return members.map(({ variable, span }, i) => {
    const body = variable.type;
    variable.type = quantify(scope.variables, qualified(context, body));
    variable.isInferred = !members[i].partialType;
    if (members.length > 1) checkMemberAmbiguity(cx, scope.variables, context, body, span);
    else checkAmbiguity(cx, variable.type, span);
    uses[i].generalisation = { over: scope, span };
    const normalised: Build = (out) =>
      uses[i].normalisation.reduce((term, step) => out.cast(term, step, span), builds[i](out));
    return abstractOver(scope, normalised, span);
  });
}

/** Reduces the families in an inferred type, and returns the evidence for that if there is any. */
function normaliseType(cx: Inference, scope: Implication, variable: Variable, span: Span): Evidence[] {
  const { env, current } = cx;
  const left = zonk(variable.type);
  if (!(left.flags & Has.family) || !env.insertsCasts) return [];
  const solver = env.solverFor(undefined);
  solver.assume(zonkedGivens(scope));
  const right = solver.normalForm(left);
  if (right === left) return [];
  variable.type = right;
  cx.current = scope;
  const evidence = cx.want(left, right, { cause: "cast", left, right, span });
  cx.current = current;
  return [evidence];
}

/** The type variables that a definition binds come first in its type, before those that are inferred. */
function openTypeLambda(cx: Inference, value: Expr): Expr {
  if (value.tag !== "Lambda") return value;
  const scope = cx.current;
  const own = typeBindersFrom(value, 0).map((binder) => bindTypeVariable(cx, binder, scope.level));
  scope.variables = [...scope.variables, ...own];
  return own.length === 0 ? value : lambda<Sugar>(value.binders.slice(own.length), value.body, value.span);
}

/** Its variables and context become those of the group's scope, so that a `_` may stand for a type that mentions them. */
function openPartialSignature(cx: Inference, written: Type): Ty {
  const earlier = cx.current.variables;
  const { type, bindsVariables } = readSignature(cx, written);
  const rho = skolemise(cx, type, written.span, bindsVariables);
  if (cx.current.variables !== earlier) cx.current.variables = [...earlier, ...cx.current.variables];
  return rho;
}

/** Turns the unknowns that nothing outside can determine into the scope's variables, and returns its context. */
function closeOver(cx: Inference, scope: Implication, members: readonly Unsigned[]): Predicate[] {
  const outerLevel = cx.current.level;
  const isLocal = (meta: Meta): boolean => meta.level > outerLevel;
  let leftOver = leftOverPredicates(cx, scope);
  if (members.some(({ value }) => value.tag === "Restricted")) {
    promote(metasOf(leftOver.flatMap(predicateTypes).map(zonk)), outerLevel);
    leftOver = [];
  }
  requireWellScoped(scope.variables, scope.span);
  const types = members.map(({ variable }) => variable.type);
  const kinds = new Set(
    kindUnknownsOf([...scope.variables, ...types, ...leftOver.flatMap(predicateTypes)]).filter(isLocal),
  );
  if (!cx.policies.generalisesKinds) kinds.forEach(defaultKind);
  const metas = new Set(unknownsBehind([...scope.variables, ...types]).filter(isLocal));
  const metasOfEach = leftOver.map((predicate) => unknownsBehind(predicateTypes(predicate)).filter(isLocal));
  const isConnected = (i: number): boolean => metasOfEach[i].some((meta) => metas.has(meta));
  for (let size = -1; size !== metas.size; ) {
    size = metas.size;
    for (const [i, others] of metasOfEach.entries()) if (isConnected(i)) for (const meta of others) metas.add(meta);
  }
  const connected = leftOver.filter((_, i) => isConnected(i));
  noteUndetermined(cx, scope, metas);
  const names = new NameSupply();
  const hinted = new Set([...metas].map((meta) => meta.name));
  for (const { name } of scope.variables) names.fresh(name);
  const generalised = inDependencyOrder([...metas]).map((meta) => {
    const letter = meta.name === anonymous ? letters.find((each) => !names.has(each) && !hinted.has(each)) : undefined;
    meta.solution = new Rigid(names.fresh(letter ?? meta.name), zonk(meta.kind), scope.level, kinds.has(meta));
    return meta.solution as Rigid;
  });
  scope.variables = inDependencyOrder([...scope.variables, ...generalised]);
  const written = [...scope.givens];
  const context = withoutRedundant(
    cx,
    connected.map((predicate) => mapPredicate(predicate, zonk)),
  );
  for (const predicate of context) assumePredicate(cx, scope, predicate, scope.span);
  return [...written, ...context];
}
