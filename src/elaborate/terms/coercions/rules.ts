/**
 * Finds the types in a written coercion, so that each of its holes becomes a wanted. A fault is only noted here: the
 * coercion is passed on as written, for Lint to refuse and explain.
 */

import { phantomCoercion, phantomName } from "../../../core/phantom.js";
import { count } from "../../../core/problem.js";
import type { Span } from "../../../core/span.js";
import type { Coercion, Role, SharingBind, Tagged, Type } from "../../../core/tree.js";
import { applyAxiom } from "../../../types/axioms.js";
import { resolve, spine } from "../../../types/inspect.js";
import { applyForall, kindOf, promote, sameKind, unifyKinds } from "../../../types/kinds.js";
import { finerRole } from "../../../types/roles.js";
import { metasOf, telescope, zonk } from "../../../types/substitution.js";
import {
  type Equation,
  isEquation,
  qualified,
  type Rigid,
  roleOfArgument,
  star,
  type Ty,
} from "../../../types/types.js";
import { splitKindVariables } from "../../../types/variables.js";
import { identify } from "../../constraints/identify.js";
import type { Build, BuildCoercion } from "../../emit/emitter.js";
import { withLet } from "../../emit/evidence.js";
import { applyNamed, applyType, requireKind, requireSaturated } from "../../kinding/apply-type.js";
import {
  bindTypeVariable,
  openKind,
  readEquality,
  readNamed,
  readType,
  readTypeOfKind,
} from "../../kinding/read-type.js";
import { kindVariablesOf, type TypeEntity } from "../../scope/entities.js";
import type { Inference } from "../inference.js";
import { quantify } from "../quantifiers.js";
import { decompose, halve, premiseRole } from "./decomposition.js";
import { doubt, type Hints, type Place, type Proof, requireSides } from "./doubts.js";
import { castPlace, derivedPlace, inferHole, nominalPlace, wantHoles } from "./holes.js";

type Congruence = Tagged<Coercion, "Con" | "Promoted">;

export function checkCoercion(cx: Inference, coercion: Coercion, needed: Equation, use: string): BuildCoercion {
  const holes = cx.holes.length;
  const build = checkInPlace(cx, coercion, needed, needed.role ? castPlace : nominalPlace, use);
  wantHoles(cx, holes);
  return build;
}

function checkInPlace(cx: Inference, coercion: Coercion, needed: Equation, place: Place, use: string): BuildCoercion {
  const proof = inferCoercion(cx, coercion, { left: needed.left, right: needed.right, place });
  requireSides(cx, coercion, proof, needed, use);
  return proof.build;
}

export function inferCoercion(cx: Inference, coercion: Coercion, hints: Hints): Proof {
  const proof = inferByRule(cx, coercion, hints);
  if (coercion.tag !== "Hole") cx.writtenEvidence.push(coercion.span);
  cx.observe?.({ sort: "coercion", coercion, equation: proof });
  return proof;
}

function inferByRule(cx: Inference, co: Coercion, hints: Hints): Proof {
  const { place } = hints;
  switch (co.tag) {
    // Hole: a wanted, between the types that the surroundings expect
    case "Hole":
      return inferHole(cx, co, hints);
    // Refl
    case "Refl": {
      const type = readType(cx, co.type);
      return { left: type, right: type, build: (out) => ({ ...co, type: out.typeAt(type, co.type.span) }) };
    }
    // VarL, or VarT for an axiom without parameters
    case "Var": {
      const given = cx.coercions.get(co.name);
      if (!given) return inferAxiom(cx, co, co, []);
      cx.uses.get(given)?.push(place);
      return { left: given.left, right: given.right, build: (out) => ({ ...co, name: out.nameOfGiven(given) }) };
    }
    // VarT, Phantom and Inst
    case "Inst":
      return inferWithTypes(cx, co, hints);
    // Sym
    case "Sym": {
      const { left, right, build } = inferCoercion(cx, co.coercion, { left: hints.right, right: hints.left, place });
      return { left: right, right: left, build: (out) => ({ ...co, coercion: build(out) }) };
    }
    // Trans
    case "Trans":
      return inferChain(cx, co, hints);
    // CompT and CompF
    case "Con":
    case "Promoted":
      return co.args.length === 0 ? inferBareHead(cx, co, [], co.span, hints) : inferCongruence(cx, co, hints);
    // App
    case "App":
      return inferApp(cx, co, hints);
    // DecompT
    case "Decomp": {
      const inner = derivedPlace(() => premiseRole(co, premise, place()));
      const premise: Proof = inferCoercion(cx, co.coercion, { place: inner });
      return { ...decompose(cx, co, premise), build: (out) => ({ ...co, coercion: premise.build(out) }) };
    }
    // Left and Right
    case "Left":
    case "Right": {
      const premise = inferCoercion(cx, co.coercion, { place: nominalPlace });
      return { ...halve(cx, co, premise), build: (out) => ({ ...co, coercion: premise.build(out) }) };
    }
    // Forall
    case "Forall":
      return inferForall(cx, co, hints);
    // Qualified
    case "Qualified":
      return inferQualified(cx, co, hints);
    // Let
    case "Let": {
      const mark = cx.mark();
      const binds = co.binds.flatMap((bind) => bindShared(cx, bind));
      const body = inferCoercion(cx, co.body, hints);
      cx.restore(mark);
      return {
        ...body,
        build: (out) =>
          withLet(
            binds.map((bind) => bind(out)),
            body.build(out),
            co.span,
          ),
      };
    }
    // Annotation
    case "Annotated": {
      const equation = readEquality(cx, co.equality);
      const inner = derivedPlace(() => finerRole(place(), equation.role ?? "nominal"));
      const build = checkInPlace(cx, co.coercion, equation, inner, "its annotation");
      return {
        ...equation,
        build: (out) => ({ ...co, coercion: build(out), equality: out.equalityAt(equation, co.equality.span) }),
      };
    }
  }
}

