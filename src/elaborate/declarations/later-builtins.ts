/** A program may declare a later built-in name for itself. It keeps that name in its explicit form wherever it can. */
import { hasDoubleLiteral, literalTypes } from "../../core/literals.js";
import { phantomName } from "../../core/phantom.js";
import type { Declaration, Module } from "../../core/sugar.js";
import type { Program } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import type { Globals } from "../scope/globals.js";
import type { Session } from "./session.js";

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

/** The solver may use `phantom` wherever a parameter is phantom, and a prelude may have written it. */
export function reservePhantom({ globals, policies }: Session, modules: readonly Module[]): void {
  const declarations = modules.flatMap((module) => module.declarations);
  const isShadowed = declarations.some((each) => each.tag === "Axiom" && each.name === phantomName);
  const isNeeded =
    policies.infersRolesAsGhc ||
    declarations.some((each) => each.tag === "Roles" && each.roles.includes("phantom")) ||
    (isShadowed && namesIn(modules.slice(0, -1), "Var").has(phantomName));
  if (isNeeded) globals.axiomNames.coreNames.reserve(phantomName);
}

function declares(declaration: Declaration, name: string): boolean {
  return "name" in declaration && declaration.name === name && !["Axiom", "Query"].includes(declaration.tag);
}
