// Compiles src/ into dist/.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";

const root = join(import.meta.dirname, "..");
const client = join(root, "src/web/client");
const command = join(root, "dist/cli/foreword.cjs");

rmSync(join(root, "dist"), { recursive: true, force: true });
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
  external: (id) => !/^[./]|^\w:/.test(id) || /^\.\/(commands\/(?!search|get)|transaction)/.test(id),
  makeAbsoluteExternalsRelative: false,
  output: { file: command, format: "cjs", codeSplitting: false },
});
chmodSync(command, 0o755);
