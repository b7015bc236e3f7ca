import { formatNumber } from "../../base/format-number.js";
import { wordsOf } from "../../inspect/inspect.js";
import { writeJson, writeLines } from "../print/output.js";
import { formatTable } from "../print/table.js";
import { withIndex } from "./with-index.js";

export async function termsCommand(
  path: string,
  prefix: string | undefined,
  flags: { limit?: number; json?: boolean },
): Promise<void> {
  const { words } = await withIndex(path, (index) => wordsOf(index, prefix, flags.limit));
  if (flags.json) return writeJson(words);
  const rows = words.map(({ word, term, occurrences, documents }) => [
    formatNumber(occurrences),
    formatNumber(documents),
    word,
    term,
  ]);
  await writeLines(formatTable(["occurrences", "documents", "word", "term"], rows));
}
