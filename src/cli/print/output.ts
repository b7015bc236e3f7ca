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

/** The same text as `writeJson` gives, for a list that may be too long for one string. */
export function writeJsonList(items: unknown[]): Promise<void> {
  function* lines(): Generator<string> {
    yield "[";
    for (const [at, item] of items.entries()) yield toJson([item], 2).slice(2, -2) + (at + 1 < items.length ? "," : "");
    yield "]";
  }
  return items.length > 0 ? writeLines(lines()) : writeJson(items);
}

/** A warning, a summary or an error. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** The outcome of a change: as JSON for a program, or else as a sentence. */
export async function report(asJson: boolean | undefined, outcome: object, sentence: string): Promise<void> {
  if (asJson) await writeJson(outcome);
  else tell(sentence);
}

/** Tells each notice once, after the results, where it does not scroll out of sight. */
export async function withNotices<T>(work: (onNotice: (message: string) => void) => Promise<T>): Promise<T> {
  const notices = new Set<string>();
  const result = await work((message) => void notices.add(message));
  for (const notice of notices) tell(withShellForm(notice));
  return result;
}

/** A shell would take away the quotes that a notice tells the user to type. */
function withShellForm(notice: string): string {
  return notice.replace(/(?<=in quotes: )"[^']*"$/, (quoted) => `${quoted} (in a shell, '${quoted}')`);
}
