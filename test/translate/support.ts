import { readFileSync } from "node:fs";
import { coreReport } from "../../src/pipeline/ghc.js";
import { settingsOf } from "../../src/pipeline/options.js";

/** What the exporter wrote for a program of test/ghc/programs, as rows. */
export const tableOf = (name) => JSON.parse(readFileSync(`test/translate/exports/${name}.table`, "utf8"));

export const reportOn = (table, path = "module") =>
  coreReport({ path, text: JSON.stringify(table) }, settingsOf({}), true);
