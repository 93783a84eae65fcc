/** Finds what a module declares, before any of it is desugared. */
import { Problem } from "../../core/problem.js";
import type { Unreadable } from "../../core/tree.js";
import type { Class, Data, Declaration, Local } from "../syntax/ast.js";
import { boundBy, isBinding } from "../syntax/clauses.js";
import { constructorInfo, escapesResult } from "./constructor-info.js";
import type { Exports, TypeInfo, ValueInfo } from "./exports.js";

const plainValue: ValueInfo = {};

/** `isPrimitive` lets a signature stand without a definition, as the prelude needs. */
export function collect(
  declarations: readonly Declaration[],
  unreadable: readonly Unreadable[],
  isPrimitive: boolean,
  problems: Problem[],
): Exports {
  const exports: Exports = { values: new Map(), constructors: new Map(), types: new Map(), fixities: new Map() };
  const fixities: Extract<Local, { tag: "Fixity" }>[] = [];
  for (const declaration of declarations) {
    if (isBinding(declaration)) for (const { name } of boundBy(declaration)) exports.values.set(name, plainValue);
    else if (declaration.tag === "Data") collectData(exports, declaration);
    else if (declaration.tag === "Synonym") declareType(exports.types, declaration.name, { sort: "synonym" });
    else if (declaration.tag === "Family") declareType(exports.types, declaration.name, { sort: "family" });
    else if (declaration.tag === "Fixity") fixities.push(declaration);
    else if (declaration.tag === "Signature" && isPrimitive)
      for (const name of declaration.names) exports.values.set(name, plainValue);
    else if (declaration.tag === "Class") {
      collectClass(exports, declaration);
      for (const item of declaration.items) if (item.tag === "Fixity") fixities.push(item);
    }
  }
  for (const { types = [], constructors = [], terms = [], signatures = [] } of unreadable) {
    for (const name of types) if (!exports.types.has(name)) exports.types.set(name, { sort: "unreadable" });
    for (const name of constructors) if (!exports.constructors.has(name)) exports.constructors.set(name, "unreadable");
    for (const name of [...terms, ...signatures]) if (!exports.values.has(name)) exports.values.set(name, plainValue);
  }
  for (const { fixity, operators } of fixities) {
    for (const { name, span } of operators) {
      const isDeclared =
        isPrimitive || [exports.values, exports.constructors, exports.types].some((names) => names.has(name));
      if (!isDeclared) problems.push(new Problem("unbound", span, `\`${name}\` has a fixity but no definition`));
      else if (exports.fixities.has(name))
        problems.push(new Problem("duplicate", span, `\`${name}\` has two fixities`));
      exports.fixities.set(name, fixity);
    }
  }
  return exports;
}

/** The elaborator reports a name that is declared twice, and goes on with the first. */
function declareType(types: Exports["types"], name: string, info: TypeInfo): void {
  if (!types.has(name)) types.set(name, info);
}

function collectData({ types, constructors, values }: Exports, data: Data): void {
  const names = data.constructors.map(({ name }) => name);
  const fieldNames: string[] = [];
  for (const con of data.constructors) {
    if (!constructors.has(con.name)) constructors.set(con.name, constructorInfo(data, con));
    for (const { name, type } of con.fields) {
      if (name === undefined) continue;
      values.set(name, { parent: data.name, hasNoSelector: escapesResult(con, type) });
      fieldNames.push(name);
    }
  }
  const members = fieldNames.length === 0 ? names : [...names, ...new Set(fieldNames)];
  declareType(types, data.name, { sort: "data", constructors: names, members });
}

function collectClass({ types, values }: Exports, { name: parent, binders, items }: Class): void {
  const defined = new Set(
    items
      .filter(isBinding)
      .flatMap(boundBy)
      .map(({ name }) => name),
  );
  const methods = items
    .flatMap((item) => (item.tag === "Signature" ? item.names : []))
    .map((name) => ({ name, hasDefault: defined.has(name) }));
  const families = items.flatMap((item) =>
    item.tag === "Family" ? [{ name: item.name, parameters: item.binders.map(({ name }) => name) }] : [],
  );
  for (const { name } of methods) values.set(name, { parent });
  for (const { name } of families) declareType(types, name, { sort: "family", parent });
  const members = [...methods, ...families].map(({ name }) => name);
  declareType(types, parent, {
    sort: "class",
    members,
    parameters: binders.map(({ name }) => name),
    methods,
    families,
  });
}
