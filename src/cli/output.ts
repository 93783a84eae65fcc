/** Where the report goes: to standard output as it comes, or to a file all at once. */
import { statSync, writeFileSync } from "node:fs";
import { type Terminal, terminal } from "../report/terminal.js";
import { causeOf } from "./load.js";

/** What the user can put right; it ends the run with status 2. */
export class UsageError extends Error {}

/** As for a process that SIGPIPE has ended. */
const closedPipeStatus = 141;
const usualWidth = 100;

export function usesColour(stream: NodeJS.WriteStream | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (!stream || NO_COLOR || FORCE_COLOR === "0") return false;
  return Boolean(FORCE_COLOR) || (stream.isTTY === true && TERM !== "dumb");
}

export class Output {
  private readonly pieces: string[] = [];
  readonly useColour: boolean;
  readonly terminal: Terminal;

  constructor(private readonly path: string | undefined) {
    const stream = path === undefined ? process.stdout : undefined;
    this.useColour = usesColour(stream);
    this.terminal = terminal(this.useColour, stream?.columns || Number(process.env.COLUMNS) || usualWidth);
  }

  /** Resolves when the reader has taken the text, so that a closed pipe ends the run and a slow one loses nothing. */
  write(text: string): Promise<void> | undefined {
    if (text === "") return undefined;
    if (this.path === undefined)
      return new Promise((resolve) => process.stdout.write(text, (error) => (error ? outputFailed(error) : resolve())));
    this.pieces.push(text);
    return undefined;
  }

  async finish(): Promise<void> {
    if (this.path === undefined) return;
    const text = this.pieces.splice(0).join("");
    try {
      // Renaming over a device or a pipe would replace it.
      if (statSync(this.path, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(this.path, text);
      else (await import("write-file-atomic")).default.sync(this.path, text);
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
      throw new UsageError(`cannot write ${this.path}: ${isMissing ? "its folder does not exist" : causeOf(error)}`);
    }
  }
}

export function outputFailed(error: NodeJS.ErrnoException): never {
  if (error.code !== "EPIPE") process.stderr.write(`fclint: cannot write the output: ${causeOf(error)}\n`);
  return process.exit(error.code === "EPIPE" ? closedPipeStatus : 2);
}

/** A count of the files done, on a terminal only. */
export class Progress {
  private lastShown = Date.now();
  private isShown = false;

  constructor(
    private readonly total: number,
    private readonly isWanted: boolean,
  ) {}

  show(done: number): void {
    if (!this.isWanted || Date.now() - this.lastShown < 100 || !process.stderr.isTTY || process.env.TERM === "dumb")
      return;
    this.lastShown = Date.now();
    this.isShown = true;
    process.stderr.write(`\r${done} of ${this.total} files`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
    this.isShown = false;
  }
}
