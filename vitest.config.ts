import { defineConfig } from "vitest/config";

/** These folders need more than Node, or minutes, and each is a mode of its own. */
const apart = ["browser", "ghc", "package", "long"];

/** The properties also run with the long tests, on more cases. */
const foldersOf = (mode: string): string[] => (mode === "long" ? ["long", "random"] : [mode]);

export default defineConfig(({ mode }) => ({
  test: {
    include: apart.includes(mode)
      ? foldersOf(mode).map((folder) => `test/${folder}/**/*.test.ts`)
      : ["test/**/*.test.ts"],
    exclude: apart.includes(mode) ? [] : apart.map((folder) => `test/${folder}/**`),
    env: mode === "long" ? { FCLINT_RUNS: process.env.FCLINT_RUNS ?? "100000" } : {},
    testTimeout: mode === "long" ? 0 : apart.includes(mode) ? 900_000 : 240_000,
    isolate: false,
    maxWorkers: "100%",
    setupFiles: ["test/setup.ts"],
    reporters: ["dot"],
  },
}));
