/** A greedy search: any candidate that is shorter and keeps the error becomes the one to beat. */
import type { Source } from "../pipeline/options.js";
import { type Judge, type Judged, keepsError, type Likeness } from "./judge.js";

/** Ways to cut a program down, the boldest first. Each is worked out only if it is tried, and may come to nothing. */
export type Pass = (best: Judged) => readonly (() => Source | undefined)[];

export class Search {
  tries = 0;
  private readonly tried = new Set<string>();

  /** `onTry` is told whether the try succeeded. */
  constructor(
    private readonly judge: Judge,
    public best: Judged,
    private readonly onTry: (isBetter: boolean) => void,
  ) {}

  /** Takes the candidate if it keeps the error, whatever its length. */
  adopt(source: Source, likeness: Likeness = "message"): boolean {
    const key = `${likeness} ${source.text}`;
    if (this.tried.has(key)) return false;
    this.tried.add(key);
    this.tries++;
    const judged = this.judge.judge(source);
    const isBetter = keepsError(this.best, judged, likeness);
    if (isBetter) this.best = judged;
    this.onTry(isBetter);
    return isBetter;
  }

  /** Goes through the passes until none helps, or until `isDone`. */
  run(passes: readonly Pass[], likeness: Likeness, isDone: () => boolean = () => false): void {
    for (let before: Judged | undefined; before !== this.best; ) {
      before = this.best;
      for (const pass of passes) {
        let cuts = pass(this.best);
        // After a success the cuts before this one are much the same as those that have failed, so it goes on from here.
        for (let i = 0; i < cuts.length && !isDone(); ) {
          const source = cuts[i]();
          if (source && source.text.length < this.best.source.text.length && this.adopt(source, likeness))
            cuts = pass(this.best);
          else i++;
        }
      }
    }
  }
}

/** A list without a stretch of it: all of it, each half, each quarter, and so on down to each item. */
export function withoutStretches<Item>(items: readonly Item[]): (() => Item[])[] {
  const cuts: (() => Item[])[] = [];
  for (let size = items.length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2))
    for (let start = 0; start < items.length; start += size) cuts.push(() => items.toSpliced(start, size));
  return cuts;
}
