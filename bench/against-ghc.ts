import { fclint, isInstalled, measure, printHeader, printRow, save, shown } from "./measure.js";
import { type Workload, workload } from "./workloads.js";

const ghc = ["ghc", "-v0", "-fno-code", "-dcore-lint", "-freduction-depth=0"];

const contests: readonly { name: Workload; size: number; files?: number }[] = [
  { name: "wide", size: 1 },
  { name: "wide", size: 2000 },
  { name: "wide", size: 5, files: 300 },
  { name: "peano", size: 1000 },
  { name: "instances", size: 3000 },
  { name: "doubling", size: 15 },
  { name: "nested", size: 100 },
  { name: "search", size: 6 },
  { name: "search", size: 7 },
  { name: "closed", size: 2000 },
  { name: "newtypes", size: 300 },
];

export function againstGhc(runs: number): void {
  const hasGhc = isInstalled("ghc", "--version");
  printHeader("workload", "fclint", ...(hasGhc ? ["GHC", "ratio"] : []));
  for (const { name, size, files = 1 } of contests) {
    const paths = Array.from({ length: files }, (_, i) => save(`W${i}.hs`, workload(name, size, `W${i}`)));
    const rival = hasGhc ? [[...ghc, ...(files > 1 ? ["-j2"] : []), ...paths]] : [];
    const [ours, theirs] = measure([[...fclint, "check", ...paths], ...rival], runs);
    const label = `${files > 1 ? `${files} files of ` : ""}\`${name} ${size}\``;
    const comparison = theirs ? [shown(theirs), `${(theirs.seconds / ours.seconds).toFixed(1)}×`] : [];
    printRow(label, shown(ours), ...comparison);
  }
}
