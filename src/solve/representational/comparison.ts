/** Proves two types representationally equal: unwraps both as far as they go, and then compares their parts by role. */
import { type Evidence, phantom, refl } from "../../types/evidence.js";
import { headOf, isGenerative } from "../../types/inspect.js";
import type { Equation, Ty } from "../../types/types.js";
import type { Allowance } from "../allowance.js";
import { congruenceOf, type Part } from "../parts.js";
import type { CutOff } from "../solver.js";
import { attempt } from "../terms.js";
import { refuted, stuck } from "../verdict.js";
import { Obstacle } from "./obstacle.js";
import { joined, Path } from "./path.js";
import { stepAtHead, type Theory } from "./unwrapping.js";

type Result = Evidence | Obstacle;

/** What comparing one pair of types costs, in reductions. */
const fuelPerPair = 4;
/** A nominal failure takes a look at both types, which costs one reduction for each so many leaves, of at most so many. */
const leavesPerFuel = 2;
const mostLeaves = 400;

export class Comparison {
  /** Whether a given might have applied, had the search for its use ended. */
  mayHaveMissedGiven = false;
  private readonly results = new Map<Ty, Map<Ty, Result>>();
  /** The types for which a given is being sought. */
  private readonly sought = new Set<Ty>();

  constructor(
    private readonly theory: Theory,
    private readonly allowance: Allowance,
  ) {}

  compare(left: Ty, right: Ty): Result {
    if (left === right) return refl(left);
    const { assumptions } = this.theory;
    const results = this.results.get(left) ?? new Map<Ty, Result>();
    const known = results.get(right) ?? assumptions.fact(left, right);
    if (known) return known;
    // A proof that needs itself is none.
    this.results.set(left, results.set(right, cutOff(left, right, "unwrapping")));
    let result: Result = cutOff(left, right, "unwrapping");
    if (this.allowance.descend(fuelPerPair)) {
      result = this.walk(left, right);
      this.allowance.ascend();
    }
    if (result instanceof Obstacle) result = assumptions.chain(left, right) ?? result;
    results.set(right, result);
    return result;
  }

  /** As far as the type can be rewritten at its head, or nowhere if that does not end. */
  pathFrom(type: Ty): Path {
    const path = new Path(type);
    while (!path.ending) this.advance(path);
    if (path.ending === "cut-off") path.returnTo(type);
    return path;
  }

  /** Proves two types equal without rewriting either at its head. */
  readonly congruent = (left: Ty, right: Ty): Evidence | undefined => {
    const result = left === right ? refl(left) : this.byParts(left, right);
    if (!(result instanceof Obstacle)) return result;
    this.mayHaveMissedGiven ||= result.failure().cutOff !== undefined;
    return undefined;
  };

  /** The sides take turns, since one may come to the other, or never end. */
  private walk(left: Ty, right: Ty): Result {
    const [forwards, backwards] = [new Path(left), new Path(right)];
    for (let turn = 0; !forwards.ending || !backwards.ending; turn++) {
      const isForwards = backwards.ending || (turn % 2 === 0 && !forwards.ending);
      const mine = isForwards ? forwards : backwards;
      const other = isForwards ? backwards : forwards;
      // Unwrapping a recursive newtype would only lead back to the same question.
      const lifted = haveOneNewtype(mine.end, other.end) ? this.byParts(forwards.end, backwards.end) : undefined;
      if (lifted && !(lifted instanceof Obstacle)) return joined(forwards, lifted, backwards);
      this.advance(mine);
      if (!other.ending) mine.remember();
      if (other.returnTo(mine.end)) return joined(forwards, undefined, backwards);
    }
    if (forwards.ending === "cut-off") forwards.returnTo(left);
    if (backwards.ending === "cut-off") backwards.returnTo(right);
    const result = this.atEnds(forwards, backwards, { left, right });
    return result instanceof Obstacle ? result : joined(forwards, result, backwards);
  }

  private advance(path: Path): void {
    const { end } = path;
    if (isGenerative(end)) path.ending = "head-normal";
    else if (!this.allowance.takeStep()) path.ending = "cut-off";
    else {
      const step = this.step(end);
      if (step) path.extend(step);
      else path.ending = "head-normal";
    }
  }

  private step(type: Ty): Evidence | undefined {
    const { axioms, assumptions } = this.theory;
    if (assumptions.applications.length === 0)
      return axioms.unwrappingOf(type) ?? stepAtHead(type, this.theory, this.congruent);
    if (this.sought.has(type)) {
      this.mayHaveMissedGiven = true;
      return stepAtHead(type, this.theory, () => undefined);
    }
    this.sought.add(type);
    const step = stepAtHead(type, this.theory, this.congruent);
    this.sought.delete(type);
    return step;
  }

  private atEnds(forwards: Path, backwards: Path, whole: Equation): Result {
    const [left, right] = [forwards.end, backwards.end];
    const byParts = this.byParts(left, right);
    if (byParts && !(byParts instanceof Obstacle)) return byParts;
    const areGenerative = isGenerative(left) && isGenerative(right);
    if (byParts && areGenerative) return byParts;
    const nominal = attempt(this.theory.nominal, left, right);
    if (nominal.verdict === "proved") return nominal.evidence;
    this.allowance.takeStep(Math.min(left.size + right.size, mostLeaves) / leavesPerFuel);
    const equation = representational(left, right);
    if (areGenerative) return new Obstacle(refuted(equation, nominal.cutOff));
    // Should the unknown be guessed, it is better as the type that was written than as its representation.
    if (headOf(left).tag === "Meta") return new Obstacle(stuck([representational(left, whole.right)], undefined));
    if (headOf(right).tag === "Meta") return new Obstacle(stuck([representational(whole.left, right)], undefined));
    if (forwards.ending === "cut-off" || backwards.ending === "cut-off")
      return cutOff(whole.left, whole.right, "unwrapping");
    if (byParts && haveOneNewtype(left, right) && !this.theory.assumptions.applications.length)
      return byParts.unrefuted();
    const normal = (type: Ty): Ty => (nominal.cutOff ? type : this.theory.nominal.normalForm(type));
    return new Obstacle(
      stuck([representational(normal(left), normal(right))], nominal.cutOff ?? byParts?.failure().cutOff),
    );
  }

  private byParts(left: Ty, right: Ty): Result | undefined {
    const congruence = congruenceOf(left, right);
    if (!congruence) return undefined;
    const results = congruence.parts.map((part) => this.atRole(part));
    const obstacles = results.filter((result) => result instanceof Obstacle);
    return obstacles.length > 0 ? new Obstacle(obstacles) : congruence.join(results as Evidence[]);
  }

  private atRole({ left, right, role }: Part): Result {
    if (role === "phantom") return phantom(left, right);
    if (role === "representational") return this.compare(left, right);
    const outcome = attempt(this.theory.nominal, left, right);
    return outcome.verdict === "proved" ? outcome.evidence : new Obstacle(outcome, { left, right });
  }
}

function haveOneNewtype(left: Ty, right: Ty): boolean {
  const head = headOf(left);
  return head.tag === "Con" && head.sort === "newtype" && head === headOf(right);
}

function representational(left: Ty, right: Ty): Equation {
  return { left, right, role: "representational" };
}

function cutOff(left: Ty, right: Ty, reason: CutOff): Obstacle {
  return new Obstacle(stuck([representational(left, right)], reason));
}
