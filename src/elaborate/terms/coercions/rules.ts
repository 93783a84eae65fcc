/**
 * Finds the types in a written coercion, so that each of its holes becomes a wanted. A fault is only noted here: the
 * coercion is passed on as written, for Lint to refuse and explain.
 */

import { count, Problem } from "../../../core/problem.js";
import type { Coercion, SharingBind, Tagged } from "../../../core/tree.js";
import { applyAxiom } from "../../../types/axioms.js";
import { resolve, spine } from "../../../types/inspect.js";
import { applyForall, kindOf, promote, sameKind } from "../../../types/kinds.js";
import { metasOf, zonk } from "../../../types/substitution.js";
import { type Equation, isEquation, qualified, star, type Ty } from "../../../types/types.js";
import { identify } from "../../constraints/identify.js";
import type { Build, BuildCoercion } from "../../emit/emitter.js";
import { withLet } from "../../emit/evidence.js";
import { applyType, requireKind, requireSaturated } from "../../kinding/apply-type.js";
import { bindTypeVariable, readEquality, readType, readTypeOfKind } from "../../kinding/read-type.js";
import type { TypeEntity } from "../../scope/entities.js";
import type { Inference } from "../inference.js";
import { quantify } from "../quantifiers.js";
import { decompose, halve } from "./decomposition.js";
import { doubt, type Hints, requireSides } from "./doubts.js";

interface Proof extends Equation {
  readonly build: BuildCoercion;
}

export function checkCoercion(cx: Inference, coercion: Coercion, needed: Equation, use: string): BuildCoercion {
  const proof = inferCoercion(cx, coercion, needed);
  requireSides(cx, coercion, proof, needed, use);
  return proof.build;
}

export function inferCoercion(cx: Inference, coercion: Coercion, hints: Hints): Proof {
  const proof = inferByRule(cx, coercion, hints);
  cx.observe?.({ sort: "coercion", coercion, equation: proof });
  return proof;
}

function inferByRule(cx: Inference, co: Coercion, hints: Hints): Proof {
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
      return { left: given.left, right: given.right, build: (out) => ({ ...co, name: out.nameOfGiven(given) }) };
    }
    // VarT and Inst
    case "Inst":
      return co.coercion.tag === "Var" && !cx.coercions.get(co.coercion.name)
        ? inferAxiom(cx, co, co.coercion, co.types)
        : inferInst(cx, co);
    // Sym
    case "Sym": {
      const { left, right, build } = inferCoercion(cx, co.coercion, { left: hints.right, right: hints.left });
      return { left: right, right: left, build: (out) => ({ ...co, coercion: build(out) }) };
    }
    // Trans
    case "Trans":
      return inferChain(cx, co, hints);
    // CompT and CompF
    case "Con":
      return inferCongruence(cx, co, hints);
    case "Promoted":
      throw new Problem("unsupported", co.span, "inference does not support a promoted constructor");
    // App
    case "App":
      return inferApp(cx, co, hints);
    // DecompT, Left and Right
    case "Decomp":
    case "Left":
    case "Right": {
      const premise = inferCoercion(cx, co.coercion, {});
      const parts = co.tag === "Decomp" ? decompose(cx, co, premise) : halve(cx, co, premise);
      return { ...parts, build: (out) => ({ ...co, coercion: premise.build(out) }) };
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
      const build = checkCoercion(cx, co.coercion, equation, "its annotation");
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
  const { left, right, build } = inferCoercion(cx, bind.coercion, {});
  const named = { name: bind.name, span: bind.span, left, right };
  cx.coercions.bind(bind.name, named);
  return [(out) => ({ ...bind, coercion: build(out), name: out.bindGiven(named) })];
}

function inferHole(cx: Inference, { name, span }: Tagged<Coercion, "Hole">, hints: Hints): Proof {
  const known = hints.left ?? hints.right;
  const kind = known ? kindOf(known) : cx.newKind();
  const left = hints.left ?? cx.newMeta(kind);
  const right = hints.right && sameKind(left, hints.right) ? hints.right : cx.newMeta(kind);
  const evidence = cx.want(left, right, { cause: "hole", left, right, span, name });
  return { left, right, build: (out) => out.evidence(evidence, span) };
}

function inferAxiom(
  cx: Inference,
  co: Coercion,
  head: Tagged<Coercion, "Var">,
  types: Tagged<Coercion, "Inst">["types"],
): Proof {
  const axiom = cx.globals.axiomNames.get(head.name, head.span);
  const fits = types.length === axiom.parameters.length;
  const args = types.map((type, i) => readTypeOfKind(cx, type, fits ? axiom.parameters[i].kind : cx.newKind()));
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
      : { tag: "Inst", coercion, types: args.map((arg, i) => out.typeAt(arg, types[i].span)), span: co.span };
  return { left, right, build };
}

function inferInst(cx: Inference, co: Tagged<Coercion, "Inst">): Proof {
  const premise = inferCoercion(cx, co.coercion, {});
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
    const arg = requireKind(readTypeOfKind(cx, written, left.binders[0].kind), right.binders[0].kind, written.span);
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

function inferCongruence(cx: Inference, co: Tagged<Coercion, "Con">, hints: Hints): Proof {
  const head = cx.globals.typeEntity(co.name, co.span);
  requireSaturated(head, co.name, co.args.length, co.span);
  const [lefts, rights] = [argumentsIn(hints.left, head), argumentsIn(hints.right, head)];
  const args = co.args.map((arg, i) => inferCoercion(cx, arg, { left: lefts[i], right: rights[i] }));
  const side = (types: Ty[]): Ty => applyType(head, types, co.args);
  const name = head.tag === "Family" ? head.family.coreName : head.coreName;
  return {
    left: side(args.map((arg) => arg.left)),
    right: side(args.map((arg) => arg.right)),
    build: (out) => ({ ...co, name, args: args.map((arg) => arg.build(out)) }),
  };
}

function inferApp(cx: Inference, co: Tagged<Coercion, "App">, hints: Hints): Proof {
  const [left, right] = [hints.left, hints.right].map((hint) => hint && resolve(hint));
  const half = (which: "fun" | "arg"): Hints => ({
    left: left?.tag === "App" ? left[which] : undefined,
    right: right?.tag === "App" ? right[which] : undefined,
  });
  const [fun, arg] = [inferCoercion(cx, co.fun, half("fun")), inferCoercion(cx, co.arg, half("arg"))];
  return {
    left: applyType(fun.left, [arg.left], [co.arg]),
    right: applyType(fun.right, [arg.right], [co.arg]),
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
  const body = inferCoercion(cx, co.body, { left: open(hints.left), right: open(hints.right) });
  cx.leave();
  cx.restore(mark);
  const sides = [body.left, body.right].map((side) => zonk(requireKind(side, star, co.body.span)));
  promote(metasOf(sides), cx.current.level);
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
  const [first, second, body] = [co.left, co.right, co.body].map((part, i) =>
    inferCoercion(cx, part, { left: lefts[i], right: rights[i] }),
  );
  requireKind(second.left, kindOf(first.left), co.right.span);
  requireKind(body.left, star, co.body.span);
  return {
    left: qualified([{ left: first.left, right: second.left }], body.left),
    right: qualified([{ left: first.right, right: second.right }], body.right),
    build: (out) => ({ ...co, left: first.build(out), right: second.build(out), body: body.build(out) }),
  };
}
