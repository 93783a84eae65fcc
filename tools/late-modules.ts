/** Keeps out of the command's scripts what a run may not need, and loads it when one of its functions is first called. */
import type { Plugin } from "esbuild";

interface LateModule {
  /** How it is imported. */
  readonly imported: RegExp;
  /** What to require instead. */
  readonly file: string;
  readonly functions: readonly string[];
}

/** Each of these becomes a script of its own in `dist`. */
export const lateScripts: readonly { name: string; source: string; exported: string }[] = [
  { name: "json-validators", source: "./src/generated/json-validators.js", exported: "jsonValidators" },
  { name: "prelude-declarations", source: "./src/generated/prelude-declarations.js", exported: "packedDeclarations" },
  { name: "ohm-js", source: "ohm-js", exported: "grammars" },
];

const modules: readonly LateModule[] = [
  { imported: /\/checker\.js$/, file: "./checker.cjs", functions: ["workOn"] },
  { imported: /^node:v8$/, file: "node:v8", functions: ["setFlagsFromString"] },
  // Commander loads it for subcommands that are programs of their own.
  { imported: /^node:child_process$/, file: "node:child_process", functions: ["spawn"] },
  ...lateScripts.map(({ name, exported }) => ({
    imported: new RegExp(`^${name}$|/generated/${name}\\.js$`),
    file: `./${name}.cjs`,
    functions: [exported],
  })),
];

export const lateModules: Plugin = {
  name: "late-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /.*/, namespace: "late" }, ({ path }) => ({ path, external: true }));
    for (const { imported, file, functions } of modules) {
      const contents = functions
        .map((name) => `export const ${name} = (...args) => require("${file}").${name}(...args);`)
        .join("\n");
      bundler.onResolve({ filter: imported }, () => ({ path: file, namespace: "late", pluginData: contents }));
    }
    bundler.onLoad({ filter: /.*/, namespace: "late" }, ({ pluginData }) => ({ contents: pluginData }));
  },
};
