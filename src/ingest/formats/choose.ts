// Which format a file is in, from its name and failing that its first characters.
import type { Format } from "../options.js";

const EXTENSIONS = new Map<string, Format>([
  ["txt", "text"],
  ["text", "text"],
  ["log", "text"],
  ["rst", "text"],
  ["md", "markdown"],
  ["markdown", "markdown"],
  ["html", "html"],
  ["htm", "html"],
  ["xhtml", "html"],
  ["jsonl", "jsonl"],
  ["ndjson", "jsonl"],
  ["json", "json"],
  ["csv", "csv"],
  ["tsv", "tsv"],
  ["tab", "tsv"],
  ["trec", "trec"],
]);

function extensionOf(path: string): string | undefined {
  return /[^/\\]\.([^./\\]+)$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[1];
}

export function formatByName(path: string): Format | undefined {
  return EXTENSIONS.get(extensionOf(path) ?? "");
}

export interface Guess {
  format: Format;
  /** False if the file may yet turn out to be plain text. */
  sure: boolean;
}

/** `named` is false for a file that was found in a folder. `splitting` is true if the user expects plain text. */
export function guessFormat(path: string, sketch: string, named: boolean, splitting: boolean): Guess {
  const byName = formatByName(path);
  if (byName === undefined && splitting) return { format: "text", sure: true };
  const start = sketch.slice(0, 4096).trimStart();
  // TREC collections come under every kind of name, .txt among them.
  if (/^<DOC>[\s\S]*<DOCNO>/i.test(start)) return { format: "trec", sure: true };
  if (byName === "trec" && !named) return { format: "text", sure: true };
  if (byName !== undefined) return { format: byName, sure: named };
  if (!named && extensionOf(path) !== undefined) return { format: "text", sure: true };
  if (/^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype\s+html|html[\s>])/i.test(start)) {
    return { format: "html", sure: true };
  }
  if (!named) return { format: "text", sure: true };
  if (/^(\[\s*)?\{\s*"/.test(start)) return { format: "json", sure: extensionOf(path) === undefined };
  const header = /^[\w "-]{1,40}([,;\t][\w "-]{0,40})+[\r\n]/.exec(start)?.[0];
  if (header !== undefined && /\b(_?id|title)\b/i.test(header)) return { format: "csv", sure: false };
  return { format: "text", sure: true };
}
