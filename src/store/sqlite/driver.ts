// The package admits better-sqlite3 12 and 13. npm picks 12 for Node 20, but other installers take the newest, and on a
// Node that is too old for it, 13 crashes the process without a word.
import { createRequire } from "node:module";
import { builtFile } from "../../base/built-file.js";
import { ForewordError } from "../../base/errors.js";

/** The version of Node-API that better-sqlite3 13 is compiled for. Node has it from 22.14 on. */
const NEEDED_NODE_API = 10;

let isChecked = Number(process.versions.napi) >= NEEDED_NODE_API;

/** Undefined where it cannot be found from here, as in a bundle. */
function installedVersion(): string | undefined {
  try {
    return createRequire(builtFile("index.js"))("better-sqlite3/package.json").version;
  } catch {
    return undefined;
  }
}

export function checkDriver(): void {
  if (isChecked) return;
  const version = installedVersion();
  if (version !== undefined && Number.parseInt(version, 10) >= 13) {
    const problem = `better-sqlite3 ${version} needs Node 22.14 or later, and this is Node ${process.versions.node}`;
    throw new ForewordError("IO", `${problem}. Upgrade Node, or install better-sqlite3@12.`);
  }
  isChecked = true;
}
