import { expect } from "vitest";
import { printProgram } from "../../src/core/print.js";
import { checkErasure, lintProgram } from "../../src/lint/index.js";
import { runCheck } from "../../src/pipeline/check.js";
import { lintOptions } from "../../src/pipeline/lint.js";
import { defaults } from "../../src/pipeline/options.js";
import { reportOf } from "../../src/pipeline/outcome.js";
import { parseFc } from "../../src/syntax/parse.js";
import { codesOf, messagesOf } from "../support.js";

/** Checks a source while the text of the elaborator's output is edited on its way to Lint. */
export function sabotaged(source, edits, preludes = []) {
  const settings = { ...defaults, preludes: preludes.map((text) => ({ text })) };
  const tamper = (explicit) => {
    let text = printProgram(explicit).replace(/\n +/g, " ");
    for (const [from, to] of edits) {
      expect(text).toMatch(from);
      text = text.replace(from, to);
    }
    const { program, problems } = parseFc(text, 0, defaults);
    expect(problems).toEqual([]);
    return program;
  };
  return reportOf(runCheck(typeof source === "string" ? { text: source } : source, settings, { tamper }), settings);
}

export function expectCaught(source, edits, how, preludes = []) {
  expect(messagesOf(sabotaged(source, [], preludes))).toEqual([]);
  const report = sabotaged(source, edits, preludes);
  expect(messagesOf(report)).toContain(`the explicit program ${how}, which is a fault in fclint`);
  expect(new Set(codesOf(report))).toEqual(new Set(["internal"]));
}

export const more = (declaration) => [[/$/, declaration]];

/** What the erasure check says if `output` is passed off for `source`, with every name kept. */
export function faultsIn(source, output) {
  const [declarations, program] = [source, output].map((text) => parseFc(text, 0, defaults).program);
  expect([...declarations, ...program].map(({ tag }) => tag)).not.toContain("Unreadable");
  const { refusals, scope } = lintProgram([program], lintOptions(defaults));
  expect(refusals.map(({ problem }) => problem?.message)).toEqual([]);
  const same = new Map(
    output
      .match(/\w+/g)
      .concat("axT", "axF1", "axF2", "axD1")
      .map((name) => [name, name]),
  );
  const names = { types: same, constructors: same, terms: same, axioms: same, queries: same };
  const problems = checkErasure([{ module: { declarations }, names, isDesugared: false }], program, scope);
  return problems.map(({ message }) =>
    message.replace(/^the explicit program (.*), which is a fault in fclint$/, "$1"),
  );
}
