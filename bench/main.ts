import { Argument, program } from "commander";
import { againstGhc } from "./against-ghc.js";
import { grading } from "./grading.js";
import { growth } from "./growth.js";
import { lintRate } from "./lint-rate.js";

const parts = { ghc: againstGhc, growth, lint: lintRate, grade: grading };

program
  .name("npm run bench --")
  .addArgument(new Argument("[parts...]").choices(Object.keys(parts)).default(Object.keys(parts)))
  .option("--runs <n>", "runs of each command", "5")
  .action((chosen: (keyof typeof parts)[], options: { runs: string }) => {
    const runs = Number(options.runs);
    if (!Number.isInteger(runs) || runs < 1) program.error("--runs needs a positive whole number");
    for (const part of chosen) parts[part](runs);
  })
  .parse();
