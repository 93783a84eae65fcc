import { test } from "vitest";
import { checkReport, lintReport } from "../../src/pipeline/reports.js";
import { fc, haskell, inBatch } from "../in-batch.js";
import { filesUnder, load } from "../support.js";

test.each(filesUnder("corpus", /\.(fc|hs)$/))("%s serves as a prelude in a batch as it does alone", (path) => {
  const prelude = load(path);
  const files = [{ ...prelude, path: `user/${path}` }, fc(""), haskell("")];
  for (const report of [checkReport, lintReport]) inBatch(report, [prelude], files);
});
