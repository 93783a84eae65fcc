import { defineConfig } from "vitest/config";

/** These folders need more than Node, and each is a mode of its own. */
const apart = ["browser", "ghc", "package"];

export default defineConfig(({ mode }) => ({
  test: {
    include: [apart.includes(mode) ? `test/${mode}/*.test.ts` : "test/**/*.test.ts"],
    exclude: apart.includes(mode) ? [] : apart.map((folder) => `test/${folder}/**`),
    env: mode === "long" ? { FCLINT_RUNS: process.env.FCLINT_RUNS ?? "100000" } : {},
    testTimeout: mode === "long" ? 0 : apart.includes(mode) ? 900_000 : 240_000,
    isolate: false,
    maxWorkers: "100%",
    setupFiles: ["test/setup.ts"],
    reporters: ["dot"],
  },
}));
