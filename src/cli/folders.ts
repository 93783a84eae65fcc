/** The files below a folder, by name. What cannot be read is reported, never passed over. */
import { isUtf8 } from "node:buffer";
import { type BigIntStats, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { type FileReport, failedReport } from "../core/results.js";
import { causeOf, notUtf8 } from "./errors.js";
import { programExtension } from "./load.js";

/** A file to check, or the report on a path that gave none. */
export type Entry = string | FileReport;

/** Something that a search has come to. `fault` says why it cannot be read. */
export interface Found {
  readonly path: string;
  readonly isFolder: boolean;
  readonly fault?: string;
}

function attempt<Value>(look: () => Value): Value | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

export const statsOf = (path: string): BigIntStats | undefined => attempt(() => statSync(path, { bigint: true }));
export const exists = (path: string): boolean => attempt(() => lstatSync(path)) !== undefined;
export const realPathOf = (path: string): string => attempt(() => realpathSync.native(path || ".")) ?? path;

/** A link to nothing counts as a file, and whatever else cannot be looked at as a folder, since it may be one. */
export function lookUp(folder: string, name: Buffer): Found {
  const prefix = folder === "" ? "" : `${folder.replace(/\/+$/, "")}/`.replace(/^\.\//, "");
  const escaped = (char: string): string => `\\x${char.charCodeAt(0).toString(16)}`;
  const path = prefix + (isUtf8(name) ? name : name.toString("latin1").replace(/[\x80-\xff]/g, escaped));
  try {
    const stats = statSync(Buffer.concat([Buffer.from(prefix), name]));
    // Opening a named pipe would wait for ever.
    const special = stats.isFile() || stats.isDirectory() ? undefined : "it is not a regular file";
    return { path, isFolder: stats.isDirectory(), fault: isUtf8(name) ? special : notUtf8 };
  } catch (error) {
    const leadsNowhere = ["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "");
    return { path, isFolder: !leadsNowhere, fault: causeOf(error) };
  }
}

/**
 * What `visit` finds for each thing in a folder whose name is wanted, or else the folder with its fault. `around` has
 * the real paths of the enclosing folders, so that a link back to one is not followed.
 */
export function search(
  folder: Found,
  around: readonly string[],
  isWanted: (name: string) => boolean,
  visit: (child: Found, around: readonly string[]) => Found[],
): Found[] {
  if (folder.fault) return [folder];
  const real = realPathOf(folder.path);
  let names: Buffer[];
  try {
    names = around.includes(real) ? [] : readdirSync(folder.path || ".", "buffer");
  } catch (error) {
    return [{ path: folder.path || ".", isFolder: true, fault: causeOf(error) }];
  }
  const children = names.filter((name) => isWanted(name.toString())).map((name) => lookUp(folder.path, name));
  return children.sort((a, b) => (a.path < b.path ? -1 : 1)).flatMap((child) => visit(child, [...around, real]));
}

export function programsIn(found: Found, around: readonly string[] = []): Found[] {
  if (!found.isFolder) return programExtension.test(found.path) ? [found] : [];
  return search(found, around, (name) => !name.startsWith(".") && name !== "node_modules", programsIn);
}

export function entryOf({ path, isFolder, fault }: Found): Entry {
  return fault ? failedReport(path, "io", `cannot read this ${isFolder ? "folder" : "file"}: ${fault}`) : path;
}
