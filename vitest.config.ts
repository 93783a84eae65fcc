import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "browser" ? "test/browser/*.test.ts" : "test/**/*.test.ts"],
    exclude: mode === "browser" ? [] : ["test/browser/**"],
    env: mode === "long" ? { FCLINT_RUNS: process.env.FCLINT_RUNS ?? "100000" } : {},
    testTimeout: mode === "long" ? 0 : 240_000,
    isolate: false,
    setupFiles: ["test/setup.ts"],
    reporters: ["dot"],
  },
}));
