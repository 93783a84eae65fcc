/** A program may declare a later built-in name for itself. It keeps that name in its explicit form wherever it can. */
import { hasDoubleLiteral, literalTypes } from "../../core/literals.js";
import type { Declaration, Module } from "../../core/sugar.js";
import type { Program } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import type { Globals } from "../scope/globals.js";

/** Reserves the core names that are shadowed, but whose built-in meaning an earlier module or a literal may need. */
export function reserveShadowed({ types, terms }: Globals, later: Program, modules: readonly Module[]): void {
  for (const builtin of later) {
    if (!("name" in builtin)) continue;
    const { name, tag } = builtin;
    const first = modules.findIndex(({ declarations }) => declarations.some((each) => declares(each, name)));
    if (first < 0) continue;
    const isNeeded =
      namesIn(modules.slice(0, first), "Var", "Con").has(name) ||
      (name === literalTypes.double && hasDoubleLiteral(modules));
    if (isNeeded) (tag === "Extern" ? terms : types).coreNames.reserve(name);
  }
}

function declares(declaration: Declaration, name: string): boolean {
  return "name" in declaration && declaration.name === name && !["Axiom", "Query"].includes(declaration.tag);
}