/** A named type is replaced by what it names, and is shared again on the way out if it is large. */
export function bindShared(cx: Inference, bind: SharingBind): Build<SharingBind>[] {
  if (bind.tag === "TypeBind") {
    cx.types.bind(bind.name, readType(cx, bind.type));
    return [];
  }
  const uses: Place[] = [];
  const place = derivedPlace(() =>
    uses.reduce<Role>((role, use) => finerRole(role, use()), uses.length > 0 ? "phantom" : "representational"),
  );
  const { left, right, build } = inferCoercion(cx, bind.coercion, { place });
  const named = { name: bind.name, span: bind.span, left, right };
  cx.uses.set(named, uses);
  cx.coercions.bind(bind.name, named);
  return [(out) => ({ ...bind, coercion: build(out), name: out.bindGiven(named) })];
}

/** The types after an axiom are its parameters, and those after a type's name may be its `@` arguments. */
function inferWithTypes(cx: Inference, co: Tagged<Coercion, "Inst">, hints: Hints): Proof {
  const { coercion: head, types, span } = co;
  if (head.tag === "Var" && !cx.coercions.get(head.name)) return inferAxiom(cx, co, head, types);
  if ((head.tag === "Con" || head.tag === "Promoted") && head.args.length === 0)
    return inferBareHead(cx, head, types, span, hints);
  return inferInst(cx, co, inferCoercion(cx, head, { place: hints.place }));
}

/** In `T @t̄` the first types are `T`'s own, and any further one is Inst. */
function inferBareHead(cx: Inference, head: Congruence, more: readonly Type[], span: Span, hints: Hints): Proof {
  const types = [...(head.kindArgs ?? []), ...more];
  const kindArgs = types.splice(0, kindVariablesOf(cx.globals.typeEntity(head)).length);
  const own = { ...head, kindArgs, span: types.length === 0 ? span : head.span };
  if (types.length === 0) return inferCongruence(cx, own, hints);
  return inferInst(cx, { tag: "Inst", coercion: own, types, span }, inferCongruence(cx, own, { place: hints.place }));
}

function inferPhantom(cx: Inference, co: Coercion, types: readonly Type[]): Proof {
  const args = types.map((type) => readType(cx, type));
  if (args.length === 2) requireKind(cx, args[1], kindOf(args[0]), types[1].span);
  const describe = (): string => `\`phantom\` takes two types, but has ${count(args.length, "type")}`;
  const sides = args.length === 2 ? { left: args[0], right: args[1] } : doubt(cx, co, "Phantom", describe);
  const bare = { tag: "Var", name: phantomName, span: co.span } as const;
  return {
    ...sides,
    build: (out) => (args.length === 0 ? bare : phantomCoercion(out.typesAt(args, co.span), co.span)),
  };
}

