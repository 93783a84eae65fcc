import type { Equation } from "../../types/types.js";
import type { Failure } from "../solver.js";
import { stuck } from "../verdict.js";

/** A search that branches leaves thousands when it is cut off. */
const mostLooseEnds = 8;

/** Why a comparison has no proof: one failure, or those of its parts. Parts are shared, as the types' are. */
export class Obstacle {
  constructor(
    readonly cause: Failure | readonly Obstacle[],
    /** The nominal equation that failed, which every proof of the whole needs. */
    readonly nominal?: Equation,
  ) {}

  /** The same for a newtype's arguments, whose difference does not show that the wholes differ. */
  unrefuted(): Obstacle {
    const demoted = (failure: Failure): Failure =>
      failure.verdict === "refuted" ? { ...failure, verdict: failure.cutOff ? "gave-up" : "unproved" } : failure;
    return new Obstacle(this.leaves().map(([failure, nominal]) => new Obstacle(demoted(failure), nominal)));
  }

  /** One part that has no proof settles the matter, even if the search for another was cut off. */
  failure(): Failure {
    const failures = this.leaves().map(([failure]) => failure);
    const refutation = failures.find(({ verdict }) => verdict === "refuted");
    if (refutation) return refutation;
    const denials = failures.filter(({ verdict }) => verdict === "unproved");
    const others = failures.filter(({ verdict, cutOff }) => verdict !== "unproved" && !(denials.length > 0 && cutOff));
    const residual = [...denials, ...others].flatMap((failure) => failure.residual);
    if (denials.length > 0) return { verdict: "unproved", residual };
    const cutOff = failures.find(({ cutOff }) => cutOff)?.cutOff;
    return stuck(cutOff ? residual.slice(0, mostLooseEnds) : residual, cutOff);
  }

  nominalNeeds(): Equation[] {
    return this.leaves().flatMap(([, nominal]) => nominal ?? []);
  }

  private leaves(): (readonly [Failure, Equation | undefined])[] {
    const found = new Set<Obstacle>([this]);
    for (const { cause } of found) if (!("verdict" in cause)) for (const part of cause) found.add(part);
    return [...found].flatMap(({ cause, nominal }) => ("verdict" in cause ? [[cause, nominal] as const] : []));
  }
}
