import { fclint, isInstalled, measure, printHeader, printRow, save, shown } from "./measure.js";

const main = (value: string): string => `main :: IO ()\nmain = print (${value})\n`;

/** Calls and arithmetic. */
const calls = (n: number): string =>
  `calls :: Int -> Int\ncalls n = if n < 2 then 1 else calls (n - 1) + calls (n - 2) + 1\n${main(`calls ${n}`)}`;

/** Lazy lists, and functions passed around. */
const sieve = (n: number): string =>
  `sift :: [Int] -> [Int]\nsift (p : rest) = p : sift [m | m <- rest, m \`mod\` p /= 0]\n${main(`sift [2 ..] !! ${n}`)}`;

/** A stack of this depth. */
const nested = (n: number): string =>
  `depth :: Int -> Int\ndepth n = if n == 0 then 0 else 1 + depth (n - 1)\n${main(`depth ${n}`)}`;

/** Tail calls that build nothing, whose memory must not grow with their number. */
const loop = (n: number): string =>
  `loop :: Int -> Int\nloop n = if n == 0 then 0 else loop (n - 1)\n${main(`loop ${n}`)}`;

const contests = [
  [calls, 1],
  [calls, 30],
  [sieve, 2500],
  [nested, 1_000_000],
  [loop, 1_000_000],
  [loop, 10_000_000],
] as const;

export function running(runs: number): void {
  const hasGhc = isInstalled("runghc", "--version");
  printHeader("program", "`fclint run`", ...(hasGhc ? ["`runghc`", "ratio"] : []));
  for (const [program, size] of contests) {
    const path = save("Main.hs", program(size));
    const [ours, theirs] = measure([[...fclint, "run", path], ...(hasGhc ? [["runghc", path]] : [])], runs);
    const comparison = theirs ? [shown(theirs), `${(theirs.seconds / ours.seconds).toFixed(1)}×`] : [];
    printRow(`\`${program.name} ${size}\``, shown(ours), ...comparison);
  }
}
