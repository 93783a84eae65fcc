/** Two types of one form, as pairs of parts at their roles: how to prove the whole from the parts, and the reverse. */
import { appCongruence, type Evidence, liftedCongruence, refl } from "../types/evidence.js";
import { children, isKindApplication, spine } from "../types/inspect.js";
import { applyForall, openTogether, sameKind, sameSortOfContext } from "../types/kinds.js";
import { telescope } from "../types/substitution.js";
import { type Forall, isEquation, Meta, type Qualified, roleOfArgument, type Ty } from "../types/types.js";

/** The level of the variables that a solver makes when it opens a `forall`. No unknown of the program can stand for one. */
export const innermostLevel = 2 ** 24;

export interface Part {
  readonly left: Ty;
  readonly right: Ty;
  /** What it needs, for the whole to be representational. */
  readonly role: ReturnType<typeof roleOfArgument>;
}

export interface Congruence {
  readonly parts: readonly Part[];
  join(proofs: readonly Evidence[]): Evidence;
}

export function congruenceOf(left: Ty, right: Ty): Congruence | undefined {
  if (left.tag === "Forall") return right.tag === "Forall" ? underForall(left, right) : undefined;
  if (left.tag === "Qualified") return right.tag === "Qualified" ? underContext(left, right) : undefined;
  if (left.tag !== "App" || right.tag !== "App") return undefined;
  const [s, t] = [spine(left), spine(right)];
  const { head } = s;
  if (head.tag === "Con" && t.head.tag === "Con") {
    if (head !== t.head || s.args.length !== t.args.length) return undefined;
    const parts = s.args.map((arg, i) => ({ left: arg, right: t.args[i], role: roleOfArgument(head, i) }));
    return { parts, join: (proofs) => liftedCongruence(head, proofs) };
  }
  if (isKindApplication(left) || isKindApplication(right) || !sameKind(left.arg, right.arg)) return undefined;
  return {
    parts: [
      { left: left.fun, right: right.fun, role: "representational" },
      { left: left.arg, right: right.arg, role: "nominal" },
    ],
    join: ([fun, arg]) => appCongruence(fun, arg, left, right),
  };
}

function underForall(left: Forall, right: Forall): Congruence | undefined {
  const opened = openTogether(left, right, innermostLevel);
  if (!opened) return undefined;
  return {
    parts: [{ left: opened.left, right: opened.right, role: "representational" }],
    join: ([of]) => (left === right ? refl(left) : { tag: "Forall", left, right, variables: opened.variables, of }),
  };
}

function underContext(left: Qualified, right: Qualified): Congruence | undefined {
  const [mine, theirs] = [children(left), children(right)];
  if (!sameSortOfContext(left, right) || !sameKind(mine[0], theirs[0])) return undefined;
  const inContext = isEquation(left.predicate) ? (left.predicate.role ?? "nominal") : "representational";
  return {
    parts: mine.map((part, i) => ({
      left: part,
      right: theirs[i],
      role: i === mine.length - 1 ? "representational" : inContext,
    })),
    join: (proofs) => ({ tag: "Qualified", left, right, context: proofs.slice(0, -1), of: proofs[proofs.length - 1] }),
  };
}

/**
 * What follows from a proof between two data types or polymorphic types, or nothing if their forms differ. A `forall` is
 * instantiated at unknowns that are never solved, and so become any type at all in the explicit program.
 */
export function consequencesOf(whole: Evidence): (Part & { readonly evidence: Evidence })[] | undefined {
  const { left, right } = whole;
  const parts = congruenceOf(left, right)?.parts;
  if (!parts || left.tag !== "Forall" || right.tag !== "Forall") {
    return parts?.map((part, i) => ({
      ...part,
      evidence: { tag: "Decomp", left: part.left, right: part.right, index: i + 1, of: whole },
    }));
  }
  const binders = left.binders.slice(0, right.binders.length);
  const types = telescope(binders, ({ name }, kind) => new Meta(name, kind, innermostLevel));
  const evidence = instantiated(whole, types);
  return [{ left: evidence.left, right: evidence.right, role: "representational", evidence }];
}

/** `whole @types` */
export function instantiated(whole: Evidence, types: readonly Ty[]): Evidence {
  const [left, right] = [whole.left, whole.right].map((side) => applyForall(side as Forall, types));
  return { tag: "Inst", left, right, types, of: whole };
}
