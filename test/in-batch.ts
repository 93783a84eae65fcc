import { expect } from "vitest";
import { defaults } from "../src/pipeline/options.js";
import { Preludes } from "../src/pipeline/preludes.js";
import { codesOf } from "./support.js";

export const fc = (text) => ({ path: "a.fc", text });
export const haskell = (text) => ({ path: "A.hs", text });

/** The codes for each file, once it is seen that sharing changes nothing. */
export function inBatch(report, preludes, files, options = {}) {
  const [settings, shared] = [{ ...defaults, ...options, preludes }, new Preludes()];
  report(files[0], settings, shared);
  const reports = files.map((file) => report(file, settings, shared));
  expect(reports).toEqual(files.map((file) => report(file, settings)));
  return reports.map(codesOf);
}
