// Installs the dependencies if they are missing or older than the lock file, and builds.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = modified("node_modules/.package-lock.json") >= modified("package-lock.json");

if (!installed) console.error("Installing dependencies. Compiling SQLite can take a minute or two.");
// `npm ci` builds too, through the prepare script.
const command = installed ? "npm run --silent build" : "npm ci --include=dev --no-audit --no-fund --loglevel=error";
process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: "inherit" }).status ?? 1;
