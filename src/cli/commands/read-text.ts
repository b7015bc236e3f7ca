import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { ForewordError } from "../../index.js";
import { decodeAll } from "../../ingest/encoding/decoding.js";
import { tell } from "../print/output.js";

/** The text of a small file in any encoding, or of standard input for `-`, and what messages call it. */
export async function readText(path: string): Promise<{ text: string; name: string }> {
  if (path === "-" && process.stdin.isTTY) tell("Reading standard input; end it with Ctrl-D.");
  const name = path === "-" ? "standard input" : path;
  const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path)).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") throw new ForewordError("NOT_FOUND", `${name} does not exist.`);
    throw new ForewordError("IO", `${name} cannot be read: ${error.message}`);
  });
  return { text: await decodeAll(bytes), name };
}
