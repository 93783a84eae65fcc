/** From the paths on the command line to the specs, and to each submission's file for each spec. */
import { extname, parse, resolve } from "node:path";
import { failedReport } from "../../core/results.js";
import type { Flags } from "../arguments.js";
import { UsageError } from "../errors.js";
import { type Entry, entryOf, exists, type Found, lookUp, programsIn, search, statsOf } from "../folders.js";
import { pathsOf } from "../globs.js";
import { standardInput } from "../load.js";
import { refuseOverwriting } from "../output.js";
import { inputsOf } from "../paths.js";
import { unlessLinked, unlessLinkedOut } from "./links.js";

export interface SpecFile {
  readonly entry: Entry;
  /** In a folder of specs: its path there, without the extension. */
  readonly stem?: string;
}

export interface Submission {
  readonly path: string;
  /** One for each spec. */
  readonly files: readonly Entry[];
}

export interface Assignment {
  readonly specs: readonly SpecFile[];
  readonly submissions: readonly Submission[];
}

/** Where a submission has a name twice, as a compiler's input and output, the earlier extension wins. */
const preferred = [".fc", ".json", ".hs"];

const pathOf = (entry: Entry): string => (typeof entry === "string" ? entry : entry.path);
const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() === true;

export async function assignmentOf(spec: string, operands: readonly string[], flags: Flags): Promise<Assignment> {
  const { prelude = [], output } = flags;
  if (spec === standardInput && operands.includes(standardInput))
    throw new UsageError("standard input cannot be both the spec and a submission");
  // The spec and the preludes may lie among the submissions, and a prelude among the specs.
  const course = new Set([spec, ...prelude].map((path) => resolve(path)));
  const isStudents = (path: string): boolean => !course.has(resolve(path));
  const folders = operands.flatMap(foldersOf);
  const { specs, submissions } = isFolder(spec)
    ? byFolders(specsIn(spec, course), folders.filter(isStudents))
    : byFiles(
        spec,
        (await inputsOf(operands, flags)).filter((entry) => isStudents(pathOf(entry))),
        folders.filter(isFolder),
      );
  if (submissions.length === 0) throw new UsageError("there is no submission, only the spec and its preludes");
  refuseOverwriting(output, [
    ...specs.map(({ entry }) => entry),
    ...submissions.flatMap(({ files }) => files),
    ...prelude,
  ]);
  return { specs, submissions };
}

function byFiles(spec: string, entries: readonly Entry[], folders: readonly string[]): Assignment {
  const submissions = entries.map((entry) => ({ path: pathOf(entry), files: [unlessLinked(entry, folders)] }));
  return { specs: [{ entry: spec }], submissions };
}

function specsIn(folder: string, preludes: ReadonlySet<string>): SpecFile[] {
  const prefix = lookUp(folder, Buffer.alloc(0)).path;
  const specs = programsIn({ path: folder, isFolder: true })
    .filter((found) => found.isFolder || (/\.fc$/i.test(found.path) && !preludes.has(resolve(found.path))))
    .map((found) => ({ entry: entryOf(found), stem: found.path.slice(prefix.length, -".fc".length) }));
  if (specs.length === 0) throw new UsageError(`the folder ${folder} has no spec: no .fc file is in it`);
  return specs;
}

function foldersOf(operand: string): string[] {
  const matches = exists(operand) ? [] : pathsOf(operand).filter((found) => found.isFolder);
  return matches.length > 0 ? matches.map(({ path }) => path) : [operand];
}

function byFolders(specs: readonly SpecFile[], folders: readonly string[]): Assignment {
  const submissions = [...new Set(folders)].map((path) => {
    if (isFolder(path)) return { path, files: specs.map(({ stem = "" }) => fileFor(path, stem)) };
    const fault = exists(path) ? "the spec is a folder, so a submission must be one too" : "there is no such folder";
    return { path, files: specs.map(() => failedReport(path, "io", fault)) };
  });
  return { specs, submissions };
}

function fileFor(submission: string, stem: string): Entry {
  const [folders, name] = [stem.split("/").slice(0, -1), stem.split("/").at(-1)?.normalize()];
  const root: Found = { path: submission, isFolder: true };
  const folder = folders.reduce((parent, child) => lookUp(parent.path, Buffer.from(child)), root);
  const hasStem = (file: string): boolean => parse(file).name.normalize() === name;
  const rank = ({ path }: Found): number => preferred.indexOf(extname(path).toLowerCase()) + 1 || preferred.length + 1;
  const candidates = folder.isFolder ? search(folder, [], hasStem, (child) => (child.isFolder ? [] : [child])) : [];
  const [found] = candidates.sort((a, b) => rank(a) - rank(b));
  return found
    ? unlessLinkedOut(entryOf(found), submission)
    : failedReport(submission, "unbound", `the file \`${stem}\` is missing from this submission`);
}
