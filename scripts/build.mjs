// Compiles src/ into dist/.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build } from "rolldown";
import { fixedBindings } from "./fixed-bindings.mjs";
import { buildVendor } from "./vendor/build.mjs";

const root = join(import.meta.dirname, "..");
const client = join(root, "src/web/client");
const dist = join(root, "dist");
const isPackage = (id) => !/^[./]|^\w:/.test(id);
const command = join(root, "dist/cli/foreword.cjs");

rmSync(dist, { recursive: true, force: true });
await buildVendor();
// The web page's script is a project of its own, since it has the DOM and not Node.
for (const project of [root, client]) {
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "-p", project];
  if (spawnSync(process.execPath, tsc, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
cpSync(client, join(root, "dist/web/client"), { recursive: true, filter: (path) => !/\.(ts|json)$/.test(path) });

// Loading seventy modules takes longer than a search, so the command is one file with `search` and `get` in it.
// Other commands, and the store's writing half, stay the modules that it imports when they are needed.
await build({
  input: join(root, "dist/cli/main.js"),
  platform: "node",
  external: (id) => isPackage(id) || /^\.\/(commands\/(?!search|get)|transaction)/.test(id),
  makeAbsoluteExternalsRelative: false,
  output: { file: command, format: "cjs", codeSplitting: false },
});
chmodSync(command, 0o755);

// What codes and searches becomes one module, and the store another, since V8 optimizes better within a module. Each
// lies as deep as the modules in it that find files by their own URL. The old files stay, and export from the new.
const inDist = (id) => relative(dist, id).replaceAll(sep, "/");
const JOINED = {
  engine: /^(coding\/[^/]+|(text|segment|search)\/.+|errors|counting|document|threads)(?<!-thread)\.js$/,
  "store/joined": /^store\//,
};
const modules = readdirSync(dist, { recursive: true })
  .map((path) => join(dist, path))
  .filter((path) => /^(?!web\/client|cli\/main).*\.js$/.test(inDist(path)));
await build({
  input: Object.fromEntries(modules.map((path) => [inDist(path).replace(/\.js$/, ""), path])),
  platform: "node",
  external: isPackage,
  optimization: { inlineConst: { mode: "all", pass: 3 } },
  plugins: [fixedBindings],
  output: {
    dir: dist,
    chunkFileNames: "[name].js",
    minifyInternalExports: false,
    codeSplitting: {
      groups: Object.entries(JOINED).map(([name, test]) => ({ name, test: (id) => test.test(inDist(id)) })),
    },
  },
});
