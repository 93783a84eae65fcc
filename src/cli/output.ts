/** Where the output goes: to a standard stream as it comes, or to a file all at once. */
import { accessSync, appendFileSync, type BigIntStats, constants, fstatSync, readlinkSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { causeOf, outputFailed, UsageError } from "./errors.js";
import { type Entry, exists, realPathOf, statsOf } from "./folders.js";
import { standardInput } from "./load.js";

const isSame = (a?: BigIntStats, b?: BigIntStats): boolean => !!a?.ino && a.ino === b?.ino && a.dev === b.dev;
const statsOfOpen = (descriptor: number): BigIntStats => fstatSync(descriptor, { bigint: true });

/** Tells whether an input is the output file, under any name or link. */
export function overwrites(output = "-"): (input: string) => boolean {
  const stats = statsOf(output);
  if (output === "-" || stats?.isFile() === false) return () => false;
  return (input) =>
    input === standardInput
      ? isSame(stats, statsOfOpen(0))
      : resolve(input) === resolve(output) || (stats !== undefined && isSame(stats, statsOf(input)));
}

export function refuseOverwriting(output: string | undefined, inputs: readonly Entry[]): void {
  const input = inputs.filter((each) => typeof each === "string").find(overwrites(output));
  if (input !== undefined) throw new UsageError(`--output would overwrite the input ${input}`);
}

/** A link stays, even if it leads to nothing yet. Throws if the file could not be written. */
function fileToReplace(path: string): string {
  try {
    accessSync(path, constants.W_OK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || /^$|[\\/]$/.test(path)) throw error;
    if (exists(path)) return fileToReplace(resolve(realPathOf(dirname(path)), readlinkSync(path)));
    accessSync(dirname(path), constants.W_OK);
  }
  if (statsOf(path)?.isDirectory()) throw new Error("it is a folder");
  return realPathOf(path);
}

export class Output {
  readonly stream: NodeJS.WriteStream | undefined;
  private readonly pieces: string[] = [];

  /** Refuses a path that cannot be written, before any work is done. */
  constructor(private readonly path = "-") {
    const isNamed = ({ fd }: { fd: number }): boolean => isSame(statsOf(path), statsOfOpen(fd));
    this.stream = path === "-" ? process.stdout : [process.stdout, process.stderr].find(isNamed);
    if (!this.stream) this.explainingFailure(() => fileToReplace(path));
  }

  /** Resolves when the reader has taken the text, so that a closed pipe ends the run and a slow one loses nothing. */
  async write(text: string): Promise<void> {
    const { stream } = this;
    if (!stream) this.pieces.push(text);
    else if (text)
      await new Promise<void>((done) => stream.write(text, (error) => (error ? outputFailed(error) : done())));
  }

  async finish(): Promise<void> {
    if (this.stream) return;
    const { path } = this;
    const [text, { default: atomically }] = [this.pieces.join(""), await import("write-file-atomic")];
    // Renaming would replace a device or a pipe, and leave an open descriptor with the old file.
    const isOpenOrSpecial = /^\/(dev|proc\/self)\/fd\//.test(path) || statsOf(path)?.isFile() === false;
    this.explainingFailure(() =>
      isOpenOrSpecial ? appendFileSync(path, text) : atomically.sync(fileToReplace(path), text),
    );
  }

  private explainingFailure(act: () => unknown): void {
    try {
      act();
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
      throw new UsageError(`cannot write ${this.path}: ${isMissing ? "its folder does not exist" : causeOf(error)}`);
    }
  }
}
