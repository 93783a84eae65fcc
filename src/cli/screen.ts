/** What depends on there being a terminal. */

export function usesColour(stream: NodeJS.WriteStream | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (!stream || NO_COLOR || FORCE_COLOR === "0") return false;
  return Boolean(FORCE_COLOR) || (stream.isTTY === true && TERM !== "dumb");
}

export function widthOf(stream: NodeJS.WriteStream | undefined): number {
  return stream?.columns || Number(process.env.COLUMNS) || 100;
}

/** A count of what is done. */
export class Progress {
  private lastShown = Date.now();
  private isShown = false;

  show(done: number, total: number, things: string): void {
    this.showLine(`${done} of ${total} ${things}`);
  }

  showLine(line: string): void {
    if (Date.now() - this.lastShown < 100 || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    this.lastShown = Date.now();
    this.isShown = true;
    process.stderr.write(`\r${line}\x1b[K`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
    this.isShown = false;
  }
}
