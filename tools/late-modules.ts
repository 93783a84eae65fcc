/** Keeps out of the command's scripts what a run may not need, and requires it when its function is first called. */
import type { Plugin } from "esbuild";

/** Generated modules, each with the function that it exports. They import nothing, so each can be a script of its own. */
export const lateScripts: Readonly<Record<string, string>> = {
  "fc-parser": "createParser",
  "grammar-recipes": "grammarRecipes",
  "haskell-parser": "createParser",
  "json-validators": "jsonValidators",
  "prelude-declarations": "packedDeclarations",
  "prelude-definitions": "packedDefinitions",
};

export interface LateModule {
  /** How it is imported. */
  readonly imported: RegExp;
  /** What to require instead. */
  readonly file: string;
  readonly exported: string;
}

const alwaysLate: readonly LateModule[] = [
  { imported: /^ohm-js$/, file: "ohm-js", exported: "makeRecipe" },
  // Commander loads it for subcommands that are programs of their own.
  { imported: /^node:child_process$/, file: "node:child_process", exported: "spawn" },
  ...Object.entries(lateScripts).map(([name, exported]) => ({
    imported: new RegExp(`/generated/${name}\\.js$`),
    file: `./${name}.cjs`,
    exported,
  })),
];

export function lateModules(...more: readonly LateModule[]): Plugin {
  return {
    name: "late-modules",
    setup(bundler) {
      bundler.onResolve({ filter: /.*/, namespace: "late" }, ({ path }) => ({ path, external: true }));
      for (const { imported, file, exported } of [...alwaysLate, ...more]) {
        const contents = `export const ${exported} = (...args) => require("${file}").${exported}(...args);`;
        bundler.onResolve({ filter: imported }, () => ({ path: file, namespace: "late", pluginData: contents }));
      }
      bundler.onLoad({ filter: /.*/, namespace: "late" }, ({ pluginData }) => ({ contents: pluginData }));
    },
  };
}
