// Installs the dependencies if they are missing or older than the lock file, and builds.
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";

process.chdir(join(import.meta.dirname, ".."));

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const QUIETLY = "--include=dev --no-audit --no-fund --loglevel=error";

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

// The lock file can name only one better-sqlite3, and has 12. A Node that can run 13 gets that, as users do: it needs no
// compiler, and 12 compiled for some releases of Node 24 aborts the process.
const driver = Number(process.versions.napi) >= 10 ? 13 : 12;
const hasDriver = () =>
  JSON.parse(readFileSync("node_modules/better-sqlite3/package.json")).version.startsWith(`${driver}.`);

if (modified("node_modules/.package-lock.json") >= modified("package-lock.json") && hasDriver()) {
  run("npm run --silent build");
} else if (driver === 12) {
  console.error("Installing dependencies. Compiling SQLite can take a minute or two.");
  // This builds too, through the prepare script.
  run(`npm ci ${QUIETLY}`);
} else {
  console.error("Installing dependencies.");
  run(`npm ci --ignore-scripts ${QUIETLY}`);
  run(`npm install --no-save --ignore-scripts ${QUIETLY} better-sqlite3@13`);
  run("npm run --silent build");
}
