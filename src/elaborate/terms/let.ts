/** Local bindings. */
import { freeVariables } from "../../core/dependencies.js";
import { requireDistinct } from "../../core/distinct.js";
import { Problem } from "../../core/problem.js";
import type { Expr, TermBind, Type } from "../../core/sugar.js";
import type { Bind as CoreBind, Expr as CoreExpr, Tagged } from "../../core/tree.js";
import { Has } from "../../types/types.js";
import type { Build, Typed } from "../emit/emitter.js";
import { readSignature } from "../kinding/read-type.js";
import { Variable } from "../scope/entities.js";
import { Unbound } from "../scope/namespace.js";
import { checkAmbiguity } from "./ambiguity.js";
import { wantHoles } from "./coercions/holes.js";
import { bindShared } from "./coercions/rules.js";
import { checkAgainst } from "./expressions.js";
import { groupsOf, inferGroup, type Unsigned } from "./generalise.js";
import type { Inference } from "./inference.js";

/** Elaborates a `let` or `letrec` around a body. */
export function withBindings(cx: Inference, expr: Tagged<Expr, "Let" | "LetRec">, elaborateBody: () => Typed): Typed {
  const mark = cx.mark();
  const variables: Variable[] = [];
  const holes = cx.holes.length;
  const binds = expr.tag === "Let" ? bindInOrder(cx, expr, variables) : bindRecursively(cx, expr.binds, variables);
  const body = elaborateBody();
  wantHoles(cx, holes);
  cx.restore(mark);
  const build: Build = (out) => {
    const built = binds(out);
    const inner = body.build(out);
    for (const variable of variables) out.unbindTerm(variable);
    return built.length === 0
      ? inner
      : ({ tag: isRecursive(cx, expr) ? "LetRec" : "Let", binds: built, body: inner, span: expr.span } as CoreExpr);
  };
  return { type: body.type, build };
}

/** Haskell's bindings may all be recursive, but read better as a `let` when none is. */
function isRecursive(cx: Inference, expr: Tagged<Expr, "Let" | "LetRec">): boolean {
  if (expr.tag === "Let") return false;
  if (!cx.policies.simplifiesLetrec) return true;
  const later = new Set<string>();
  return expr.binds.toReversed().some(({ name, value }) => {
    later.add(name);
    return [...freeVariables(value)].some((used) => later.has(used));
  });
}

function bindInOrder(cx: Inference, expr: Tagged<Expr, "Let">, variables: Variable[]): Build<CoreBind[]> {
  const builds = expr.binds.flatMap((bind): Build<CoreBind>[] => {
    if (bind.tag !== "TermBind") return bindShared(cx, bind);
    const variable = new Variable(bind.name, cx.newMeta());
    cx.observe?.({ sort: "named", name: bind.name, span: bind.span, entity: variable });
    const value = suggestingLetrec(expr, () =>
      bind.type
        ? declare(cx, variable, bind.type, bind.value)()
        : inferLocalGroup(cx, [{ ...bind, variable }], false)[0],
    );
    cx.terms.bind(bind.name, variable);
    variables.push(variable);
    return [
      (out) => {
        const built = value(out);
        out.bindTerm(variable);
        return out.termBind(variable, built, bind.span);
      },
    ];
  });
  return (out) => builds.map((build) => build(out));
}

function suggestingLetrec({ binds }: Tagged<Expr, "Let">, checkValue: () => Build): Build {
  try {
    return checkValue();
  } catch (thrown) {
    if (
      !(thrown instanceof Unbound) ||
      thrown.sort !== "term" ||
      !binds.some((bind) => bind.tag === "TermBind" && bind.name === thrown.name)
    )
      throw thrown;
    const notes = ["a binding of `let` sees only those before it; use `letrec` for recursion"];
    throw new Problem(thrown.code, thrown.span, thrown.message, { notes });
  }
}

function bindRecursively(cx: Inference, binds: readonly TermBind[], variables: Variable[]): Build<CoreBind[]> {
  requireDistinct(binds);
  const definitions = binds.map((bind) => ({ ...bind, variable: new Variable(bind.name, cx.newMeta()) }));
  const checks = definitions.map(({ variable, type, value }) => type && declare(cx, variable, type, value));
  for (const { name, variable, span } of definitions) {
    cx.observe?.({ sort: "named", name, span, entity: variable });
    cx.terms.bind(name, variable);
    variables.push(variable);
  }
  const inferred = new Map<Unsigned, Build>();
  for (const { members, isRecursive } of groupsOf(definitions.filter(({ type }) => !type))) {
    for (const [i, build] of inferLocalGroup(cx, members, isRecursive).entries()) inferred.set(members[i], build);
  }
  const values = definitions.map((definition, i) => checks[i]?.() ?? (inferred.get(definition) as Build));
  return (out) => {
    for (const variable of variables) out.bindTerm(variable);
    return definitions.map(({ variable, span }, i) => out.termBind(variable, values[i](out), span));
  };
}

/** Gives a variable the type of its signature, and returns the check of its definition. */
function declare(cx: Inference, variable: Variable, written: Type, value: Expr): () => Build {
  const signature = readSignature(cx, written);
  checkAmbiguity(cx, signature.type, written.span);
  variable.type = signature.type;
  variable.isClosed = !(signature.type.flags & (Has.meta | Has.rigid));
  return () => checkAgainst(cx, value, signature);
}

/** As in OutsideIn(X), a binding that depends on its surroundings is not generalised. */
function inferLocalGroup(cx: Inference, members: readonly Unsigned[], isRecursive: boolean): Build[] {
  const own = new Set(members.map(({ variable }) => variable));
  const isClosed = members.every(({ value }) =>
    [...freeVariables(value)].every((name) => {
      const variable = cx.terms.get(name);
      return !variable || variable.isClosed || own.has(variable);
    }),
  );
  const mayBeOpen = cx.policies.generalisesOpenLocals || members.every(({ value }) => value.tag === "Generalised");
  const builds = inferGroup(cx, members, isRecursive, isClosed || mayBeOpen, true);
  for (const variable of own) {
    // The variables of a pattern binding are one group with the generated name of its value, whatever type that has.
    const isGenerated = variable.name.includes(" ");
    variable.isClosed = isClosed && (isGenerated || !(variable.type.flags & (Has.meta | Has.rigid)));
  }
  return builds;
}
