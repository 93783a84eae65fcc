/** The report as SARIF 2.1.0, with all that GitHub's code scanning requires. */
import type { Diagnostic, FileReport } from "../core/results.js";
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

function locationOf(uri: string, { span = startOfFile, jsonPath }: Diagnostic): object {
  const region = { startLine: span.line, startColumn: span.column, endLine: span.endLine, endColumn: span.endColumn };
  return {
    physicalLocation: { artifactLocation: { uri }, region },
    logicalLocations: jsonPath === undefined ? undefined : [{ fullyQualifiedName: jsonPath }],
  };
}

export function formatSarif(reports: readonly FileReport[], version: string, paths: PathStyle): string {
  const codes = [...new Set(reports.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)))].sort();
  const counts = new Map<string, number>();
  const resultOf = (uri: string, diagnostic: Diagnostic): object => ({
    ruleId: diagnostic.code,
    ruleIndex: codes.indexOf(diagnostic.code),
    level: diagnostic.severity,
    message: { text: literally(diagnostic.message) },
    locations: [locationOf(uri, diagnostic)],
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
      diagnostics.map((each) => resultOf(uriOf(each.file || path, paths), each)),
    ),
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}
