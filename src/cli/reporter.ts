/** Prints the reports of a batch as they come, in the format that was asked for. */
import nativePath from "node:path";
import type { FileReport } from "../core/results.js";
import { version } from "../generated/version.js";
import { formatJson } from "../report/json.js";
import { formatJunit } from "../report/junit.js";
import { formatSarif } from "../report/sarif.js";
import { exitStatus } from "../report/summary.js";
import { terminal } from "../report/terminal.js";
import { formatFile, formatSummary, type TextStyle } from "../report/text.js";
import type { Flags } from "./arguments.js";
import { Output } from "./output.js";
import { Progress, usesColour } from "./screen.js";

export class Reporter {
  private readonly reports: FileReport[] = [];
  private readonly output: Output;
  private readonly progress = new Progress();
  private readonly format: string;
  private readonly style: TextStyle;

  constructor({ output, format = "text", quiet = false, expect: expecting = false }: Flags) {
    this.output = new Output(output);
    this.format = format;
    this.style = { colours: terminal(usesColour(this.output.stream), 0).colours, quiet, expecting };
  }

  async add(report: FileReport): Promise<void> {
    this.reports.push(report);
    const text = this.format === "text" ? formatFile(report, this.style) : "";
    if (text && this.output.stream) this.progress.clear();
    await this.output.write(text);
  }

  showProgress(done: number, total: number, things: string): void {
    if (!this.style.quiet) this.progress.show(done, total, things);
  }

  /** Resolves to the exit status. */
  async finish(): Promise<number> {
    const { reports, output } = this;
    this.progress.clear();
    const formats: Record<string, () => string> = {
      text: () => formatSummary(reports, this.style),
      json: () => formatJson(reports),
      sarif: () => formatSarif(reports, version, nativePath),
      junit: () => formatJunit(reports),
    };
    await output.write(formats[this.format]());
    await output.finish();
    return exitStatus(reports);
  }
}
