import { defineConfig } from "vitest/config";

export default defineConfig({
  // As in the build, importing a file of SQL gives its text.
  plugins: [
    {
      name: "sql",
      transform: (text, path) => (path.endsWith(".sql") ? `export default ${JSON.stringify(text)}` : null),
    },
  ],
  // The time-outs only catch a hang; no test measures speed. With more RUNS, a test may take any time.
  test: {
    include: ["test/**/*.test.ts"],
    server: { deps: { external: [/dist\/vendor/] } },
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: "100%",
    testTimeout: process.env.RUNS ? 0 : 120_000,
    hookTimeout: 120_000,
  },
});
