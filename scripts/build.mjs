// Compiles src/ into dist/. The web page's script is a project of its own, since it has the DOM and not Node.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const client = join(root, "src/web/client");

for (const project of [root, client]) {
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "-p", project];
  if (spawnSync(process.execPath, tsc, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
cpSync(client, join(root, "dist/web/client"), { recursive: true, filter: (path) => !/\.(ts|json)$/.test(path) });
chmodSync(join(root, "dist/cli/main.js"), 0o755);
