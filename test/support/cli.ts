import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "./files.js";

export const cliPath = join(
  projectRoot,
  JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8")).bin.foreword,
);

/** Runs the built command. `options` go to spawnSync: `cwd`, `input`, `env`. */
export function foreword(args, options = {}) {
  const result = spawnSync(process.execPath, [cliPath, ...args], { maxBuffer: 1 << 30, ...options });
  return {
    status: result.status,
    stdout: result.stdout.toString(),
    stderr: result.stderr.toString(),
    bytes: result.stdout,
  };
}
