import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { examples, printedBy } from "../console-examples.js";
import { fclint, lastingFolder } from "./support.js";

// One example reads what another has saved, and none is to show the exporter being built.
const cwd = lastingFolder();
symlinkSync(resolve("corpus"), join(cwd, "corpus"));
await fclint(["ghc", "corpus/haskell/vectors.hs"]);

test.each(examples.filter(({ needsGhc }) => needsGhc))("$path: $command", ({ command, shown }) => {
  expect(printedBy(command, cwd)).toMatch(shown);
});
