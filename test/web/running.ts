import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { cliPath } from "../support/cli.js";

/** Runs the built `foreword serve` on a free port until the test ends. `stop` gives its exit code. */
export async function runServer(path, flags = []) {
  const child = spawn(process.execPath, [cliPath, "serve", path, "--port", "0", ...flags]);
  let errors = "";
  child.stderr.on("data", (data) => {
    errors += data;
  });
  const exited = once(child, "close").then(([code]) => code);
  const stop = () => {
    child.kill("SIGTERM");
    return exited;
  };
  onTestFinished(stop);
  const [url] = await Promise.race([once(createInterface(child.stdout), "line"), exited.then(() => [])]);
  if (!url) throw new Error(`The server did not start: ${errors}`);
  return { url, stop };
}
