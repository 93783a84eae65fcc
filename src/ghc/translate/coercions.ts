/** GHC's coercions as FC's, which carry no roles. Each part of the original is in the result, for Lint to check. */
import { transitivity } from "../../core/build.js";
import { arrowName } from "../../core/names.js";
import { count, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Coercion, Role, SharingBind, Tagged } from "../../core/tree.js";
import { forgottenOfFUN, isEquality, isEqualityHead, isFUN, isStar, isTYPE } from "../core/known.js";
import { lift, refl } from "../core/lifting.js";
import { sideOf } from "../core/sides.js";
import type { CoreCoercion, CoreType, CoVar, Lifted, TypeHead, Variable } from "../core/tree.js";
import { isDependent, substitute, substitutionOf } from "../core/types.js";
import { etaExpanded } from "./axioms.js";
import { forgetsPartOf, mayMeet } from "./forgetting.js";
import type { Scope } from "./scope.js";
import {
  argumentsNeeded,
  roleOfEquality,
  translateAlike,
  translateBinder,
  translateHead,
  translateType,
} from "./types.js";
import { unsupported } from "./unsupported.js";

export interface CoercionScope extends Scope {
  /** The nearest place that Core has. */
  readonly span: Span;
  readonly nameOfGiven: (variable: CoVar) => string;
  /** The lifted coercions that a `let` has named. */
  readonly shared: Map<Lifted, string>;
}

type Of<Tag extends string> = CoreCoercion & { readonly tag: Tag };

export function translateCoercion(scope: CoercionScope, co: CoreCoercion): Coercion {
  const { span } = scope;
  const inner = (part: CoreCoercion): Coercion => translateCoercion(scope, part);
  switch (co.tag) {
    case "Refl":
      return { tag: "Refl", type: translateType(scope, co.type), span };
    case "CoVar":
      return { tag: "Var", name: scope.nameOfGiven(co), span };
    case "Lifted": {
      const name = scope.shared.get(co);
      return name === undefined ? inner(co.coercion) : { tag: "Var", name, span };
    }
    case "SymCo":
      return { tag: "Sym", coercion: inner(co.coercion), span };
    case "SubCo":
      return inner(co.coercion);
    case "TransCo":
      return chain([inner(co.first), inner(co.second)], span);
    case "TyConAppCo":
      return translateCongruence(scope, co.head, co.args);
    case "AppCo":
    case "AxiomInstCo":
      return translateApplied(scope, co, []);
    case "FunCo":
      return translateFunction(scope, co.from, co.to);
    case "ForAllCo":
      return translateForall(scope, co);
    case "PhantomCo": {
      if (co.kind) kindOf(co.kind);
      const types = [co.left, co.right].map((type) => translateType(scope, type));
      return { tag: "Inst", coercion: { tag: "Var", name: "phantom", span }, types, span };
    }
    case "NthCo":
      return translateNth(scope, co);
    case "LeftCo":
    case "RightCo":
      return translateHalf(scope, co);
    case "InstCo":
      return translateInst(scope, co);
    case "AxiomRuleCo":
      return unsupported("axiomRule");
    case "UnivCo":
      return unsupported("universal");
    case "GRefl":
    case "KindCo":
      return unsupported("kindCoercion");
    case "HoleCo":
      throw new Problem("not-explicit", span, "this coercion is a hole that GHC's type checker left");
  }
}

function chain(steps: readonly Coercion[], span: Span): Coercion {
  const flat = steps.flatMap((step) => (step.tag === "Trans" ? step.steps : step));
  return transitivity(flat, span);
}

/** Where FC has a type, GHC's coercion must be that type's reflexivity. */
function kindOf(co: CoreCoercion): CoreType {
  return co.tag === "Refl" ? co.type : unsupported("kindCoercion");
}

/** `body`, once Lint has checked coercions that it does not need. */
function afterChecking(scope: CoercionScope, unneeded: readonly CoreCoercion[], body: Coercion): Coercion {
  const binds = unneeded.filter(({ tag }) => tag !== "Refl").map((co) => bind(scope, co));
  return binds.length === 0 ? body : { tag: "Let", binds, body, span: scope.span };
}

