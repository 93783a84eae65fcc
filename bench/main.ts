import { Argument, program } from "commander";
import { againstGhc } from "./against-ghc.js";
import { editing } from "./editing.js";
import { grading } from "./grading.js";
import { growth } from "./growth.js";
import { lintRate } from "./lint-rate.js";
import { realCore } from "./real-core.js";
import { running } from "./running.js";
import { shrinking } from "./shrinking.js";

const parts = {
  ghc: againstGhc,
  growth,
  lint: lintRate,
  run: running,
  grade: grading,
  shrink: shrinking,
  lsp: editing,
  core: realCore,
};

program
  .name("npm run bench --")
  .addArgument(new Argument("[parts...]").choices(Object.keys(parts)).default(Object.keys(parts)))
  .option("--runs <n>", "runs of each command", "5")
  .action(async (chosen: (keyof typeof parts)[], options: { runs: string }) => {
    const runs = Number(options.runs);
    if (!Number.isInteger(runs) || runs < 1) program.error("--runs needs a positive whole number");
    for (const part of chosen) await parts[part](runs);
  })
  .parseAsync();
