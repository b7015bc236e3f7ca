import { defineConfig } from "vitest/config";

export default defineConfig({
  // The time-outs only catch a hang; no test measures speed. With more RUNS, a test may take any time.
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["scripts/vendor/before-tests.mjs"],
    server: { deps: { external: [/dist\/vendor/] } },
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: "100%",
    testTimeout: process.env.RUNS ? 0 : 120_000,
    hookTimeout: 120_000,
  },
});