function bind(scope: CoercionScope, co: CoreCoercion): SharingBind {
  const coercion = translateCoercion(scope, co);
  return { tag: "CoercionBind", name: scope.names.freshValue("co"), coercion, span: scope.span };
}

function translateCongruence(scope: CoercionScope, of: TypeHead, all: readonly CoreCoercion[]): Coercion {
  const whole: CoreType = { tag: "TyConApp", head: of, args: isTYPE(of) ? all.map((arg) => sideOf(arg, "left")) : [] };
  if (isStar(whole)) return afterChecking(scope, all, translateCoercion(scope, refl(whole)));
  const { head, rest } = translateHead(scope, of, all, kindOf);
  if (isFUN(of) && rest.length === 2) return translateFunction(scope, rest[0], rest[1]);
  return { ...head, args: rest.map((arg) => translateCoercion(scope, arg)), span: scope.span };
}

/** How many more arguments it must have before FC can write its sides. */
function argumentsLacking(co: CoreCoercion): number {
  switch (co.tag) {
    case "Refl":
      return co.type.tag === "TyConApp" ? argumentsNeeded(co.type.head) - co.type.args.length : 0;
    case "TyConAppCo":
      return argumentsNeeded(co.head) - co.args.length;
    case "AxiomInstCo":
      return argumentsNeeded(co.axiom.tyCon) - (co.axiom.branches[co.index]?.patterns.length ?? 0);
    case "AppCo":
      return argumentsLacking(co.fun) - 1;
    case "SymCo":
    case "SubCo":
      return argumentsLacking(co.coercion);
    case "TransCo":
      return Math.max(argumentsLacking(co.first), argumentsLacking(co.second));
    default:
      return 0;
  }
}

/** An argument that becomes `@` is no application in FC, so it is taken down to the heads that lack it. */
function translateApplied(scope: CoercionScope, co: CoreCoercion, args: readonly CoreCoercion[]): Coercion {
  if (co.tag === "AppCo") return translateApplied(scope, co.fun, [co.arg, ...args]);
  const lacking = Math.max(0, argumentsLacking(co));
  const head = translateCompleted(scope, co, args.slice(0, lacking));
  return args
    .slice(lacking)
    .reduce<Coercion>((fun, arg) => ({ tag: "App", fun, arg: translateCoercion(scope, arg), span: scope.span }), head);
}

function translateCompleted(scope: CoercionScope, co: CoreCoercion, args: readonly CoreCoercion[]): Coercion {
  if (co.tag === "AxiomInstCo") return translateAxiom(scope, co, args);
  if (args.length === 0) return translateCoercion(scope, co);
  switch (co.tag) {
    case "TyConAppCo":
      return translateCongruence(scope, co.head, [...co.args, ...args]);
    case "SymCo":
      return { tag: "Sym", coercion: translateApplied(scope, co.coercion, args.map(reversed)), span: scope.span };
    case "SubCo":
      return translateApplied(scope, co.coercion, args);
    case "TransCo": {
      const reached = args.map((arg) => refl(sideOf(arg, "right")));
      return chain([translateApplied(scope, co.first, args), translateApplied(scope, co.second, reached)], scope.span);
    }
    default: {
      const type = kindOf(co);
      if (type.tag !== "TyConApp") return unsupported("polymorphicKind");
      return translateCongruence(scope, type.head, [...type.args.map(refl), ...args]);
    }
  }
}

function reversed(coercion: CoreCoercion): CoreCoercion {
  return coercion.tag === "Refl" ? coercion : { tag: "SymCo", coercion };
}

