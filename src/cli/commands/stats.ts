import { counted, formatNumber } from "../../base/format-number.js";
import type { ByteCounts } from "../../index.js";
import { writeJson, writeLines } from "../print/output.js";
import { formatTable } from "../print/table.js";
import { printable } from "../print/terminal.js";
import { withIndex } from "./with-index.js";

const LABELS: Record<keyof ByteCounts, string> = {
  order: "word order (forward-coded) and gaps",
  models: "tables that predict them",
  wordPostings: "postings of words",
  separatorPostings: "postings of separators",
  lexicon: "lexicon",
  documentTable: "document table",
  metadata: "metadata and file notes",
  checksums: "checksums and parity",
  overhead: "SQLite's pages and headers",
};

function percent(part: number, whole: number): string {
  return whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : "";
}

export async function statsCommand(path: string, flags: { json?: boolean }): Promise<void> {
  const stats = await withIndex(path, (index) => index.stats());
  if (flags.json) return writeJson(stats);
  const row = (label: string, bytes: number): string[] => [label, formatNumber(bytes), percent(bytes, stats.textBytes)];
  const parts = (Object.keys(LABELS) as (keyof ByteCounts)[])
    .filter((part) => stats.bytes[part] > 0)
    .map((part) => row(LABELS[part], stats.bytes[part]));
  const fields = Object.entries(stats.fields).map(([name, weight]) => `${name}:${weight}`);
  const removed = `${counted(stats.deletedDocuments, "removed document")} still counted below; "foreword compact" clears them out.`;
  await writeLines([
    `${counted(stats.documents, "document")} in ${counted(stats.segments, "segment")}, language ${stats.language}`,
    ...(fields.length > 0 ? [printable(`Searched fields: ${fields.join(", ")}`)] : []),
    ...(stats.format < 2 ? [`The file has format ${stats.format}; "foreword compact" upgrades it.`] : []),
    ...(stats.deletedDocuments > 0 ? [removed] : []),
    `${counted(stats.words, "word")} in ${counted(stats.passages, "passage")}, ${counted(stats.spellings, "spelling")}`,
    "",
    ...formatTable(
      ["part", "bytes", "of text"],
      [...parts, row("the whole file", stats.fileBytes), row("the text alone", stats.textBytes)],
    ),
  ]);
}
