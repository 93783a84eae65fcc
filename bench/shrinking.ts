/** `shrink` on a large module of GHC's Core, with one fault put in. It needs GHC and its `containers`. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fclint, measure, printHeader, printRow, save, shown } from "./measure.js";

const module = "Data.Sequence.Internal";

/** Each is made at its last place in the module. */
const faults: Record<string, [RegExp, string]> = {
  "a `sym` left out": [/(.*)\bsym /s, "$1"],
  "a wrong step in a chain": [/(.*) ; /s, "$1 ; <Int> ; "],
  "a wrong type argument": [/(.*) @a (?=[a-z(])/s, "$1 @Bool "],
};

export function shrinking(runs: number): void {
  const output = save("shrunk.fc", "");
  spawnSync(fclint[0], [fclint[1], "ghc", "--package", "containers", module, "--emit", dirname(output)]);
  const path = join(dirname(output), `${module}.fc`);
  if (!existsSync(path)) {
    console.log("\nThe benchmark of `shrink` needs GHC 9.0.");
    return;
  }
  const text = readFileSync(path, "utf8");
  const lines = (program: string): number => program.split("\n").length - 1;
  const bindings = text.match(/^\S+ = /gm)?.length;
  printHeader(`fault in ${lines(text)} lines, ${bindings} bindings`, "`shrink --explicit`", "lines left");
  for (const [fault, [place, replacement]] of Object.entries(faults)) {
    const faulty = save("faulty.fc", text.replace(place, replacement));
    const [cost] = measure([[...fclint, "shrink", "--explicit", faulty, "--output", output]], runs);
    printRow(fault, shown(cost), `${lines(readFileSync(output, "utf8"))}`);
  }
}
