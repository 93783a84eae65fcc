/** One module of GHC's Core, from the exporter's text to its report. */
import { printType } from "../core/print-type.js";
import { Problem } from "../core/problem.js";
import { withoutQuotes } from "../core/quoted-names.js";
import { type Diagnostic, type FileReport, statusOf } from "../core/results.js";
import type { Span } from "../core/span.js";
import type { Declaration } from "../core/tree.js";
import {
  isTranslated,
  printTranslation,
  readExport,
  type Translation,
  translateModule,
  Unsupported,
} from "../ghc/index.js";
import { type LintResult, lintProgram } from "../lint/index.js";
import { lintOptions, unexplainedRefusals } from "./lint.js";
import type { Settings, Source } from "./options.js";
import { crashReport } from "./outcome.js";

/** `output` is the explicit program, if `emits` asks for it. */
export function coreReport(
  source: Source,
  settings: Settings,
  emits = false,
): FileReport & { readonly output?: string } {
  const { path = "input", text } = source;
  try {
    const translation = translateModule(readExport(text));
    const report = reportOf(path, translation, lintProgram([translation.program], lintOptions(settings)), settings);
    return emits ? { ...report, output: printTranslation(translation, path) } : report;
  } catch (thrown) {
    return crashReport(source, thrown);
  }
}

function reportOf(path: string, translation: Translation, linted: LintResult, settings: Settings): FileReport {
  const { program, bindings } = translation;
  const refused = new Set(linted.refusals.flatMap(({ declaration }) => valueDeclaredBy(declaration) ?? []));
  const verified = bindings.filter(({ name, value }) => isTranslated(value) && !refused.has(name));
  const isVerified = new Set(verified.map(({ name }) => name));
  const diagnostics = diagnosticsOf(translation, linted);
  return {
    path,
    status: statusOf(diagnostics),
    diagnostics,
    bindings: (settings.omitsBindings ? [] : program)
      .filter((each) => each.tag === "Signature")
      .filter(({ name }) => isVerified.has(name))
      .map(({ name, type }) => ({ name: withoutQuotes(name), type: withoutQuotes(printType(type)) })),
    queries: [],
    coercionsVerified: linted.coercionsVerified,
    core: {
      bindings: bindings.length,
      verified: verified.length,
      unsupported: bindings.filter(({ value }) => value instanceof Unsupported).length,
    },
  };
}

function valueDeclaredBy(declaration: Declaration): string | undefined {
  return declaration.tag === "Signature" || declaration.tag === "Binding" ? declaration.name : undefined;
}

function diagnosticsOf(translation: Translation, linted: LintResult): Diagnostic[] {
  const untranslated = translation.bindings.flatMap(({ name, value }) =>
    value instanceof Problem ? { name, problem: value } : [],
  );
  // Lint refuses their signatures, for want of a definition.
  const isExplained = new Set(untranslated.map(({ name }) => name));
  const refusals = linted.refusals.flatMap(({ declaration, problem }) => {
    const name = "name" in declaration ? declaration.name : undefined;
    return problem && !(declaration.tag === "Signature" && isExplained.has(declaration.name)) ? { name, problem } : [];
  });
  const found = [...refusals, ...untranslated];
  const unexplained = unexplainedRefusals(
    linted,
    found.map(({ problem }) => problem),
  );
  return [
    ...found.map(({ name, problem }) => faultIn(translation, name, problem)),
    ...unexplained.map((problem) => faultIn(translation, undefined, problem)),
    ...translation.bindings.flatMap(({ name, span, value }) =>
      value instanceof Unsupported ? unsupportedIn(translation, withoutQuotes(name), span, value) : [],
    ),
  ];
}

function faultIn(translation: Translation, name: string | undefined, problem: Problem): Diagnostic {
  const { code, rule, severity, message, notes, span } = problem;
  const isBare = code === "limit" || name === undefined;
  return {
    code,
    ...(rule !== undefined && { rule }),
    severity,
    message: isBare ? message : withoutQuotes([`in \`${name}\`, ${message}`, ...notes].join("\n")),
    ...placeOf(translation, span),
    ...(name !== undefined && { declaration: withoutQuotes(name) }),
  };
}

function unsupportedIn(
  translation: Translation,
  name: string,
  span: Span,
  { construct, inside }: Unsupported,
): Diagnostic {
  const through = inside === undefined || inside === name ? "" : `, by way of \`${inside}\``;
  return {
    code: "unsupported",
    severity: "error",
    message: `\`${name}\` needs ${construct}${through}`,
    ...placeOf(translation, span),
    declaration: name,
    construct,
  };
}

function placeOf({ places }: Translation, span: Span): Pick<Diagnostic, "span" | "file"> {
  const place = places.placeOf(span);
  if (!place) return {};
  const [file, line, column, endLine, endColumn] = place;
  return { span: { line, column, endLine, endColumn }, file };
}