function translateAxiom(scope: CoercionScope, co: Of<"AxiomInstCo">, added: readonly CoreCoercion[]): Coercion {
  const { span } = scope;
  const { axiom, index } = co;
  const branch = axiom.branches[index];
  if (branch?.variables.length !== co.args.length) {
    const fault = branch
      ? `takes ${count(branch.variables.length, "argument")}, but has ${co.args.length}`
      : `has no branch ${index}`;
    throw new Problem("bad-coercion", span, `the axiom \`${axiom.name}\` ${fault}`, { rule: "VarT" });
  }
  const { name, keeps } = scope.declare.branch(axiom, index);
  const { variables, patterns, right } = etaExpanded(axiom, branch);
  const args = [...co.args, ...added];
  if (args.length < variables.length) unsupported("polymorphicKind");
  const starts = args.map((arg) => sideOf(arg, "left"));
  if (index > 0) {
    const target = patterns.map((pattern) => substitute(substitutionOf(variables, starts), pattern));
    const earlier = axiom.branches.slice(0, index).map((each) => each.patterns);
    if (earlier.some((other) => forgetsPartOf([...other, ...target]) && mayMeet(other, target)))
      unsupported("forgotten");
  }
  return followedByLifting(scope, variables, args, right, axiom.role, () => {
    const types = starts.filter((_, i) => keeps[i]).map((type) => translateType(scope, type));
    const head = { tag: "Var", name, span } as const;
    return types.length === 0 ? head : { tag: "Inst", coercion: head, types, span };
  });
}

function translateInst(scope: CoercionScope, { coercion, arg }: Of<"InstCo">): Coercion {
  const instantiated = (): Coercion => {
    const types = [translateType(scope, sideOf(arg, "left"))];
    return { tag: "Inst", coercion: translateCoercion(scope, coercion), types, span: scope.span };
  };
  const end = arg.tag === "Refl" ? undefined : sideOf(coercion, "right");
  if (end?.tag !== "ForAllTy") return afterChecking(scope, [arg], instantiated());
  return followedByLifting(scope, [end.binder], [arg], end.body, "nominal", instantiated);
}

/** FC instantiates with types alone. `atStarts` does so with the left sides of `args`, and ends at an instance of `end`. */
function followedByLifting(
  scope: CoercionScope,
  variables: readonly Variable[],
  args: readonly CoreCoercion[],
  end: CoreType,
  role: Role,
  atStarts: () => Coercion,
): Coercion {
  if (args.every(({ tag }) => tag === "Refl")) return atStarts();
  const { span } = scope;
  const { coercion, uses } = lift(variables, args, end, role);
  const binds: SharingBind[] = [];
  for (const [lifted, times] of uses) {
    if (times === 1 || (times > 1 && lifted.coercion.tag === "CoVar")) continue;
    binds.push(bind(scope, lifted.coercion));
    scope.shared.set(lifted, binds[binds.length - 1].name);
  }
  const rest = coercion.tag === "Refl" ? [] : [translateCoercion(scope, coercion)];
  const body = chain([atStarts(), ...rest], span);
  return binds.length === 0 ? body : { tag: "Let", binds, body, span };
}

function translateForall(scope: CoercionScope, { binder, kind, body }: Of<"ForAllCo">): Coercion {
  if (binder.tag !== "TyVar") unsupported("kindCoercion");
  if (!translateAlike(scope, kindOf(kind), binder.type)) {
    const message = `the kind coercion of \`forall ${binder.name}\` does not start at that variable's kind`;
    throw new Problem("bad-coercion", scope.span, message, { rule: "Forall" });
  }
  const binders = [translateBinder(scope, binder)];
  return { tag: "Forall", binders, body: translateCoercion(scope, body), span: scope.span };
}

function translateFunction(scope: CoercionScope, from: CoreCoercion, to: CoreCoercion): Coercion {
  const { span } = scope;
  const given = equalityRelatedBy(from);
  if (!given) return { tag: "Con", name: arrowName, args: [from, to].map((co) => translateCoercion(scope, co)), span };
  const [left, right] = [0, 1].map((side) => translateSideOfEquality(scope, from, side));
  return { tag: "Qualified", ...roleOfEquality(given), left, right, body: translateCoercion(scope, to), span };
}

/** `~#` or `~R#`, if the coercion is between two such types. */
function equalityRelatedBy(co: CoreCoercion): TypeHead | undefined {
  switch (co.tag) {
    case "TyConAppCo":
      return isEqualityHead(co.head) ? co.head : undefined;
    case "SymCo":
    case "SubCo":
      return equalityRelatedBy(co.coercion);
    case "TransCo":
      return equalityRelatedBy(co.first);
    case "Refl":
    case "NthCo": {
      const type = sideOf(co, "left");
      return isEquality(type) ? type.head : undefined;
    }
    default:
      return undefined;
  }
}

