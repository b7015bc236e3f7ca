import { join } from "node:path";
import { defineConfig } from "vitest/config";

/** A project in which `module` takes the place of src/index.js. */
const oraclesOn = (name: string, module: string) => ({
  extends: true as const,
  test: { name, include: ["test/**/oracle.test.ts"] },
  resolve: { alias: [{ find: /^.*\/src\/index\.js$/, replacement: join(import.meta.dirname, module) }] },
});

export default defineConfig({
  // As in the build, importing a file of SQL gives its text.
  plugins: [
    {
      name: "sql",
      transform: (text, path) => (path.endsWith(".sql") ? `export default ${JSON.stringify(text)}` : null),
    },
  ],
  test: {
    projects: [
      { extends: true, test: { name: "src", include: ["test/**/*.test.ts"] } },
      // The oracles run again: on what ships, and on its reader.
      oraclesOn("dist", "dist/index.js"),
      oraclesOn("reader", "test/whole-file/index-as-reader.ts"),
    ],
    // Node loads dist/ itself, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ["test/support/setup.ts"],
    // Loading and warming up the engine again for every file would double the time.
    isolate: false,
    maxWorkers: "100%",
    // Each of the hundreds of child processes would read these certificates, and none connects to anything.
    env: { NODE_EXTRA_CA_CERTS: "" },
    // The time-outs only catch a hang; no test measures speed. With more RUNS, a test may take any time.
    testTimeout: process.env.RUNS ? 0 : 120_000,
    hookTimeout: 120_000,
  },
});
