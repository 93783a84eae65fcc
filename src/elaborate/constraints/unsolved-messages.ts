/** Words the error for one constraint that solving has left. */

import { type Code, type FailedVerdict, Problem } from "../../core/problem.js";
import { type Gap, gapBeyondSearch, gapInSearch, missingRepresentation } from "../../solve/certainty.js";
import type { Contradiction, Failure } from "../../solve/solver.js";
import { deniesProof } from "../../solve/verdict.js";
import { Display } from "../../types/display.js";
import { type Given, givensUsed } from "../../types/evidence.js";
import { kindsInTheWay, needsKindCoercion } from "../../types/kind-coercions.js";
import { escapee } from "../../types/kinds.js";
import { mapEquation, partsWith, sides, zonk } from "../../types/substitution.js";
import { type Equation, Has, type Rigid, type Ty } from "../../types/types.js";
import { beyondFc } from "./beyond-fc.js";
import type { Environment, InferenceOptions } from "./environment.js";
import { hindrances } from "./hindrances.js";
import { type ClassWanted, type Implication, type Origin, type Wanted, zonkedGivens } from "./implication.js";
import type { ConstraintStore } from "./store.js";

/** An equality without a proof, with all that it takes to explain why. */
export class Unsolved extends Problem {
  constructor(
    problem: Problem,
    readonly env: Environment,
    readonly scope: Implication,
    readonly cause: { readonly wanted: Wanted } | { readonly contradiction: Contradiction },
  ) {
    super(problem.code, problem.span, problem.message, problem);
  }
}

/** For a message about `types` and the givens. Of two variables there with one name, the outer keeps it. */
export function displayIn(scope: Implication, types: readonly Ty[]): Display {
  const show = new Display();
  const givens = sides(scope.path().flatMap(({ givens }) => givens));
  const shown = new Set<Ty>(partsWith(Has.rigid, [...types, ...givens].map(zonk)));
  const outermost = new Map<string, Rigid>();
  for (const variable of scope.path().flatMap(({ variables }) => variables)) {
    if (!shown.has(variable)) continue;
    const namesake = outermost.get(variable.name);
    if (namesake) for (const each of [namesake, variable]) show.bind(each);
    else outermost.set(variable.name, variable);
  }
  return show;
}

const mostGivensListed = 4;

const subjects: Record<Implication["cause"], string> = {
  signature: "the givens are inconsistent",
  inferred: "no type meets all that this definition needs",
  branch: "this branch can never be taken",
  other: "this term can never be used",
};

export function inconsistency(cx: ConstraintStore, scope: Implication): Problem | undefined {
  const { contradiction } = scope;
  if (!contradiction || scope.ambiguityOf) return undefined;
  const show = displayIn(scope, []);
  const givens = givensUsed(contradiction.evidence);
  const isAssumed =
    scope.cause === "inferred" || (scope.cause === "signature" && cx.policies.refusesInconsistentSignatures);
  const subject = subjects[scope.cause];
  const [listed, absurd] = [listGivens(givens, show), `\`${show.showEquation(contradiction.evidence)}\``];
  const culprit = listed === absurd ? absurd : `${listed} ${givens.length === 1 ? "gives" : "give"} ${absurd}, which`;
  const flaw = contradiction.rule === "DecompFail" ? "equates different constructors" : "needs an infinite type";
  const message = `${subject}: ${culprit} ${flaw} (${contradiction.rule})`;
  const problem = new Problem("inconsistent", scope.span, message, { severity: isAssumed ? "error" : "warning" });
  return new Unsolved(problem, cx.env, scope, { contradiction });
}

function listGivens(givens: readonly Given[], show: Display): string {
  const listed = givens.slice(0, mostGivensListed).map((given) => `\`${show.showEquation(given)}\``);
  const more = givens.length - listed.length;
  return more > 0 ? `${listed.join(", ")} and ${more} more` : listed.join(", ");
}

export function verdictOf(cx: ConstraintStore, scope: Implication, wanted: Wanted): FailedVerdict {
  return gapOf(cx, scope, wanted) || kindsToCoerce(cx, scope, wanted) ? "gave-up" : failureOf(wanted).verdict;
}

function failureOf(wanted: Wanted): Failure {
  const failure = wanted.failure ?? { verdict: "unproved", residual: [wanted] };
  return { ...failure, residual: failure.residual.map((equation) => mapEquation(equation, zonk)) };
}

export function gapOf(cx: ConstraintStore, scope: Implication, wanted: Wanted): Gap | undefined {
  const path = scope.path();
  const { axioms } = cx.globals;
  const { loopDepth, fuel } = cx.env.options;
  const search = {
    givens: path.flatMap(({ givens }) => givens).map((given) => mapEquation(given, zonk)),
    areInconsistent: path.some(({ contradiction }) => contradiction),
    wanted: mapEquation(wanted, zonk),
    failure: failureOf(wanted),
  };
  if (cx.afterGuess.has(wanted.origin) && deniesProof(search.failure)) return { reason: "guess" };
  const beyond = cx.policies.acceptsAnyProof ? gapBeyondSearch(search, axioms) : undefined;
  return (
    missingRepresentation(search, axioms, cx.globals.incomplete) ??
    beyond ??
    gapInSearch(search, { axioms, loopDepth, fuel })
  );
}

