/** Desugars and checks the standard prelude, and notes for each declaration when a program needs it. */
import { builtins } from "../src/core/builtins.js";
import { type Aliases, tupleSize } from "../src/core/names.js";
import type { Declaration, Dialect, Type } from "../src/core/sugar.js";
import type { Program } from "../src/core/tree.js";
import { namesIn } from "../src/core/walk.js";
import { elaborate } from "../src/elaborate/index.js";
import { typeHeadName } from "../src/haskell/declarations/dictionaries.js";
import { readHaskell } from "../src/haskell/index.js";
import {
  declaredBy,
  keyOf as globalKey,
  globalSorts,
  namespaceOf,
  type PackedDefinitions,
  packDeclaration,
} from "../src/haskell/prelude/packing.js";
import type { IndexEntry, PackedPrelude } from "../src/haskell/prelude/select.js";
import { isHidden } from "../src/haskell/scope/imports.js";
import { lintProgram } from "../src/lint/index.js";
import { lintOptions } from "../src/pipeline/lint.js";
import { defaults } from "../src/pipeline/options.js";
import { solverFactory } from "../src/pipeline/solvers.js";

/** The prelude declares these for the sake of their names and instances. FC has them built in. */
const builtIn = new Set([
  "undefined",
  "error",
  "coerce",
  ...builtins.flatMap((each) => (each.tag === "Data" ? [each.name] : [])),
]);

function keyOf(name: string): string {
  const size = tupleSize(name);
  return size ? `tuple ${size}` : name;
}

function definedBy(declaration: Declaration): string[] {
  if (declaration.tag === "Class")
    return [...definedBy(declaration.dictionary), ...declaration.methods.map(({ name }) => name)];
  if (declaration.tag === "Data") return [declaration.name, ...declaration.constructors.map(({ name }) => name)];
  if (declaration.tag === "StrictFields") return [declaration.con];
  return declaration.tag !== "ClassInstance" && "name" in declaration ? [declaration.name] : [];
}

/** An instance is needed when its class and its type both are. */
function wakers(type: Type): string[] {
  if ("body" in type) return wakers(type.body);
  const heads = type.tag === "App" ? [type.head, ...type.args].flatMap((part) => typeHeadName(part) ?? []) : [];
  return heads.filter((name) => !builtIn.has(name) && name !== "()").map(keyOf);
}

function entryOf(declaration: Declaration): IndexEntry {
  const defines = definedBy(declaration);
  // Defaulting may choose these for any numeric type.
  const implied = defines.includes("Num") ? ["Integer", "Double"] : [];
  const uses = [...namesIn(declaration, "Con", "Promoted")].map(keyOf);
  return {
    defines,
    wakeOn: declaration.tag === "ClassInstance" ? wakers(declaration.type) : [],
    uses: [...uses, ...implied],
  };
}

/** What a check needs: the types, and no definition. */
function interfaceOf(declaration: Declaration): Declaration[] {
  if (declaration.tag === "Binding") return [];
  if (declaration.tag === "Signature") return [{ ...declaration, tag: "Extern" }];
  return [declaration.tag === "ClassInstance" ? { ...declaration, value: undefined } : declaration];
}

function definitionsOf(explicit: Program, names: Aliases): PackedDefinitions {
  const declared = new Set(explicit.flatMap(declaredBy).map(([sort, name]) => globalKey(sort, name)));
  const index = explicit.map((declaration) => ({
    defines: declaredBy(declaration).map(([sort, name]) => globalKey(sort, name)),
    uses: [...new Set(mentionsIn(declaration))].filter((key) => declared.has(key)),
  }));
  const all = globalSorts.flatMap((sort) => [...names[namespaceOf[sort]]].map((pair) => [sort, ...pair]));
  return { names: JSON.stringify(all), index: JSON.stringify(index), declarations: explicit.map(packDeclaration) };
}

/** A type and a constructor of one name are not told apart, so a little more than is needed may be linked. */
function mentionsIn(declaration: object): string[] {
  const terms = "value" in declaration ? [...namesIn(declaration, "Var")] : [];
  return [
    ...terms.map((name) => globalKey("term", name)),
    ...[...namesIn(declaration, "Con", "ConPattern")].flatMap((name) => [
      globalKey("type", name),
      globalKey("constructor", name),
    ]),
  ];
}

/** A run takes the prelude as a library, and leaves out these checks. */
function checked(declarations: readonly Declaration[], dialect: Dialect) {
  const options = { ...defaults, conditions: "none" as const, dialect, createSolver: solverFactory(defaults.solver) };
  const { preludes, main, names, problems } = elaborate(
    [{ declarations, generalisesKinds: true }],
    { declarations: [] },
    options,
  );
  const explicit = [...preludes, ...main];
  const { refusals } = lintProgram([explicit], lintOptions(defaults));
  return { explicit, names: names[0], problems: [...problems, ...refusals.flatMap(({ problem }) => problem ?? [])] };
}

export function packPrelude(text: string): PackedPrelude & { readonly definitions: PackedDefinitions } {
  const { module, exports, dialect, problems: unread } = readHaskell(text, 0, defaults, undefined);
  const declarations = module.declarations.filter((each) => !builtIn.has(definedBy(each)[0]));
  const { explicit, names, problems: found } = checked(declarations, dialect);
  const problems = [...unread, ...found];
  if (problems.length > 0)
    throw new Error(
      problems.map(({ message, span }) => `${message} at ${text.slice(span.start, span.start + 40)}`).join("\n"),
    );
  const types = declarations.flatMap(interfaceOf);
  const values = [...exports.values].filter(([name]) => !isHidden(name));
  return {
    exports: JSON.stringify([
      values,
      ...[exports.constructors, exports.types, exports.fixities].map((map) => [...map]),
    ]),
    index: JSON.stringify(types.map(entryOf)),
    declarations: types.map(packDeclaration),
    definitions: definitionsOf(explicit, names),
  };
}
