// The commands that print hits.

import type { Hit, Index, SearchOptions } from "../../index.js";
import { isTextFile, valuesOf } from "../../inspect/inspect.js";
import { hitLines, listLine, type SortValues } from "../print/hit-lines.js";
import { tell, withNotices, writeJson, writeJsonList, writeLines } from "../print/output.js";
import { originalLink } from "./original-link.js";
import { withIndex } from "./with-index.js";

interface Flags extends SearchOptions {
  sort?: string[];
  count?: boolean;
  json?: boolean;
}

export function searchCommand(path: string, words: string[], { count, json, ...flags }: Flags): Promise<void> {
  const query = queryOf(words);
  return withNotices((onNotice) =>
    withIndex(path, async (index) => {
      const options = { ...flags, fileUrls: true, onNotice };
      if (count) return writeJson(index.count(query, options));
      const hits = index.search(query, options);
      if (json) return writeJsonList(hits);
      const suggestion = index.suggest(query, options);
      await printHits(index, hits, flags);
      if (suggestion) onNotice(`${flags.typos ? "Corrected to" : "Did you mean"}: ${suggestion}`);
    }),
  );
}

export function passagesCommand(path: string, words: string[], { json, ...flags }: Flags): Promise<void> {
  return withNotices((onNotice) =>
    withIndex(path, async (index) => {
      const passages = index.passages(queryOf(words), { ...flags, fileUrls: true, onNotice });
      if (json) return writeJsonList(passages);
      for (const [at, { text, matches, page, ...rest }] of passages.entries()) {
        const hit = { ...rest, snippet: { text, matches, page, start: 0, line: 1, more: false } };
        await writeLines(
          await hitLines(hit, { rank: at + 1, withLine: false, sortedBy: [], link: originalLink(index, hit) }),
        );
      }
      sayIfNone(passages, flags);
    }),
  );
}

export function similarCommand(path: string, id: string, { json, ...flags }: Flags): Promise<void> {
  return withNotices((onNotice) =>
    withIndex(path, (index) => {
      const hits = index.similar(id, { ...flags, fileUrls: true, onNotice });
      return json ? writeJsonList(hits) : printHits(index, hits, flags);
    }),
  );
}

export function listCommand(path: string, { count, json, ...flags }: Flags): Promise<void> {
  const { limit = Number.POSITIVE_INFINITY, snippets } = flags;
  return withNotices((onNotice) =>
    withIndex(path, async (index) => {
      if (count) return writeJson(index.count(null, { ...flags, onNotice }));
      const hits = index.search(null, {
        ...flags,
        limit,
        fileUrls: json,
        snippets: json === true && snippets,
        onNotice,
      });
      if (json) return writeJsonList(hits);
      const sortValues = sortValuesOf(index, hits, flags);
      await writeLines(hits.map((hit, at) => listLine(hit, sortValues[at])));
      sayIfNone(hits, flags);
    }),
  );
}

/** A space at the end stays, since with `--typing` it says that the last word is finished. */
function queryOf(words: string[]): string {
  return words.map((word) => word.trimStart()).join(" ");
}

async function printHits(index: Index, hits: Hit[], flags: Flags): Promise<void> {
  const sortValues = sortValuesOf(index, hits, flags);
  for (const [at, hit] of hits.entries()) {
    const withLine = hit.snippet !== undefined && isTextFile(index, hit.id);
    const rank = (flags.offset ?? 0) + at + 1;
    await writeLines(await hitLines(hit, { rank, withLine, sortedBy: sortValues[at], link: originalLink(index, hit) }));
  }
  sayIfNone(hits, flags);
}

/** For each hit. Its id and its title are shown anyway. */
function sortValuesOf(index: Index, hits: Hit[], { sort = [] }: Flags): SortValues[] {
  const ids = hits.map(({ id }) => id);
  const keys = sort.map((given) => given.replace(/^-/, "")).filter((key) => key !== "id" && key !== "title");
  const columns = keys.map((key) => valuesOf(index, ids, key));
  return hits.map((_, hit) => keys.map((key, at) => [key, columns[at][hit]]));
}

function sayIfNone(hits: unknown[], { limit, offset }: Flags): void {
  if (hits.length === 0 && limit !== 0) tell(offset ? "No more documents match." : "No documents match.");
}
