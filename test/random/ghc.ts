/** `npm run judge:ghc`: has GHC judge random queries with newtypes and closed families. It needs `ghc` on the path. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check } from "../../src/index.js";
import { fcQuery, fcTheory, haskellModule, modernProblem } from "./modern-problems.js";
import { forAllRandom, runs } from "./random.js";

const queriesPerTheory = 20;
/** Otherwise GHC hides some errors behind others. */
const everyError = ["-fdefer-type-errors", "-Wdeferred-type-errors"];
const folder = mkdtempSync(join(tmpdir(), "fclint-ghc-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** GHC's verdict on each of the last `count` lines. */
function judge(text, count) {
  const path = join(folder, "Problem.hs");
  writeFileSync(path, text);
  const run = spawnSync("ghc", ["-fno-code", "-w", ...everyError, "-freduction-depth=50", path], {
    encoding: "utf8",
    timeout: 60_000,
  });
  if (run.error?.code === "ENOENT") throw new Error("cannot run ghc");
  const lines = text.split("\n");
  const errors = run.stderr
    .split(path)
    .slice(1)
    .filter((message) => /^[:\d]+ (error|warning: \[-Wdeferred)/.test(message))
    .map((error) => ({ line: Number(error.split(":")[1]), error }));
  const firstLine = lines.length - count + 1;
  const overflow = errors.find(({ error }) => /Reduction stack overflow|too many iterations/.test(error));
  if (run.error || overflow?.line < firstLine) return Array(count).fill("gives up");
  const inTheory = errors.find(({ line }) => line < firstLine);
  if (inTheory) throw new Error(`${inTheory.error}\n${text}`);
  const isRejected = (i) => errors.some(({ line }) => line === firstLine + i);
  if (!overflow) return Array.from({ length: count }, (_, i) => (isRejected(i) ? "rejects" : "accepts"));
  // An overflow ends the compilation, so the others are tried without it.
  return judge(lines.with(overflow.line - 1, "").join("\n"), count).with(overflow.line - firstLine, "gives up");
}

const counts = {};
let disagreements = 0;
await forAllRandom(runs / queriesPerTheory, (random) => {
  const problem = modernProblem(random, queriesPerTheory, { forHaskell: true });
  const theory = fcTheory(problem.theory);
  const queries = problem.queries.map((query, i) => fcQuery(query, `q${i}`));
  const ours = check(theory + queries.join("\n"), { conditions: "none" }).queries;
  const theirs = judge(haskellModule(problem), queriesPerTheory);
  if (ours.length !== theirs.length) throw new Error(`a query has no verdict:\n${theory}${queries.join("\n")}`);
  for (const [i, { verdict }] of ours.entries()) {
    const key = `fclint ${verdict}, GHC ${theirs[i]}`;
    counts[key] = (counts[key] ?? 0) + 1;
    // Lint has checked each of fclint's proofs, so one that GHC misses is no fault.
    const isDenied = theirs[i] === "accepts" && (verdict === "unproved" || verdict === "refuted");
    if (isDenied) disagreements++;
    if (isDenied || (theirs[i] === "accepts" && verdict === "gave-up"))
      console.log(`${key}:\n${theory}${queries[i]}\n`);
  }
});
console.table(counts);
process.exitCode = disagreements > 0 ? 1 : 0;
