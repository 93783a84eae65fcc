/** The report as JUnit XML: one test case for each file. An undecided file is an error, so that no CI takes it for a pass. */
import { errorsOf, type FileReport } from "../core/results.js";
import { escapeMarkup } from "./markup.js";
import { countByStatus } from "./summary.js";
import { terminal } from "./terminal.js";
import { formatDiagnostic } from "./text.js";

export function attribute(text: string): string {
  return `"${escapeMarkup(text).replace(/[\t\n]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;
}

function testCase({ path, status, diagnostics }: FileReport): string {
  const opening = `    <testcase name=${attribute(path)} classname="fclint" file=${attribute(path)} time="0"`;
  const [first] = errorsOf(diagnostics);
  if (diagnostics.every(({ severity }) => severity === "note")) return `${opening}/>\n`;
  const { colours } = terminal(false, 0);
  const details = escapeMarkup(
    diagnostics.map((each) => (each.severity === "note" ? "" : formatDiagnostic(path, each, colours))).join(""),
  );
  const element = status === "ok" ? "system-out" : status === "rejected" ? "failure" : "error";
  const summary = first ? ` type=${attribute(first.code)} message=${attribute(first.message.split("\n")[0])}` : "";
  return `${opening}>\n      <${element}${summary}>${details}</${element}>\n    </testcase>\n`;
}

export function formatJunit(reports: readonly FileReport[]): string {
  const { rejected, undecided, error } = countByStatus(reports);
  const counts = `name="fclint" tests="${reports.length}" failures="${rejected}" errors="${undecided + error}"`;
  const suite = `  <testsuite ${counts} skipped="0" time="0">\n${reports.map(testCase).join("")}  </testsuite>\n`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${counts} time="0">\n${suite}</testsuites>\n`;
}
