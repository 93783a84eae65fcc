/** The report as SARIF 2.1.0, for code scanning services and editors. */
import type { Diagnostic, FileReport } from "../core/results.js";

/** A relative path stays relative, so that a service can find it in its own checkout. */
function uriOf(path: string): string {
  const segments = path
    .toWellFormed()
    .replace(/^[A-Za-z]:\\.*/s, (windows) => `/${windows.replaceAll("\\", "/")}`)
    .split("/");
  const encoded = segments
    .filter((segment) => segment !== ".")
    .map((segment, i) => (i === 1 && /^[A-Za-z]:$/.test(segment) ? segment : encodeURIComponent(segment)));
  return `${segments[0] === "" ? "file://" : ""}${encoded.join("/")}`;
}

function resultOf(
  path: string,
  { code, rule, severity, message, span, file, jsonPath }: Diagnostic,
  ruleIndex: number,
): object {
  const region = span && {
    startLine: span.line,
    startColumn: span.column,
    endLine: span.endLine,
    endColumn: span.endColumn,
  };
  const location = {
    physicalLocation: { artifactLocation: { uri: uriOf(file ?? path) }, region },
    logicalLocations: jsonPath === undefined ? undefined : [{ fullyQualifiedName: jsonPath }],
  };
  return {
    ruleId: code,
    ruleIndex,
    level: severity,
    message: { text: message },
    locations: [location],
    properties: rule && { rule },
  };
}

export function formatSarif(reports: readonly FileReport[], version: string): string {
  const codes = [...new Set(reports.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code)))].sort();
  const run = {
    tool: {
      driver: { name: "fclint", version, rules: codes.map((id) => ({ id, shortDescription: { text: meanings[id] } })) },
    },
    invocations: [{ executionSuccessful: reports.every(({ status }) => status !== "error") }],
    columnKind: "unicodeCodePoints",
    artifacts: reports.map(({ path, status }) => ({ location: { uri: uriOf(path) }, properties: { status } })),
    results: reports.flatMap(({ path, diagnostics }) =>
      diagnostics.map((each) => resultOf(path, each, codes.indexOf(each.code))),
    ),
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}

const meanings: Record<Diagnostic["code"], string> = {
  inconsistent: "The givens contradict each other.",
  refuted: "A wanted equality is absurd.",
  unproved: "A wanted equality has no proof.",
  "gave-up": "The solver stopped at a limit, so a proof may exist.",
  ambiguous: "Only a guess at an unknown type could go further.",
  syntax: "The text is not a program.",
  unbound: "A name is not in scope.",
  duplicate: "A name or instance is declared twice.",
  kind: "A type is ill-formed.",
  "type-mismatch": "A term does not have the type that it needs.",
  escape: "A type variable leaves its scope.",
  "bad-coercion": "A coercion breaks a proof rule.",
  "bad-axiom": "An axiom does not have the required form.",
  overlap: "Two axioms or instances apply to the same type.",
  termination: "An axiom or instance breaks the termination condition.",
  "not-explicit": "The program needs inference.",
  "no-instance": "A class constraint has no instance.",
  "bad-declaration": "A declaration is invalid.",
  expectation: "An expected error did not occur.",
  unsupported: "The program uses what fclint does not support.",
  limit: "The file is past a limit on size, nesting, time or memory.",
  io: "The file cannot be read.",
  internal: "fclint itself is at fault.",
  "bad-role": "A role annotation is not allowed.",
};