/** What is written for each parameter of an axiom. Those that nobody named may be left out, or all its kind variables. */
function argumentsFor(parameters: readonly Rigid[], types: readonly Type[]): readonly (Type | undefined)[] | undefined {
  if (types.length === parameters.length) return types;
  const unnamed = parameters.filter(({ isInferred }) => isInferred);
  const kinds = [...new Set([...unnamed, ...splitKindVariables(parameters, star).kindVariables])];
  const leftOut = [unnamed, kinds].find(({ length }) => length + types.length === parameters.length);
  let next = 0;
  return leftOut && parameters.map((parameter) => (leftOut.includes(parameter) ? undefined : types[next++]));
}

function inferAxiom(cx: Inference, co: Coercion, head: Tagged<Coercion, "Var">, types: readonly Type[]): Proof {
  if (head.name === phantomName && !cx.globals.axiomNames.has(head.name)) return inferPhantom(cx, co, types);
  const axiom = cx.globals.axiomNames.get(head.name, head.span);
  const written = argumentsFor(axiom.parameters, types);
  const fits = written !== undefined;
  const args = fits
    ? telescope(axiom.parameters, ({ name }, kind, i) => {
        const type = written[i];
        return type ? readTypeOfKind(cx, type, kind) : openKind(cx, kind, name);
      })
    : types.map((type) => readType(cx, type));
  const { left, right } = fits
    ? applyAxiom(axiom, args)
    : doubt(
        cx,
        co,
        "VarT",
        () =>
          `the axiom \`${head.name}\` takes ${count(axiom.parameters.length, "type argument")}, but has ${types.length}`,
      );
  const coercion = { ...head, name: axiom.coreName };
  const build: BuildCoercion = (out) =>
    args.length === 0
      ? coercion
      : {
          tag: "Inst",
          coercion,
          types: args.map((arg, i) => out.typeAt(arg, ((written ?? types)[i] ?? co).span)),
          span: co.span,
        };
  return { left, right, build };
}

function inferInst(cx: Inference, co: Tagged<Coercion, "Inst">, premise: Proof): Proof {
  let sides: Equation = premise;
  const args = co.types.map((written) => {
    const [left, right] = [resolve(sides.left), resolve(sides.right)];
    if (left.tag !== "Forall" || right.tag !== "Forall") {
      sides = doubt(
        cx,
        co,
        "Inst",
        (show) =>
          `a type argument needs \`forall\` on both sides, but this proves \`${show.showEquation({ left, right })}\``,
      );
      return readType(cx, written);
    }
    const arg = requireKind(cx, readTypeOfKind(cx, written, left.binders[0].kind), right.binders[0].kind, written.span);
    sides = { left: applyForall(left, [arg]), right: applyForall(right, [arg]) };
    return arg;
  });
  const build: BuildCoercion = (out) => ({
    ...co,
    coercion: premise.build(out),
    types: args.map((arg, i) => out.typeAt(arg, co.types[i].span)),
  });
  return { left: sides.left, right: sides.right, build };
}

function inferChain(cx: Inference, co: Tagged<Coercion, "Trans">, hints: Hints): Proof {
  const steps: Proof[] = [];
  for (const [i, written] of co.steps.entries()) {
    const previous = steps.at(-1);
    const step = inferCoercion(cx, written, {
      left: previous?.right ?? hints.left,
      right: i === co.steps.length - 1 ? hints.right : undefined,
      place: hints.place,
    });
    if (previous && !identify(cx, previous.right, step.left)) {
      doubt(
        cx,
        co,
        "Trans",
        (show) =>
          `one step ends at \`${show.show(previous.right)}\`, but the next starts at \`${show.show(step.left)}\``,
      );
    }
    steps.push(step);
  }
  return {
    left: steps[0].left,
    right: steps[steps.length - 1].right,
    build: (out) => ({ ...co, steps: steps.map((step) => step.build(out)) }),
  };
}

/** The arguments of `head` in a hint, if that is what the hint applies. */
function argumentsIn(hint: Ty | undefined, head: TypeEntity): readonly Ty[] {
  const applied = hint && spine(hint);
  if (applied?.head === head) return applied.args;
  const isSameFamily =
    head.tag === "Family" && applied?.head.tag === "FamilyApp" && applied.head.family === head.family;
  return isSameFamily && applied.head.tag === "FamilyApp" ? [...applied.head.args, ...applied.args] : [];
}

