import { setImmediate } from "node:timers/promises";
import fc from "fast-check";

/** How many cases each property gets. `npm run test:long` raises it. */
export const runs = Number(process.env.FCLINT_RUNS ?? 100);
/** For the properties that solve each problem several times. */
export const fewerRuns = Math.min(runs / 3, 10_000);
const seed = Number(process.env.FCLINT_SEED ?? 2008);

function randomOf(generate) {
  const below = (n) => generate(fc.nat, { max: n - 1 });
  const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
  return {
    below,
    times,
    chance: (percent) => below(100) < percent,
    pick: (items) => items[below(items.length)],
    shuffled: (items) =>
      items
        .map((item) => [below(1000), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

/** It pauses between cases, so that the test runner hears from a long run. */
export function forAllRandom(numRuns, property) {
  return fc.assert(
    fc.asyncProperty(fc.noBias(fc.gen()), async (generate) => {
      await setImmediate();
      property(randomOf(generate));
    }),
    { numRuns: Math.ceil(numRuns), seed, endOnFailure: true },
  );
}
