// Results go to standard output, everything else to standard error.
import { once } from "node:events";
import { printable } from "./terminal.js";

/** Writes a result, and waits while the reader of a pipe is behind. */
export async function write(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, "drain");
}

export async function writeLines(lines: Iterable<string>): Promise<void> {
  let pending = "";
  for (const line of lines) {
    pending += `${line}\n`;
    if (pending.length < 1 << 16) continue;
    await write(pending);
    pending = "";
  }
  await write(pending);
}

/** JSON that is safe on a terminal too: JSON.stringify leaves DEL and the C1 controls as they are. */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, undefined, indent);
  if (!process.stdout.isTTY) return json;
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

export function writeJson(value: unknown): Promise<void> {
  return write(`${toJson(value, 2)}\n`);
}

/** A warning, a summary or an error. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}
