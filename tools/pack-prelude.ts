/** Desugars the standard prelude, and notes for each declaration when a program needs it. */
import { builtins } from "../src/core/builtins.js";
import { tupleSize } from "../src/core/names.js";
import { namesIn } from "../src/core/walk.js";
import type { Declaration, Type } from "../src/elaborate/sugar.js";
import { readHaskell } from "../src/haskell/index.js";
import { typeHeadName } from "../src/haskell/instances.js";
import type { PackedDeclaration, PackedPrelude } from "../src/haskell/prelude/select.js";
import { defaults } from "../src/pipeline/options.js";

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

function pack(declaration: Declaration): PackedDeclaration {
  const defines = definedBy(declaration);
  // Defaulting may choose these for any numeric type.
  const implied = defines.includes("Num") ? ["Integer", "Double"] : [];
  const isTerm = declaration.tag === "Binding";
  const uses = [...namesIn(declaration, "Con", "ConPattern", ...(isTerm ? ["Var"] : []))].map(keyOf);
  return {
    defines,
    wakeOn: declaration.tag === "ClassInstance" ? wakers(declaration.type) : [],
    uses: [...uses, ...implied],
    json: JSON.stringify(declaration, (key, value) => (key === "span" ? 0 : value)),
  };
}

export function packPrelude(text: string): PackedPrelude {
  const { module, exports, problems } = readHaskell(text, 0, defaults, undefined);
  if (problems.length > 0)
    throw new Error(
      problems.map(({ message, span }) => `${message} at ${text.slice(span.start, span.start + 40)}`).join("\n"),
    );
  return {
    exports: JSON.stringify(
      [exports.values, exports.constructors, exports.types, exports.fixities].map((map) => [...map]),
    ),
    declarations: JSON.stringify(module.declarations.filter((each) => !builtIn.has(definedBy(each)[0])).map(pack)),
  };
}
