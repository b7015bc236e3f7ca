import { ForewordError } from "../../index.js";
import { quoteId } from "../../inspect/inspect.js";
import { write, writeJson } from "../print/output.js";
import { printable } from "../print/terminal.js";
import { withIndex } from "./with-index.js";

export async function getCommand(path: string, id: string, flags: { json?: boolean }): Promise<void> {
  const document = await withIndex(path, (index) => index.get(id));
  if (!document) throw new ForewordError("NOT_FOUND", `${path} has no document ${quoteId(id)}.`);
  if (flags.json) return writeJson(document);
  // A pipe or a file gets the exact text. A terminal gets its lines and tabs, but no other control character.
  await write(process.stdout.isTTY ? document.text.replace(/[^\t\n]+/g, printable) : document.text);
}
