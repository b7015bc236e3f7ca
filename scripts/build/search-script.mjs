// Builds `foreword search` once more, as one CommonJS script whose compiled code cli/foreword.cjs can keep.
import { build } from "rolldown";

const UNUSED = "\0unused";

const SEARCH = 'import("../commands/search.js")';

const onlySearch = {
  name: "only search",
  // Left dynamic, the import would make the bundler turn the engine's constants into variables, which V8 runs slower.
  transform: (code) =>
    code.includes(SEARCH)
      ? `import * as __search from "../commands/search.js";${code.replaceAll(SEARCH, "__search")}`
      : null,
  // All else that is loaded on demand is for other commands. commander starts no process here.
  resolveId: (name, _importer, { kind }) =>
    (kind === "dynamic-import" && name.startsWith(".")) || name === "node:child_process" ? UNUSED : null,
  load: (id) => (id === UNUSED ? "export {};" : null),
};

/** Returns what says whose code was built in. */
export function bundleSearchScript() {
  return build({
    input: "src/cli/main.ts",
    platform: "node",
    external: ["better-sqlite3", "string-width", "#vendor"],
    resolve: { alias: { "#platform": `${process.cwd()}/src/platform/node.ts` } },
    moduleTypes: { ".sql": "text" },
    plugins: [onlySearch],
    optimization: { inlineConst: { mode: "all", pass: 3 } },
    output: {
      file: "dist/cli/search.cjs",
      format: "cjs",
      codeSplitting: false,
      dynamicImportInCjs: false,
      comments: false,
    },
  });
}
