import { defineConfig } from "vitest/config";

export default defineConfig({
  // The time-outs only catch a hang; no test measures speed.
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
