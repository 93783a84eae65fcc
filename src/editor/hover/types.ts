/** Kinds, roles, and what a `_` has turned out to be. */
import type { Span } from "../../core/span.js";
import type { Block } from "../../report/explanation/blocks.js";
import type { Display } from "../../types/display.js";
import { kindOf } from "../../types/kinds.js";
import { zonk } from "../../types/substitution.js";
import type { Ty } from "../../types/types.js";
import { definitionOf } from "../definition.js";
import { isNameOf, narrowest } from "../tokens.js";
import { type Cursor, code, prose, type Subject } from "./subject.js";

const limits = { lines: 12, lineLength: 200 };

/** A name in a type, or that of an axiom. */
export function typeNameAt(cursor: Cursor): Subject | undefined {
  const { reading, token, facts } = cursor;
  // Desugaring numbers Haskell's type variables, after a space.
  const named = facts.flatMap((fact) =>
    fact.sort === "type" && isNameOf(reading.file, token, { ...fact, name: fact.name.replace(/ #\d+$/, "") })
      ? [fact]
      : [],
  );
  const type = narrowest(named, ({ span }) => span)?.type;
  const { declared } = definitionOf(reading, token) ?? {};
  const source =
    declared && declared.sort !== "query" && declared.sort !== "term" ? [sourceOf(cursor, declared.span)] : [];
  if (!type && source.length === 0) return undefined;
  const scope = type && type.tag !== "Con" ? cursor.scope : undefined;
  return { span: token, scope, describe: (show) => [...(type ? typeBlocks(token.text, type, show) : []), ...source] };
}

function typeBlocks(name: string, type: Ty, show: Display): Block[] {
  const isVariable = type.tag === "Con" || (type.tag === "Rigid" && type.name.startsWith(name));
  const kind = code(`${name} :: ${show.showKind(kindOf(zonk(type)))}`);
  if (!isVariable) return [kind, prose(`It stands for \`${show.show(type)}\`.`)];
  if (type.tag !== "Con" || type.roles.length === 0) return [kind];
  return [
    kind,
    prose(`${type.roles.length > 1 ? "Its parameters are" : "Its parameter is"} ${type.roles.join(", ")}.`),
  ];
}

function sourceOf({ reading }: Cursor, span: Span): Block {
  const lines = reading.sources.fileOf(span)?.slice(span).split("\n") ?? [];
  const shown = lines.slice(0, limits.lines).map((line) => line.slice(0, limits.lineLength).toWellFormed());
  return code([...shown, ...(lines.length > shown.length ? ["  …"] : [])].join("\n"));
}
