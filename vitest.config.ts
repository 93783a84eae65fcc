import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**"],
    env: mode === "long" ? { FCLINT_RUNS: process.env.FCLINT_RUNS ?? "100000" } : {},
    testTimeout: mode === "long" ? 0 : 120_000,
    isolate: false,
    reporters: ["dot"],
  },
}));
