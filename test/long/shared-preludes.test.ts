import { test } from "vitest";
import { checkReport, lintReport } from "../../src/pipeline/reports.js";
import { fc, haskell, inBatch } from "../in-batch.js";
import { corpus } from "../support.js";

test.each(corpus)("$path serves as a prelude in a batch as it does alone", (prelude) => {
  const files = [{ ...prelude, path: `user/${prelude.path}` }, fc(""), haskell("")];
  for (const report of [checkReport, lintReport]) inBatch(report, [prelude], files);
});