export function unprovedEquality(cx: ConstraintStore, scope: Implication, wanted: Wanted): Problem {
  const show = displayIn(scope, sides([wanted]));
  const { origin } = wanted;
  const failure = failureOf(wanted);
  const { residual } = failure;
  const path = scope.path();
  const ambiguous = ambiguityProblem(path, show, () => show.showEquation(residual[0]));
  if (ambiguous && failure.verdict !== "gave-up") return ambiguous;
  const givens = path.flatMap((each) => each.givens);
  const lacking = cx.policies.hasGhcRepresentations ? beyondFc(residual, givens) : undefined;
  if (lacking)
    return new Problem("unsupported", origin.span, `${describeOrigin(origin, show)}, and a proof may need ${lacking}`);
  const kinds = kindsToCoerce(cx, scope, wanted);
  if (kinds) return needsKindCoercion(kinds, origin.span);
  const escaping =
    failure.verdict === (origin.cause === "query" ? "refuted" : "ambiguous")
      ? residual.map(escapingVariable).find(Boolean)
      : undefined;
  const isPlainClash =
    failure.verdict === "refuted" &&
    givens.length === 0 &&
    !((zonk(wanted.left).flags | zonk(wanted.right).flags) & Has.family);
  const isImplicit = origin.cause === "cast" || origin.cause === "pattern";
  const isMismatch = isPlainClash && isImplicit && !cx.afterGuess.has(origin);
  const gap = isMismatch ? undefined : gapOf(cx, scope, wanted);
  const code: Code = escaping ? "escape" : isMismatch ? "type-mismatch" : gap ? codeOf(gap) : failure.verdict;
  const message = describeOrigin(origin, show);
  const notes = escaping
    ? [`the type variable \`${show.show(escaping)}\` would escape the pattern or \`forall\` that binds it`]
    : gap
      ? [describeGap(gap, `\`${show.showEquation(residual[0])}\``, cx.env.options)]
      : [
          ...reasons(scope, failure, isMismatch ? undefined : givens, origin, show),
          ...hindrances(failure, cx.globals.axioms, show),
        ];
  if (isImplicit && !gap && hasOneRepresentation(cx, path, origin))
    notes.push("they have one representation, but are different types: `coerce` converts between them");
  return new Unsolved(new Problem(code, origin.span, message, { notes: [...notes, ...show.notes] }), cx.env, scope, {
    wanted,
  });
}

/** Two equal kinds that stand between a wanted and its proof, or that the solver could not use. */
function kindsToCoerce(cx: ConstraintStore, scope: Implication, wanted: Wanted): Equation | undefined {
  const failure = failureOf(wanted);
  if (!deniesProof(failure)) return undefined;
  const path = scope.path();
  const kinds = failure.residual.flatMap((each) => kindsInTheWay(each) ?? []).find((each) => holds(cx, path, each));
  return kinds ?? path.find(({ equatedKinds }) => equatedKinds)?.equatedKinds;
}

function hasOneRepresentation(cx: ConstraintStore, path: readonly Implication[], origin: Origin): boolean {
  if (origin.role || !cx.env.hasRepresentations) return false;
  return holds(cx, path, { left: zonk(origin.left), right: zonk(origin.right), role: "representational" });
}

function holds({ env }: ConstraintStore, path: readonly Implication[], equation: Equation): boolean {
  const solver = env.solverFor(undefined);
  for (const scope of path) solver.assume(zonkedGivens(scope));
  return solver.entails(equation);
}

function codeOf({ reason }: Gap): Code {
  return reason === "beyond-paper" ? "unsupported" : "gave-up";
}

function escapingVariable({ left, right }: Equation): Ty | undefined {
  return (
    (left.tag === "Meta" ? escapee(right, left.level) : undefined) ??
    (right.tag === "Meta" ? escapee(left, right.level) : undefined)
  );
}

function describeOrigin(origin: Origin, show: Display): string {
  switch (origin.cause) {
    case "cast":
      return `expected type \`${show.show(origin.right)}\`, but this has type \`${show.show(origin.left)}\``;
    case "pattern":
      return `this pattern is for \`${show.show(origin.right)}\`, but the scrutinee has type \`${show.show(origin.left)}\``;
    case "hole":
      return `cannot fill the hole \`_${origin.name ?? ""} :: ${show.showEquation(origin)}\``;
    case "dependency":
      return `a functional dependency of \`${origin.name}\` needs \`${show.showEquation(origin)}\``;
    default:
      return `cannot prove \`${show.showEquation(origin)}\`${neededBy(origin.name)}`;
  }
}

