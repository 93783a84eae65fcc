/** Marks as JUnit XML: a suite for each submission, and a test case for each item. An undecided one is an error. */
import { lostTo, type Mark, type Marks, tally } from "../../grade/marks.js";
import { attribute } from "../junit.js";
import { escapeMarkup } from "../markup.js";
import { terminal } from "../terminal.js";
import { formatLoss, labelOf, otherErrors } from "./text.js";

/** If errors cost no item, they have cases of their own, so that no CI takes the submission for a pass. */
function casesOf(marks: Marks): readonly Mark[] {
  if (marks.items.some(({ outcome }) => outcome !== "passed")) return marks.items;
  return [
    ...marks.items,
    ...otherErrors(marks).shown.map((each, i) => lostTo({ kind: "definition", name: `other error ${i + 1}` }, each)),
  ];
}

function countsOf(cases: readonly Mark[]): string {
  const { failed, undecided } = tally(cases);
  return `tests="${cases.length}" failures="${failed}" errors="${undecided}"`;
}

function testCase(path: string, mark: Mark): string {
  const opening = `    <testcase name=${attribute(labelOf(mark))} classname=${attribute(path)} file=${attribute(path)} time="0"`;
  if (mark.outcome === "passed") return `${opening}/>\n`;
  const element = mark.outcome === "failed" ? "failure" : "error";
  const summary = `type=${attribute(mark.diagnostic?.code ?? "wrong-value")} message=${attribute(mark.reason.split("\n")[0])}`;
  const details = escapeMarkup(formatLoss(mark, terminal(false, 0).colours));
  return `${opening}>\n      <${element} ${summary}>${details}</${element}>\n    </testcase>\n`;
}

export function formatMarksAsJunit(all: readonly Marks[]): string {
  const cases = all.map(casesOf);
  const suites = all.map(({ path }, i) => {
    const body = cases[i].map((mark) => testCase(path, mark)).join("");
    return `  <testsuite name=${attribute(path)} ${countsOf(cases[i])} skipped="0" time="0">\n${body}  </testsuite>\n`;
  });
  const opening = `<testsuites name="fclint" ${countsOf(cases.flat())} time="0">`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${opening}\n${suites.join("")}</testsuites>\n`;
}
