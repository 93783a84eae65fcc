import type { Program } from "../../core/tree.js";

/** A program in the JSON format, as plain data. `grammar/program.schema.json` describes its declarations. */
export interface ProgramDocument {
  readonly version: 1;
  readonly source?: string;
  readonly declarations: readonly object[];
}

const internalFields = new Set(["span", "isConstructor"]);

function withoutSpans(value: unknown, isKind = false): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withoutSpans(item));
  const copy: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value))
    if (field !== undefined && !internalFields.has(key)) copy[key] = withoutSpans(field, isKind || key === "kind");
  if (isKind && copy.tag === "Fun") copy.tag = "KindArrow";
  return copy;
}

export function toDocument(program: Program): ProgramDocument {
  return {
    version: 1,
    declarations: program.filter(({ tag }) => tag !== "Unreadable").map((each) => withoutSpans(each) as object),
  };
}

/** One declaration a line. */
export function printJson(program: Program): string {
  const lines = toDocument(program).declarations.map((declaration) => `\n${JSON.stringify(declaration)}`);
  return `{"version":1,"declarations":[${lines.join(",")}\n]}\n`;
}
