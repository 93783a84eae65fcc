import { fclint, isInstalled, measure, printHeader, printRow, save, shown } from "./measure.js";
import { type Workload, workload } from "./workloads.js";

const ghc = ["ghc", "-v0", "-fno-code", "-dcore-lint", "-freduction-depth=0"];

const contests: readonly { name: Workload; size: number; files?: number; target: number }[] = [
  { name: "wide", size: 1, target: 1.3 },
  { name: "wide", size: 2000, target: 5 },
  { name: "wide", size: 5, files: 300, target: 4 },
  { name: "peano", size: 1000, target: 12 },
  { name: "instances", size: 3000, target: 12 },
  { name: "doubling", size: 15, target: 25 },
  { name: "nested", size: 100, target: 40 },
];

export function againstGhc(runs: number): void {
  const hasGhc = isInstalled("ghc", "--version");
  printHeader("workload", "fclint", ...(hasGhc ? ["GHC", "ratio", "target"] : []));
  for (const { name, size, files = 1, target } of contests) {
    const paths = Array.from({ length: files }, (_, i) => save(`W${i}.hs`, workload(name, size, `W${i}`)));
    const rival = hasGhc ? [[...ghc, ...(files > 1 ? ["-j2"] : []), ...paths]] : [];
    const [ours, theirs] = measure([[...fclint, "check", ...paths], ...rival], runs);
    const label = `${files > 1 ? `${files} files of ` : ""}\`${name} ${size}\``;
    const ratio = theirs ? theirs.seconds / ours.seconds : 0;
    const comparison = theirs
      ? [shown(theirs), `${ratio.toFixed(1)}×`, `${target}×${ratio < target ? ", missed" : ""}`]
      : [];
    printRow(label, shown(ours), ...comparison);
  }
}
