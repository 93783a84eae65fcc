/** Finds what a module declares, before any of it is desugared. */
import { append } from "../../core/lists.js";
import { Problem } from "../../core/problem.js";
import type { Unreadable } from "../../core/tree.js";
import type { Class, Data, DataFamily, DataInstance, Declaration, Family, Local } from "../syntax/ast.js";
import { boundBy, isBinding } from "../syntax/clauses.js";
import { writtenHead } from "../syntax/type-parts.js";
import { constructorInfo, escapesResult } from "./constructor-info.js";
import type { Exports, TypeInfo, ValueInfo } from "./exports.js";
import { builtInTypes, unsupportedConstructors } from "./modules.js";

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
    else if (declaration.tag === "Family" || declaration.tag === "DataFamily") collectFamily(exports, declaration);
    else if (declaration.tag === "Fixity") fixities.push(declaration);
    else if (declaration.tag === "Signature" && isPrimitive)
      for (const name of declaration.names) exports.values.set(name, plainValue);
    else if (declaration.tag === "Class") {
      collectClass(exports, declaration);
      for (const item of declaration.items) if (item.tag === "Fixity") fixities.push(item);
    }
  }
  for (const instance of dataInstancesIn(declarations)) {
    const members = collectConstructors(exports, instance);
    const family = exports.types.get(writtenHead(instance.left) ?? "");
    if (family?.sort === "data family") append(family.members, members);
  }
  if (isPrimitive) {
    for (const name of builtInTypes) exports.types.set(name, { sort: "built-in" });
    for (const name of unsupportedConstructors) exports.constructors.set(name, "unreadable");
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

export function dataInstancesIn(declarations: readonly Declaration[]): DataInstance[] {
  return declarations.flatMap((each) => {
    if (each.tag === "ClassInstance") return dataInstancesIn(each.items ?? []);
    return each.tag === "DataInstance" ? [each] : [];
  });
}

function collectFamily({ types }: Exports, family: Family | DataFamily, parent?: string): void {
  const sort = family.tag === "DataFamily" ? "data family" : family.equations ? "closed family" : "family";
  declareType(types, family.name, parent === undefined ? { sort, members: [] } : { sort, members: [], parent });
}

function collectData(exports: Exports, data: Data): void {
  const constructors = data.constructors.map(({ name }) => name);
  const members = collectConstructors(exports, data);
  declareType(exports.types, data.name, { sort: "data", constructors, members, isNewtype: data.isNewtype });
}

/** Returns the names of the constructors and fields. */
function collectConstructors({ constructors, values }: Exports, data: Data | DataInstance): string[] {
  const names = data.constructors.map(({ name }) => name);
  const fieldNames: string[] = [];
  for (const con of data.constructors) {
    if (!constructors.has(con.name)) constructors.set(con.name, constructorInfo(data, con, names));
    for (const { name, type } of con.fields) {
      if (name === undefined) continue;
      values.set(name, { constructors: names, hasNoSelector: escapesResult(con, type) });
      fieldNames.push(name);
    }
  }
  return fieldNames.length === 0 ? names : [...names, ...new Set(fieldNames)];
}

function collectClass(exports: Exports, { name: parent, binders, items }: Class): void {
  const { types, values } = exports;
  const defined = new Set(
    items
      .filter(isBinding)
      .flatMap(boundBy)
      .map(({ name }) => name),
  );
  const methods = items
    .flatMap((item) => (item.tag === "Signature" ? item.names : []))
    .map((name) => ({ name, hasDefault: defined.has(name) }));
  const associated = items.filter((item) => item.tag === "Family" || item.tag === "DataFamily");
  const families = associated.map(({ tag, name, binders }) => ({
    name,
    isData: tag === "DataFamily",
    parameters: binders.map((binder) => binder.name),
  }));
  for (const { name } of methods) values.set(name, plainValue);
  for (const family of associated) collectFamily(exports, family, parent);
  const members = [...methods, ...families].map(({ name }) => name);
  declareType(types, parent, {
    sort: "class",
    members,
    parameters: binders.map(({ name }) => name),
    methods,
    families,
  });
}
