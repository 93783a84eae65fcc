import { defineConfig } from "vitest/config";

/** The tests that mutants of Lint have to get past. */
export default defineConfig({ test: { include: ["test/lint/*.test.ts"], testTimeout: 60_000 } });
