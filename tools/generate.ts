/** Writes `src/generated/`: a recipe and a parser for each grammar, the JSON validators and the desugared prelude. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import * as ohm from "ohm-js";
import { haskellActions } from "../src/haskell/syntax/actions.js";
import { fcActions } from "../src/syntax/fc-actions.js";
import { compileValidators } from "./json-validators.js";
import { generateParser } from "./parser-generator/generate.js";

function write(name: string, text: string): void {
  writeFileSync(`src/generated/${name}`, text);
}

export async function generate(): Promise<void> {
  rmSync("src/generated", { recursive: true, force: true });
  mkdirSync("src/generated");
  const source = ["fc", "haskell"].map((name) => readFileSync(`grammar/${name}.ohm`, "utf8")).join("\n");
  const grammars = ohm.grammars(source);
  // ohm-js builds a grammar from its recipe twenty times as fast as from its text.
  const recipeOf = (name: string): string => (grammars[name] as unknown as { toRecipe(): string }).toRecipe();
  const recipes = { FC: recipeOf("FC"), Haskell: recipeOf("Haskell") };
  write(
    "grammar-recipes.ts",
    `export const grammarRecipes = (): Record<"FC" | "Haskell", string> => (${JSON.stringify(recipes)});\n`,
  );
  for (const [name, actions] of Object.entries({ FC: fcActions, Haskell: haskellActions })) {
    const file = `${name.toLowerCase()}-parser`;
    write(`${file}.js`, generateParser(grammars[name], actions));
    write(`${file}.d.ts`, 'export const createParser: import("../syntax/parse-chunk.js").CreateParser;\n');
  }
  write("json-validators.js", compileValidators(readFileSync("grammar/program.schema.json", "utf8")));
  const validator = 'import("../syntax/json/read.js").Validator';
  write(
    "json-validators.d.ts",
    `export function jsonValidators(): Record<"validateDocument" | "validateDeclaration" | "validateVersion1", ${validator}>;\n`,
  );
  write(
    "version.ts",
    `export const version: string = ${JSON.stringify(JSON.parse(readFileSync("package.json", "utf8")).version)};\n`,
  );
  // The prelude is read by the parser that was just written.
  const { packPrelude } = await import("./pack-prelude.js");
  const folder = "src/haskell/prelude/source";
  const texts = readdirSync(folder)
    .sort()
    .map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  const { exports, definitions, ...packed } = packPrelude(texts.join("\n"));
  write(
    "prelude-definitions.ts",
    `export const packedDefinitions = (): import("../haskell/prelude/packing.js").PackedDefinitions => (${JSON.stringify(definitions)});\n`,
  );
  write("prelude-exports.ts", `export const packedExports: string = ${JSON.stringify(exports)};\n`);
  write(
    "prelude-declarations.ts",
    `export const packedDeclarations = (): { index: string; declarations: readonly string[] } => (${JSON.stringify(packed)});\n`,
  );
}