/** The argument of a data type or newtype may be as coarse as its parameter, where the whole need not be nominal. */
function inferCongruence(cx: Inference, co: Congruence, hints: Hints): Proof {
  const named = readNamed(cx, co);
  const { entity, kinds } = named;
  requireSaturated(entity, co.name, co.args.length, co.span);
  const [lefts, rights] = [hints.left, hints.right].map((hint) => {
    const args = argumentsIn(hint, entity);
    return args.length > 0 && kinds.every((kind, i) => unifyKinds(kind, args[i])) ? args.slice(kinds.length) : [];
  });
  const args = co.args.map((arg, i) => {
    const role = entity.tag === "Con" ? roleOfArgument(entity, kinds.length + i) : "nominal";
    const place = derivedPlace(() => (hints.place() === "nominal" ? "nominal" : role));
    return inferCoercion(cx, arg, { left: lefts[i], right: rights[i], place });
  });
  const side = (types: Ty[]): Ty => applyNamed(cx, named, types, co.args);
  const name = entity.tag === "Family" ? entity.family.coreName : entity.coreName;
  const tag = entity.tag === "Con" && entity.sort === "promoted constructor" ? "Promoted" : "Con";
  return {
    left: side(args.map((arg) => arg.left)),
    right: side(args.map((arg) => arg.right)),
    build: (out) => ({
      tag,
      name,
      ...(kinds.length > 0 && { kindArgs: out.typesAt(kinds, co.span) }),
      args: args.map((arg) => arg.build(out)),
      span: co.span,
    }),
  };
}

function inferApp(cx: Inference, co: Tagged<Coercion, "App">, hints: Hints): Proof {
  const [left, right] = [hints.left, hints.right].map((hint) => hint && resolve(hint));
  const half = (which: "fun" | "arg"): Hints => ({
    left: left?.tag === "App" ? left[which] : undefined,
    right: right?.tag === "App" ? right[which] : undefined,
    place: which === "fun" ? hints.place : nominalPlace,
  });
  const [fun, arg] = [inferCoercion(cx, co.fun, half("fun")), inferCoercion(cx, co.arg, half("arg"))];
  return {
    left: applyType(cx, fun.left, [arg.left], [co.arg]),
    right: applyType(cx, fun.right, [arg.right], [co.arg]),
    build: (out) => ({ ...co, fun: fun.build(out), arg: arg.build(out) }),
  };
}

function inferForall(cx: Inference, co: Tagged<Coercion, "Forall">, hints: Hints): Proof {
  const mark = cx.mark();
  const scope = cx.enter("other", co.span);
  const variables = co.binders.map((binder) => bindTypeVariable(cx, binder, scope.level));
  scope.variables = variables;
  const open = (hint: Ty | undefined): Ty | undefined =>
    variables.reduce<Ty | undefined>((type, variable) => {
      const sigma = type && resolve(type);
      return sigma?.tag === "Forall" && sameKind(sigma.binders[0], variable)
        ? applyForall(sigma, [variable])
        : undefined;
    }, hint);
  const body = inferCoercion(cx, co.body, { left: open(hints.left), right: open(hints.right), place: hints.place });
  cx.leave();
  cx.restore(mark);
  const sides = [body.left, body.right].map((side) => zonk(requireKind(cx, side, star, co.body.span)));
  promote(metasOf([...sides, ...variables.map(({ kind }) => zonk(kind))]), cx.current.level);
  const [left, right] = sides.map((side) => quantify(variables, side));
  return { left, right, build: (out) => out.coercionForall(variables, () => body.build(out), co.span) };
}

function inferQualified(cx: Inference, co: Tagged<Coercion, "Qualified">, hints: Hints): Proof {
  const [lefts, rights] = [hints.left, hints.right].map((hint) => {
    const type = hint && resolve(hint);
    return type?.tag === "Qualified" && isEquation(type.predicate)
      ? [type.predicate.left, type.predicate.right, type.body]
      : [];
  });
  const { role } = co;
  const inside = derivedPlace(() => finerRole(hints.place(), "representational"));
  const [first, second, body] = [co.left, co.right, co.body].map((part, i) =>
    inferCoercion(cx, part, { left: lefts[i], right: rights[i], place: role || i === 2 ? inside : nominalPlace }),
  );
  requireKind(cx, second.left, kindOf(first.left), co.right.span);
  requireKind(cx, body.left, star, co.body.span);
  return {
    left: qualified([{ left: first.left, right: second.left, role }], body.left),
    right: qualified([{ left: first.right, right: second.right, role }], body.right),
    build: (out) => ({ ...co, left: first.build(out), right: second.build(out), body: body.build(out) }),
  };
}