/** An equality is no type in FC, so a coercion between two of them is one coercion for each side. */
function translateSideOfEquality(scope: CoercionScope, co: CoreCoercion, side: number): Coercion {
  const { span } = scope;
  const inner = (part: CoreCoercion): Coercion => translateSideOfEquality(scope, part, side);
  switch (co.tag) {
    case "Refl":
      if (!isEquality(co.type)) return unsupported("coercionValue");
      return inner({ tag: "TyConAppCo", head: co.type.head, args: co.type.args.map(refl) });
    case "TyConAppCo":
      if (!isEqualityHead(co.head) || co.args.length !== 4) return unsupported("coercionValue");
      if (!translateAlike(scope, kindOf(co.args[0]), kindOf(co.args[1]))) unsupported("heterogeneous");
      return translateCoercion(scope, co.args[2 + side]);
    case "SymCo":
      return { tag: "Sym", coercion: inner(co.coercion), span };
    case "SubCo":
      return inner(co.coercion);
    case "TransCo":
      return chain([inner(co.first), inner(co.second)], span);
    case "NthCo":
      if (co.index !== forgottenOfFUN || sideOf(co.coercion, "left").tag !== "FunTy")
        return unsupported("coercionValue");
      return { tag: "Decomp", index: side + 1, coercion: translateCoercion(scope, co.coercion), span };
    default:
      return unsupported("coercionValue");
  }
}

function translateNth(scope: CoercionScope, { index, coercion: whole }: Of<"NthCo">): Coercion {
  if (equalityRelatedBy(whole)) {
    if (index < 2) unsupported("kindCoercion");
    if (index > 3) throw new Problem("bad-coercion", scope.span, `an equality has no argument ${index}`);
    const [taken, other] = [index - 2, 3 - index].map((side) => translateSideOfEquality(scope, whole, side));
    if (whole.tag === "NthCo" || other.tag === "Refl") return taken;
    const { span } = scope;
    const binds = [{ tag: "CoercionBind", name: scope.names.freshValue("co"), coercion: other, span } as const];
    return { tag: "Let", binds, body: taken, span };
  }
  const coercion = translateCoercion(scope, whole);
  return { tag: "Decomp", index: positionOf(scope, whole, index), coercion, span: scope.span };
}

/** GHC counts from 0, and counts what is forgotten or becomes `@`. */
function positionOf(scope: CoercionScope, whole: CoreCoercion, index: number): number {
  const type = sideOf(whole, "left");
  if (type.tag === "ForAllTy" || isStar(type)) return unsupported("kindCoercion");
  if (type.tag === "FunTy" || (type.tag === "TyConApp" && isFUN(type.head))) {
    if (index < forgottenOfFUN) unsupported("kindCoercion");
    if (type.tag !== "FunTy" || !isEquality(type.from)) return index - forgottenOfFUN + 1;
    return index === forgottenOfFUN ? unsupported("coercionValue") : index - forgottenOfFUN + 2;
  }
  if (type.tag !== "TyConApp") return index + 1;
  const end = sideOf(whole, "right");
  const dependent = type.args.flatMap((_, i) => (isDependent(type.head, i) ? i : []));
  const differs = (i: number): boolean =>
    end.tag === "TyConApp" &&
    end.head === type.head &&
    i in end.args &&
    !translateAlike(scope, type.args[i], end.args[i]);
  if (dependent.some((i) => i === index || differs(i))) unsupported("kindCoercion");
  return index + 1 - dependent.filter((i) => i < index).length;
}

function translateHalf(scope: CoercionScope, co: Of<"LeftCo" | "RightCo">): Tagged<Coercion, "Left" | "Right"> {
  const coercion = translateCoercion(scope, co.coercion);
  for (const type of [sideOf(co.coercion, "left"), sideOf(co.coercion, "right")])
    if (type.tag === "TyConApp" && type.args.length > 0 && type.args.length <= argumentsNeeded(type.head))
      unsupported("kindCoercion");
  return { tag: co.tag === "LeftCo" ? "Left" : "Right", coercion, span: scope.span };
}
