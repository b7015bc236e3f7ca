import { formatNumber } from "../../counting.js";
import { listWords } from "../../segment/word-list.js";
import { writeJson, writeLines } from "../output.js";
import { formatTable } from "../table.js";
import { readIndex } from "../with-store.js";

export async function termsCommand(
  path: string,
  prefix: string | undefined,
  flags: { limit?: number; json?: boolean },
): Promise<void> {
  const words = (await readIndex(path, (snapshot) => listWords(snapshot, prefix))).slice(0, flags.limit);
  if (flags.json) return writeJson(words);
  const rows = words.map(({ word, term, occurrences, documents }) => [
    formatNumber(occurrences),
    formatNumber(documents),
    word,
    term,
  ]);
  await writeLines(formatTable(["occurrences", "documents", "word", "term"], rows));
}
