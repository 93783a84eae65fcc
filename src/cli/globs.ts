/** The files that a glob names. It is matched one folder at a time, so that each folder's faults are seen. */
import nativePath, { type PlatformPath } from "node:path";
import { braceExpand, Minimatch } from "minimatch";
import { exists, type Found, lookUp, programsIn, realPathOf, search } from "./folders.js";

/** A test of the names in a folder, `**`, or a plain name. */
type Step = string | ((name: string) => boolean);

/** Brackets, braces and parentheses are common in names, so they also stand for themselves. */
function stepOf(segment: string, nocase: boolean): Step {
  if (segment === "**" || !/[*?[{(\\]/.test(segment)) return segment;
  const options = { nocase, nonegate: true, nocomment: true };
  const readings = [
    new Minimatch(segment, options),
    new Minimatch(segment.replace(/[[(]/g, "[$&]"), options),
    new Minimatch(segment.replace(/[[(]/g, "[$&]"), { ...options, nobrace: true }),
  ];
  return (name) => readings.some((reading) => reading.match(name));
}

/** Where each alternative of a glob starts, and its steps from there. On Windows, `\` separates and escapes nothing. */
export function parseGlob(glob: string, paths: PlatformPath = nativePath): { root: string; steps: Step[] }[] {
  const slashed = glob.replaceAll(paths.sep, "/").replace(/(^|\/)\*\*$/, "$&/*");
  return [...new Set([slashed, ...braceExpand(slashed)])].map((pattern) => {
    const { root } = paths.parse(pattern);
    const segments = pattern.slice(root.length).split("/");
    return { root, steps: segments.map((segment) => stepOf(segment, paths.sep === "\\")) };
  });
}

function foldersFrom(found: Found, around: readonly string[] = []): Found[] {
  if (!found.isFolder || around.includes(realPathOf(found.path))) return [];
  return [found, ...search(found, around, (name) => !name.startsWith("."), foldersFrom)];
}

function follow(found: Found, [step, ...rest]: readonly Step[]): Found[] {
  if (step === undefined || (found.isFolder && found.fault)) return [found];
  if (!found.isFolder) return [];
  if (step === "" || step === ".") return follow(found, rest);
  if (typeof step === "function") return search(found, [], step, (child) => follow(child, rest));
  if (step === "**") return foldersFrom(found).flatMap((folder) => follow(folder, rest));
  const child = lookUp(found.path, Buffer.from(step));
  return child.isFolder || exists(child.path) ? follow(child, rest) : [];
}

export function pathsOf(glob: string): Found[] {
  const key = ({ path, isFolder }: Found): string => (isFolder ? `${path}/` : path);
  return parseGlob(glob)
    .flatMap(({ root, steps }) => follow({ path: root, isFolder: true }, steps))
    .sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

export function matchesOf(glob: string): Found[] {
  return pathsOf(glob).flatMap((found) => (found.isFolder || glob.endsWith("*") ? programsIn(found) : [found]));
}
