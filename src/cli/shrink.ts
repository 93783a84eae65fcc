/** `fclint shrink`. The search runs on a thread, so a limit that stops it still leaves the smallest program so far. */
import { count } from "../core/problem.js";
import { linesOf } from "../core/shorten.js";
import { exitStatus } from "../report/summary.js";
import { printable, terminal } from "../report/terminal.js";
import { formatDiagnostic } from "../report/text.js";
import type { Advance } from "../shrink/index.js";
import type { Invocation } from "./arguments.js";
import { UsageError } from "./errors.js";
import { load } from "./load.js";
import { Output, refuseOverwriting } from "./output.js";
import { Progress, usesColour } from "./screen.js";
import { settingsFor } from "./settings.js";
import { runStreaming } from "./streaming.js";

/** Standard output has only the program. */
export async function shrinkFile({ operands: [path], flags }: Invocation<"shrink">): Promise<number> {
  refuseOverwriting(flags.output, [path, ...(flags.prelude ?? [])]);
  const settings = { ...(await settingsFor(flags)), omitsBindings: true, explicit: flags.explicit === true };
  const [output, log] = [new Output(flags.output), new Log(flags.quiet === true)];
  const source = await load(path, flags.maxSize, flags.language);
  const { colours } = terminal(usesColour(process.stderr), 0);
  let latest: Advance = { tries: 0 };
  const follow = async (message: string): Promise<void> => {
    const advance: Advance = JSON.parse(message);
    if (!latest.best && advance.best)
      log.say(`keeping ${formatDiagnostic(path, advance.best.error, colours).split("\n")[0]}`);
    latest = { ...latest, ...advance };
    log.showProgress(`${count(linesOf(latest.best?.text ?? ""), "line")} after ${triesOf(latest.tries)}`);
  };
  const result = "text" in source ? await runStreaming({ command: "shrink", source, settings }, flags, follow) : source;
  const { best, tries } = latest;
  log.clear();
  process.stderr.write(result.diagnostics.map((each) => formatDiagnostic(path, each, colours)).join(""));
  if (!best && result.diagnostics.length === 0)
    throw new UsageError(`${path} has no error${flags.explicit ? "" : " under `check`"}, so there is nothing to keep`);
  if (best && "text" in source) {
    await output.write(process.stdout.isTTY && output.stream ? best.text.replace(/.+/g, printable) : best.text);
    await output.finish();
    log.say(`from ${count(linesOf(source.text), "line")} to ${linesOf(best.text)}, in ${triesOf(tries)}`);
  }
  return exitStatus([result]);
}

const triesOf = (tries: number): string => (tries === 1 ? "1 try" : `${tries} tries`);

/** Progress is one line that changes on a terminal, and elsewhere a new line each second. */
class Log {
  private readonly progress = new Progress();
  private lastLine = Date.now();

  constructor(private readonly isQuiet: boolean) {}

  say(line: string): void {
    this.lastLine = Date.now();
    if (!this.isQuiet) process.stderr.write(`${line}\n`);
  }

  showProgress(line: string): void {
    if (this.isQuiet) return;
    if (process.stderr.isTTY) this.progress.showLine(line);
    else if (Date.now() - this.lastLine >= 1000) this.say(line);
  }

  clear(): void {
    this.progress.clear();
  }
}
