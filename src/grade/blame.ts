/** Which declarations of a submission an error costs: the one that has it, and all that rest on that one. */
import { declaredKeys, indexBy, type Key, keyOf, mentionsOf, subjectOf } from "../core/mentions.js";
import type { Problem } from "../core/problem.js";
import type { Declaration, Program } from "../core/tree.js";

export class Blame {
  private readonly lost = new Set<Declaration>();
  private readonly causes = new Map<Key, Problem>();
  private readonly stakes = new Map<Declaration, readonly Key[]>();
  private readonly holders: ReadonlyMap<Key, readonly Declaration[]>;

  /** `program` is in the order of its text. The `repeats` in it are the spec's affair. */
  constructor(
    private readonly program: Program,
    repeats: ReadonlySet<Declaration>,
  ) {
    const declared = [...declaredKeys(program)].filter(([each]) => !repeats.has(each));
    const own = new Set(declared.flatMap(([, keys]) => keys));
    for (const [declaration, keys] of declared) {
      // Without one of its equations, a family is another family.
      const subject = keyOf("type", subjectOf(declaration) ?? "");
      this.stakes.set(declaration, own.has(subject) ? [...keys, subject] : keys);
    }
    this.holders = indexBy(this.stakes.keys(), (each) => [...(this.stakes.get(each) ?? []), ...mentionsOf(each)]);
  }

  get remaining(): Program {
    return [...this.stakes.keys()].filter((each) => !this.lost.has(each));
  }

  causeOf(key: Key): Problem | undefined {
    return this.causes.get(key);
  }

  /** Returns the first error that is in no remaining declaration, and so is the whole file's. */
  charge(problems: readonly Problem[]): Problem | undefined {
    const faulty = new Map<Declaration, Problem>();
    for (const problem of problems) {
      const declaration = this.declarationAt(problem.span.start);
      if (!declaration || !this.stakes.has(declaration) || this.lost.has(declaration)) return problem;
      if (!faulty.has(declaration)) faulty.set(declaration, problem);
    }
    // The map grows as it is read, so a declaration is charged with its own error before any other's.
    for (const [declaration, problem] of faulty) {
      this.lost.add(declaration);
      for (const key of this.stakes.get(declaration) ?? []) {
        if (this.causes.has(key)) continue;
        this.causes.set(key, problem);
        for (const user of this.holders.get(key) ?? []) if (!faulty.has(user)) faulty.set(user, problem);
      }
    }
    return undefined;
  }

  private declarationAt(offset: number): Declaration | undefined {
    let [low, high] = [0, this.program.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.program[middle].span.start <= offset) low = middle + 1;
      else high = middle;
    }
    const found = this.program[low - 1];
    return found && offset <= found.span.end ? found : undefined;
  }
}
