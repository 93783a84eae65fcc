import { readFileSync, statSync } from "node:fs";
import { CommanderError } from "commander";
import picocolors from "picocolors";
import { globSync } from "tinyglobby";
import { type FileReport, failedReport } from "../core/results.js";
import { check, elaborate, lint } from "../index.js";
import { formatJson } from "../report/json.js";
import { exitStatus } from "../report/summary.js";
import { formatDiagnostic, formatFile, formatSummary } from "../report/text.js";
import { type Invocation, parseArguments } from "./arguments.js";

function filesIn(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return globSync("**/*.{fc,hs}", { cwd: path })
    .sort()
    .map((file) => `${path}/${file}`);
}

function run({ command, operands, flags }: Invocation): number {
  const colours = picocolors.createColors(process.stdout.isTTY === true);
  const reports = operands.flatMap(filesIn).map((path): FileReport => {
    let text: string;
    try {
      text = readFileSync(path, "utf8");
    } catch (error) {
      return failedReport(path, "io", (error as Error).message);
    }
    if (command !== "elab") return (command === "check" ? check : lint)({ path, text }, flags);
    const report = elaborate({ path, text }, flags);
    process.stdout.write(report.output ?? "");
    return report;
  });
  const style = { colours, quiet: false, expecting: flags.expect === true };
  if (command === "elab")
    for (const each of reports[0].diagnostics) process.stderr.write(formatDiagnostic(reports[0].path, each, colours));
  else if (flags.format === "json") process.stdout.write(formatJson(reports));
  else
    process.stdout.write(reports.map((report) => formatFile(report, style)).join("") + formatSummary(reports, style));
  return exitStatus(reports);
}

try {
  process.exitCode = run(parseArguments(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
