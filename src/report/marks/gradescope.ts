/** One submission's marks as the `results.json` of a Gradescope autograder: a point for each item that has passed. */
import { type Mark, type Marks, tally } from "../../grade/marks.js";
import { terminal } from "../terminal.js";
import { formatLoss, formatOtherErrors, labelOf } from "./text.js";

const { colours } = terminal(false, 0);

/** Gradescope knows only `passed` and `failed`. */
function testOf(mark: Mark): object {
  const hasPassed = mark.outcome === "passed";
  return {
    name: labelOf(mark),
    score: Number(hasPassed),
    max_score: 1,
    status: hasPassed ? "passed" : "failed",
    output: hasPassed ? mark.reason : `${mark.outcome}\n${formatLoss(mark, colours)}`,
  };
}

export function formatGradescope(marks: Marks): string {
  const { passed, failed, undecided } = tally(marks.items);
  const others = formatOtherErrors(marks, colours);
  const results = {
    score: passed,
    output: `${marks.status}: ${passed} passed, ${failed} failed, ${undecided} undecided\n${others}`,
    // A student's text must not be read as HTML or Markdown.
    output_format: "text",
    test_output_format: "text",
    test_name_format: "text",
    tests: marks.items.map(testOf),
  };
  return `${JSON.stringify(results, undefined, 2)}\n`;
}
