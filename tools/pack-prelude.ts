/** Desugars and checks the standard prelude, and notes for each declaration when a program needs it. */
import { builtins } from "../src/core/builtins.js";
import { tupleSize } from "../src/core/names.js";
import type { Problem } from "../src/core/problem.js";
import type { Declaration, Dialect, Type } from "../src/core/sugar.js";
import { namesIn } from "../src/core/walk.js";
import { elaborate } from "../src/elaborate/index.js";
import { typeHeadName } from "../src/haskell/declarations/instances.js";
import { readHaskell } from "../src/haskell/index.js";
import type { IndexEntry, PackedPrelude } from "../src/haskell/prelude/select.js";
import { lintProgram } from "../src/lint/index.js";
import { lintOptions } from "../src/pipeline/lint.js";
import { defaults } from "../src/pipeline/options.js";
import { solverFactory } from "../src/pipeline/solvers.js";

/** The prelude declares these for the sake of their names and instances. FC has them built in. */
const builtIn = new Set([
  "undefined",
  "error",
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
  const isTerm = declaration.tag === "Binding";
  const uses = [...namesIn(declaration, "Con", "ConPattern", ...(isTerm ? ["Var"] : []))].map(keyOf);
  return {
    defines,
    wakeOn: declaration.tag === "ClassInstance" ? wakers(declaration.type) : [],
    uses: [...uses, ...implied],
  };
}

/** A run takes the prelude as a library, and leaves out these checks. */
function problemsIn(declarations: readonly Declaration[], dialect: Dialect): Problem[] {
  const options = { ...defaults, dialect, createSolver: solverFactory(defaults.solver) };
  const { preludes, problems } = elaborate([{ declarations }], { declarations: [] }, options);
  const { refusals } = lintProgram([preludes], lintOptions(defaults));
  return [...problems, ...refusals.flatMap(({ problem }) => problem ?? [])];
}

export function packPrelude(text: string): PackedPrelude {
  const { module, exports, dialect, problems: unread } = readHaskell(text, 0, defaults, undefined);
  const declarations = module.declarations.filter((each) => !builtIn.has(definedBy(each)[0]));
  const problems = [...unread, ...problemsIn(declarations, dialect)];
  if (problems.length > 0)
    throw new Error(
      problems.map(({ message, span }) => `${message} at ${text.slice(span.start, span.start + 40)}`).join("\n"),
    );
  return {
    exports: JSON.stringify(
      [exports.values, exports.constructors, exports.types, exports.fixities].map((map) => [...map]),
    ),
    index: JSON.stringify(declarations.map(entryOf)),
    declarations: declarations.map((each) => JSON.stringify(each, (key, value) => (key === "span" ? 0 : value))),
  };
}