/** The names that desugaring makes up mean nothing to the user. */
function neededBy(name: string | undefined): string {
  const written = name?.replace(/^Prelude\./, "");
  if (written?.startsWith("Mk ")) return `, a superclass of \`${written.slice("Mk ".length)}\``;
  if (written?.match(/^field\w*'$/)) return ", which the derived instance needs for a field";
  return written && !written.includes(" ") ? `, which \`${written}\` needs` : "";
}

function reasons(
  scope: Implication,
  failure: Failure,
  givens: readonly Given[] | undefined,
  origin: Origin,
  show: Display,
): string[] {
  const [first] = failure.residual;
  const equation = `\`${show.showEquation(first)}\``;
  switch (failure.verdict) {
    case "refuted": {
      const isInfinite = sides([first]).some(({ tag }) => tag === "Meta" || tag === "Rigid" || tag === "FamilyApp");
      if (!givens && !isInfinite && show.showEquation(first) === show.showEquation(origin)) return [];
      return [
        `it comes down to ${equation}, ${isInfinite ? "which only an infinite type satisfies" : "whose constructors differ"}`,
      ];
    }
    case "unproved":
      return [
        `${equation} does not follow from the axioms${givens?.length ? ` and the givens ${listGivens(givens, show)}` : ""}`,
      ];
    case "ambiguous":
      return [
        sides([first]).some((side) => side.tag === "Meta" && side.level < scope.barrier)
          ? `only a guess would settle ${equation}, since a type outside a branch cannot be chosen under the branch's givens; add a signature`
          : `only a guess at a unification variable would settle ${equation}`,
      ];
    case "gave-up":
      return [];
  }
}

function describeGap(gap: Gap, equation: string, { loopDepth, fuel }: InferenceOptions): string {
  const mayExist = `so a proof of ${equation} may exist`;
  switch (gap.reason) {
    case "fuel":
      return `reduction did not end within ${fuel} steps, so a proof may exist; \`--fuel\` raises the limit`;
    case "loop-depth":
      return `a loopy equation was cut off at depth ${loopDepth}, ${mayExist}; \`--loop-depth\` raises the limit`;
    case "polytypes":
      return `the solver does not find every proof about polymorphic types, ${mayExist}; write it out`;
    case "unwrapping":
      return `unwrapping a recursive type did not end, ${mayExist}; write it out`;
    case "representational-givens":
      return `the solver does not find all that follows from these representational givens, ${mayExist}; write it out`;
    case "beyond-paper":
      return "`--solver completion` is the paper's algorithm, which has no roles or closed families; the default solver has";
    case "inconsistent-givens":
      return `the solver does not find all that follows from inconsistent givens, ${mayExist}; write it out`;
    case "unknown-in-givens":
      return `the givens mention a type that nothing determines, ${mayExist}; add a signature`;
    case "guess":
      return "an unknown type was guessed from a `~R#` wanted, and another of the same representation may give a proof; write the type out";
    case "missing-axiom":
      return `an axiom of \`${gap.family.name}\` has an error and was left out, ${mayExist}`;
    case "missing-representation":
      return `a representation of \`${gap.head.name}\` has an error and was left out, ${mayExist}`;
    case "not-confluent":
      return `\`${gap.family.name}\` is outside the Relaxed Condition, where rewriting can miss a proof, ${mayExist}; write it out`;
    case "infinite-type":
      return `\`${gap.family.name}\` is outside the Relaxed Condition and may name an infinite type, ${mayExist}; write the type out`;
  }
}

function ambiguityProblem(path: readonly Implication[], show: Display, needed: () => string): Problem | undefined {
  const check = path.find((scope) => scope.ambiguityOf);
  if (!check?.ambiguityOf) return undefined;
  const message = `the type \`${show.show(check.ambiguityOf)}\` is ambiguous`;
  const notes = [`no use of it could establish \`${needed()}\`; \`AllowAmbiguousTypes\` defers this to the uses`];
  return new Problem("ambiguous", check.span, message, { notes });
}

export function missingDictionary(scope: Implication, { constraint, span, name, stuck }: ClassWanted): Problem {
  const show = displayIn(scope, [constraint]);
  const normal = zonk(stuck?.normalForm ?? constraint);
  const ambiguous = ambiguityProblem(scope.path(), show, () => show.show(normal));
  if (ambiguous) return ambiguous;
  const needed = `\`${show.show(normal)}\`${neededBy(name)}`;
  if (stuck?.reason === "fuel")
    return new Problem(
      "gave-up",
      span,
      `the search for an instance ${needed} did not end; \`--fuel\` raises the limit`,
    );
  if (stuck?.reason === "beyond-paper")
    return new Problem(
      "unsupported",
      span,
      `the instance ${needed} needs a closed family, which \`--solver completion\` lacks`,
    );
  if (stuck?.reason === "overlap") return new Problem("overlap", span, `more than one instance could give ${needed}`);
  if (normal.flags & Has.meta) return new Problem("ambiguous", span, `nothing determines the type in ${needed}`);
  return new Problem("no-instance", span, `there is no instance ${needed}`);
}
