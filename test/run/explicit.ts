import { lintProgram } from "../../src/lint/index.js";
import { defaults } from "../../src/pipeline/options.js";
import { parseFc } from "../../src/syntax/parse.js";

/** The tree of an explicit program that Lint accepts. */
export function explicitProgram(text) {
  const { program, problems } = parseFc(text, 0, defaults);
  const { refusals } = lintProgram([program], { rules: "fc", refuseAllOverlap: false });
  const [first] = [...problems, ...refusals.map(({ problem }) => problem)];
  if (refusals.length + problems.length > 0) throw new Error(`${first?.message} in\n${text}`);
  return program;
}
