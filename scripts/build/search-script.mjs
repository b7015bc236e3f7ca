// Builds `foreword search` once more, as one CommonJS script whose compiled code cli/foreword.cjs can keep.
import { build } from "rolldown";

const UNUSED = "\0unused";

/** What is loaded on demand is for other commands, but for the search itself. commander starts no process here. */
const leaveOutUnused = {
  name: "leave out unused",
  resolveId(name, _importer, { kind }) {
    const isOfOthers = kind === "dynamic-import" && name.startsWith(".") && !name.endsWith("commands/search.js");
    return isOfOthers || name === "node:child_process" ? UNUSED : null;
  },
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
    plugins: [leaveOutUnused],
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
