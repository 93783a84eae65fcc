import { modernFeature } from "../../core/features.js";
import { hasDoubleLiteral } from "../../core/literals.js";
import { bindsPhantom, isPhantom } from "../../core/phantom.js";
import type { Program } from "../../core/tree.js";
import type { AnyNode } from "../../core/walk.js";

/** A program in the JSON format, as plain data. `grammar/program.schema.json` describes its declarations. */
export interface ProgramDocument {
  readonly version: 1 | 2;
  readonly source?: string;
  readonly declarations: readonly object[];
}

/** Gives a node the form that a version has for it. `field` is the one that holds it, or `kind` anywhere inside a kind. */
type Spelling = (node: AnyNode, field: string) => object;

const internalFields = new Set(["span", "isConstructor"]);

function written(value: unknown, field: string, spell: Spelling): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => written(item, field, spell));
  const copy: Record<string, unknown> = {};
  for (const [key, part] of Object.entries(spell(value as AnyNode, field)))
    if (part !== undefined && !internalFields.has(key))
      copy[key] = written(part, field === "kind" ? field : key, spell);
  return copy;
}

const asItIs: Spelling = (node) => node;

const withKindArrows: Spelling = (node, field) =>
  field === "kind" && node.tag === "Fun" ? { ...node, tag: "KindArrow" } : node;

const withPhantoms: Spelling = (node) => {
  if (!isPhantom(node)) return node;
  const {
    coercion: _name,
    types: [left, right],
    ...rest
  } = node;
  return { ...rest, tag: "Phantom", left, right };
};

/** In the earliest version that can hold the program. */
export function toDocument(program: Program): ProgramDocument {
  const version = program.some(modernFeature) || hasDoubleLiteral(program) ? 2 : 1;
  const spell = version === 1 ? withKindArrows : bindsPhantom(program) ? asItIs : withPhantoms;
  const readable = program.filter(({ tag }) => tag !== "Unreadable");
  return { version, declarations: written(readable, "declarations", spell) as object[] };
}

/** One declaration a line. */
export function printJson(program: Program): string {
  const { version, declarations } = toDocument(program);
  const lines = declarations.map((declaration) => `\n${JSON.stringify(declaration)}`);
  return `{"version":${version},"declarations":[${lines.join(",")}\n]}\n`;
}
