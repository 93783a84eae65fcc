/** Programs as JSON. `grammar/program.schema.json` defines the format, and its validator is generated from it. */
import { Problem, problemOf } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration } from "../../core/tree.js";
import { jsonValidators } from "../../generated/json-validators.js";
import type { Parsed } from "../parse.js";
import type { ParseOptions } from "../parse-chunk.js";
import { type Located, locate, type Origin } from "./locate.js";
import { findObjects, type ObjectPlaces } from "./objects.js";
import { unreadable } from "./recovery.js";
import { Tidier } from "./tidy.js";
import { unwritableRefuser } from "./unwritable.js";

const formatVersion = 2;

export interface SchemaError {
  readonly instancePath: string;
  readonly keyword: string;
  readonly message?: string;
  readonly params: { readonly allowedValues?: readonly unknown[]; readonly additionalProperty?: string };
}

export type Validator = ((data: unknown) => boolean) & { readonly errors?: readonly SchemaError[] | null };

export interface ParsedJson extends Parsed {
  readonly originOf: ((span: Span) => Origin) | undefined;
}

type JsonObject = Record<string, unknown>;

export function parseJson(text: string, base: number, { maxNesting }: ParseOptions): ParsedJson {
  const start = { start: base, end: base + Math.min(1, text.length) };
  try {
    const objects = findObjects(text);
    if (objects.depth > maxNesting) {
      throw new Problem(
        "limit",
        start,
        `this file is nested ${objects.depth} deep, and the limit is ${maxNesting}; \`--max-nesting\` raises it`,
      );
    }
    return readDocument(parseText(text, base), objects, base, start, text);
  } catch (thrown) {
    const problem = problemOf(thrown, start);
    return { program: [], problems: problem ? [problem] : [], originOf: undefined };
  }
}

function parseText(text: string, base: number): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const [position, quote] = [/position (\d+)/.exec(error.message)?.[1], /[\u201C\u201D\u2018\u2019]/.exec(text)];
    const token = /^Unexpected token '(.+?)', (?:\.\.\.)?"(.*?)"(?:\.\.\.)? is not valid/s.exec(error.message);
    const near = token ? Math.max(0, text.indexOf(token[2])) : text.length;
    const at = position ? Number(position) : token ? text.indexOf(token[1], near + (near > 0 ? 10 : 0)) : near;
    const cause =
      quote?.index === at
        ? `\`${quote[0]}\` is a typographic quote, as word processors write; use a plain \`"\``
        : token
          ? `unexpected \`${token[1]}\``
          : error.message.replace(/ in JSON at position.*/s, "");
    const offset = base + Math.max(0, at);
    throw new Problem(
      "syntax",
      { start: offset, end: Math.min(offset + 1, base + text.length) },
      `this is not JSON: ${cause}`,
    );
  }
}

function readDocument(value: unknown, objects: ObjectPlaces, base: number, start: Span, text: string): ParsedJson {
  const document = (typeof value === "object" && value !== null ? value : {}) as JsonObject;
  const spans = spansOf(value, objects, base, start);
  if (typeof document.version === "number" && document.version > formatVersion) {
    throw new Problem(
      "unsupported",
      start,
      `this program has version ${document.version} of the format, and this fclint reads up to ${formatVersion}`,
    );
  }
  const { validateDocument, validateDeclaration, validateVersion1 } = jsonValidators();
  const items = document.declarations;
  const envelope = Array.isArray(items) ? { ...document, declarations: [] } : value;
  if (!validateDocument(envelope))
    throw invalid(validateDocument, value, spans, start, 'a program is `{"version": 1, "declarations": [...]}`');
  const problems: Problem[] = [];
  const checked = (item: unknown, check: (span: Span) => void): Declaration => {
    const span = spans.get(item) ?? start;
    try {
      check(span);
      return item as Declaration;
    } catch (thrown) {
      const problem = problemOf(thrown, span);
      if (problem) problems.push(problem);
      return unreadable(item, span);
    }
  };
  const valid = (items as unknown[]).map((item) =>
    checked(item, (span) => {
      if (!validateDeclaration(item)) throw invalid(validateDeclaration, item, spans, span);
      if (document.version === 1 && !validateVersion1(item)) throw tooNew(validateVersion1, item, spans, span);
    }),
  );
  for (const [object, span] of spans) (object as Located).span = span;
  const refuseUnwritable = document.version === 1 ? undefined : unwritableRefuser(valid);
  const declarations = refuseUnwritable ? valid.map((each) => checked(each, () => refuseUnwritable(each))) : valid;
  const tidier = new Tidier(declarations, text);
  const program = declarations.map((each) => (each.tag === "Unreadable" ? each : tidier.declaration(each)));
  // Tidying has changed the document, so paths are looked up in a second copy, made only if there is an error.
  let original: Located | undefined;
  const originOf = (span: Span): Origin => {
    if (!original) {
      original = JSON.parse(text) as Located;
      for (const [object, span] of spansOf(original, objects, base, start)) (object as Located).span = span;
    }
    return locate(original, span);
  };
  return { program, problems, originOf };
}

/** The place of each object in the text. On the way, a field that is `null` is taken as absent. */
function spansOf(root: unknown, { starts, ends }: ObjectPlaces, base: number, start: Span): Map<unknown, Span> {
  const spans = new Map<unknown, Span>();
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null) continue;
    if (!Array.isArray(value)) {
      spans.set(value, { start: base + starts[spans.size], end: base + ends[spans.size] });
      for (const key in value) if ((value as JsonObject)[key] === null) delete (value as JsonObject)[key];
    }
    const fields = Object.values(value);
    for (let i = fields.length - 1; i >= 0; i--) pending.push(fields[i]);
  }
  if (spans.size !== starts.length) throw new Problem("syntax", start, "an object in this file has the same key twice");
  return spans;
}

/** The value that a validator objects to, the nearest object around it, and the field of that object that it is in. */
function faultOf(
  { errors }: Validator,
  root: unknown,
  spans: ReadonlyMap<unknown, Span>,
  fallback: Span,
): SchemaError & { value: unknown; span: Span; field: string } {
  const [error] = errors as SchemaError[];
  let [value, span, field] = [root, spans.get(root) ?? fallback, ""];
  for (const step of error.instancePath.split("/").slice(1)) {
    value = (value as JsonObject)[step];
    field = spans.has(value) ? "" : /^\d+$/.test(step) ? `${field}[${step}]` : step;
    span = spans.get(value) ?? span;
  }
  return { ...error, value, span, field };
}

function tooNew(validator: Validator, root: unknown, spans: ReadonlyMap<unknown, Span>, fallback: Span): Problem {
  const { value, span, field } = faultOf(validator, root, spans, fallback);
  const subject = field === "tag" ? `\`${value}\` in this place` : `the field \`${field}\``;
  return new Problem(
    "syntax",
    span,
    `${subject} needs version 2 of the format, but this program says \`"version": 1\``,
  );
}

function invalid(
  validator: Validator,
  root: unknown,
  spans: ReadonlyMap<unknown, Span>,
  fallback: Span,
  ...notes: string[]
): Problem {
  const { keyword, message, params, span, field } = faultOf(validator, root, spans, fallback);
  const subject = field ? `the field \`${field}\`` : "this";
  const allowed = params.allowedValues?.map((each) => JSON.stringify(each)).join(", ");
  const flaw =
    keyword === "additionalProperties"
      ? `cannot have a field \`${params.additionalProperty}\``
      : allowed
        ? `must be one of ${allowed}`
        : message;
  return new Problem("syntax", span, `${subject} ${flaw}`, { notes });
}
