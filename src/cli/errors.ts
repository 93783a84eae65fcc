/** What goes wrong outside the programs, in words. */
import { shortenNames } from "../core/shorten.js";
import { printable } from "../report/terminal.js";

/** What the user can put right. It is known by its name, since each of the command's scripts has a copy of the class. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Returns the exit status. */
export function complain(error: unknown): number {
  const isUsage = error instanceof Error && error.name === "UsageError";
  const message = printable(shortenNames(error instanceof Error ? error.message : String(error)));
  process.stderr.write(`fclint: ${isUsage ? "" : "internal error: "}${message}\n`);
  return isUsage ? 2 : 4;
}

/** A closed pipe ends the run quietly, with the status that SIGPIPE would give. */
export function outputFailed(error: NodeJS.ErrnoException): never {
  process.exit(error.code === "EPIPE" ? 141 : complain(new UsageError(`cannot write the output: ${causeOf(error)}`)));
}

const causes: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file, or it is a link to nothing",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "it is a loop of links",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
};

export const notUtf8 = "its name is not UTF-8; rename it";

export function causeOf(error: unknown): string {
  const { code = "", message, path } = error as NodeJS.ErrnoException;
  // Node puts this character for each byte of an argument that it cannot decode.
  return code === "ENOENT" && path?.includes("\uFFFD") ? notUtf8 : (causes[code] ?? message);
}
