/** The report as SARIF 2.1.0, with all that GitHub's code scanning requires. */
import type { Fix } from "../core/problem.js";
import type { Diagnostic, FileReport, Place } from "../core/results.js";
import { ruleOf } from "./sarif-rules.js";
import { type PathStyle, uriOf } from "./uri.js";

/** A result needs a region, even if it is about a whole file. */
const startOfFile = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** In a SARIF message, braces mark a placeholder and `[text](target)` a link. */
function literally(message: string): string {
  return message.toWellFormed().replace(/[{}]/g, "$&$&").replaceAll("](", "\\](");
}

/** 64-bit FNV-1a. */
function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const char of text) hash = BigInt.asUintN(64, (hash ^ BigInt(char.codePointAt(0) ?? 0)) * 0x100000001b3n);
  return hash.toString(16);
}

/** It stays the same when the line moves or is indented. Results that would share one are numbered. */
function fingerprintOf(uri: string, { code, excerpt, message }: Diagnostic, counts: Map<string, number>): string {
  const hash = hashOf(code + (excerpt?.text ?? message.split("\n")[0]).replace(/\s/g, ""));
  const count = (counts.get(`${uri} ${hash}`) ?? 0) + 1;
  counts.set(`${uri} ${hash}`, count);
  return `${hash}:${count}`;
}

function regionOf({ line, column, endLine, endColumn }: Place): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function locationOf(uri: string, { span = startOfFile, jsonPath }: Pick<Diagnostic, "span" | "jsonPath">): object {
  return {
    physicalLocation: { artifactLocation: { uri }, region: regionOf(span) },
    logicalLocations: jsonPath === undefined ? undefined : [{ fullyQualifiedName: jsonPath }],
  };
}

function fixOf(uri: string, { description, edits }: Fix<Place>): object {
  const replacements = edits.map(({ span, text }) => ({ deletedRegion: regionOf(span), insertedContent: { text } }));
  return {
    description: { text: literally(description) },
    artifactChanges: [{ artifactLocation: { uri }, replacements }],
  };
}

export function formatSarif(reports: readonly FileReport[], version: string, paths: PathStyle): string {
  const codes = [...new Set(reports.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)))].sort();
  const counts = new Map<string, number>();
  const resultOf = (path: string, uri: string, diagnostic: Diagnostic): object => ({
    ruleId: diagnostic.code,
    ruleIndex: codes.indexOf(diagnostic.code),
    level: diagnostic.severity,
    message: { text: literally(diagnostic.message) },
    locations: [locationOf(uri, diagnostic)],
    relatedLocations: diagnostic.related?.map((other, id) => ({
      id,
      message: { text: literally(other.label) },
      ...locationOf(uriOf(other.file || path, paths), other),
    })),
    fixes: diagnostic.fix && [fixOf(uri, diagnostic.fix)],
    partialFingerprints: { primaryLocationLineHash: fingerprintOf(uri, diagnostic, counts) },
    properties: diagnostic.rule && { rule: diagnostic.rule },
  });
  // No two artifacts may be equal.
  const statuses = new Map(reports.map(({ path, status }) => [uriOf(path, paths), status]));
  const run = {
    tool: { driver: { name: "fclint", version, rules: codes.map(ruleOf) } },
    invocations: [{ executionSuccessful: reports.every(({ status }) => status !== "error") }],
    columnKind: "unicodeCodePoints",
    artifacts: [...statuses].map(([uri, status]) => ({ location: { uri }, properties: { status } })),
    results: reports.flatMap(({ path, diagnostics }) =>
      diagnostics.map((each) => resultOf(path, uriOf(each.file || path, paths), each)),
    ),
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}
