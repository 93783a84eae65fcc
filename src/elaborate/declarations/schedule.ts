/**
 * When each declaration is concluded. That is at once, until the monomorphism restriction leaves a top-level type open:
 * any later declaration may settle it, so from then on all wait for the end of the module.
 */
import { defaultAmbiguousTypes } from "../constraints/defaulting.js";
import { solveWithin } from "../constraints/solve.js";
import type { Inference } from "../terms/inference.js";
import type { Session } from "./session.js";

interface Job {
  readonly cx: Inference;
  readonly conclude: () => void;
}

export class Schedule {
  private readonly postponed: Job[] = [];

  constructor(private readonly session: Session) {}

  get isPostponing(): boolean {
    return this.postponed.length > 0;
  }

  add(cx: Inference, leavesTypeOpen: boolean, conclude: () => void): void {
    this.solve(cx);
    if (leavesTypeOpen || this.isPostponing) this.postponed.push({ cx, conclude });
    else {
      while (!cx.root.isSolved && defaultAmbiguousTypes([cx])) this.solve(cx);
      this.session.attempt(cx.span, conclude);
    }
  }

  finish(): void {
    const { session, postponed: jobs } = this;
    do {
      for (let before = -1; before !== session.unifications; ) {
        before = session.unifications;
        for (const { cx } of jobs) this.solve(cx);
        if (jobs.length === 1) break;
      }
    } while (defaultAmbiguousTypes(jobs.map(({ cx }) => cx)));
    for (const { cx, conclude } of jobs) session.attempt(cx.span, conclude);
  }

  /** A declaration whose solving fails is left with nothing to report but that failure, and is not emitted. */
  private solve(cx: Inference): void {
    if (cx.isAbandoned) return;
    try {
      solveWithin(cx, cx.root);
    } catch (thrown) {
      cx.isAbandoned = true;
      this.session.report(thrown, cx.span);
    }
  }
}
