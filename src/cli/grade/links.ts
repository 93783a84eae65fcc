/** A student can hand in a symbolic link. Followed, it could pass with another's solution, or show a hidden test. */
import { lstatSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { failedReport } from "../../core/results.js";
import { type Entry, realPathOf, statsOf } from "../folders.js";

function isBelow(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== "" && !isAbsolute(steps) && steps.split(sep)[0] !== "..";
}

/** The pipe that a shell passes as `/dev/fd/63` is a link too, but no file. */
function refusing(entry: Entry, isOwn: (path: string) => boolean, what: string): Entry {
  if (typeof entry !== "string" || !statsOf(entry)?.isFile() || isOwn(entry)) return entry;
  return failedReport(entry, "io", `this path goes through ${what}, which \`grade\` does not follow`);
}

/** For a file of one student's folder. */
export function unlessLinkedOut(entry: Entry, folder: string): Entry {
  const isOwn = (path: string): boolean => isBelow(realPathOf(folder), realPathOf(path));
  return refusing(entry, isOwn, "a symbolic link out of the submission");
}

/** For a file that is a whole submission. The `folders` that were named may be links. */
export function unlessLinked(entry: Entry, folders: readonly string[]): Entry {
  const wasFound = (path: string): boolean => folders.some((folder) => isBelow(folder, path));
  const isOwn = (path: string): boolean =>
    !lstatSync(path).isSymbolicLink() && (!wasFound(dirname(path)) || isOwn(dirname(path)));
  return refusing(entry, isOwn, "a symbolic link");
}
