// Looks inside an index file, at what `Index` hides: its lexicon, its bits, and where its documents came from.
// The command and the server reach the engine only through `Index` and this file. The package does not export it.

import { Budget } from "../base/budget.js";
import { quoteId, type StoredDocument } from "../base/document.js";
import { ForewordError } from "../base/errors.js";
import { headingsOf, type LabelledHeading } from "../base/headings.js";
import { type LinkOptions, localPathOf, urlOf } from "../base/links.js";
import type { Index, MatchOptions, Metadata, Scalar, SearchOptions } from "../index.js";
import { asOrigin } from "../ingest/origin/origin.js";
import { frequentWords, type WordPage } from "../reader/frequent-words.js";
import { listWords } from "../reader/word-list.js";
import { type MatchingSection, matchingSections } from "../search/highlight/matching-sections.js";
import { type Occurrence, occurrences } from "../search/highlight/occurrences.js";
import { readKeyValues } from "../search/values/key-column.js";
import { exportDocuments, exportJsonLines } from "../store/export/export.js";
import { runSql, type SqlResult } from "../store/upkeep/sql.js";
import { type Passage, readPassage, samplePassage } from "./passage-costs.js";

export { QUERY_LIMITS } from "../search/query/query.js";
export { type Occurrence, quoteId, type StoredDocument };

export function noSuchDocument(id: string): never {
  throw new ForewordError("NOT_FOUND", `There is no document with the id ${quoteId(id)}.`);
}

/** An object that stays the same until the index changes. */
export function versionOf(index: Index): object {
  return index.store.read((snapshot) => snapshot);
}

/** The `limit` most frequent words that start with `prefix`, case and accents aside. */
export function wordsOf(
  index: Index,
  prefix = "",
  limit = Number.POSITIVE_INFINITY,
  options: MatchOptions = {},
): WordPage {
  return index.store.read((snapshot) => {
    if (prefix === "" && Number.isFinite(limit)) return frequentWords(snapshot, limit, new Budget(options));
    const words = listWords(snapshot, prefix, new Budget(options));
    return { total: words.length, words: words.slice(0, limit) };
  });
}

/** The passage of a document's text that holds the offset `at`. Without an id, one at random. */
export function passageOf(index: Index, id: string | undefined, at: number): Passage {
  return index.store.read((snapshot) =>
    id === undefined ? samplePassage(snapshot) : readPassage(snapshot.find(id) ?? noSuchDocument(id), at),
  );
}

/** The sections of a document that match a query, best first. */
export function sectionsMatching(index: Index, id: string, query: string, options: SearchOptions): MatchingSection[] {
  return index.store.read((snapshot) =>
    snapshot.find(id) ? matchingSections(snapshot, id, query, options) : noSuchDocument(id),
  );
}

/** What `get` gives as `meta`, without decoding the text. */
export function metadataOf(index: Index, id: string): Metadata | undefined {
  return index.store.read((snapshot) => {
    const found = snapshot.find(id);
    return found?.live.segment.metas.of(found.document);
  });
}

/** What a hit's `url` would be. */
export function urlOfDocument(index: Index, id: string, options?: LinkOptions): string | undefined {
  return urlOf({ id, meta: metadataOf(index, id), origin: originOf(index, id) }, options);
}

/** Where the document's file was when it was read. A record has no file of its own. */
export function localFileOf(index: Index, id: string): string | undefined {
  const origin = originOf(index, id);
  return origin?.kind === "record" ? undefined : localPathOf(id, origin);
}

export function headingsOfDocument(index: Index, id: string): LabelledHeading[] {
  return headingsOf(originOf(index, id));
}

/** For each document, the values by which a key sorts it. Those of `file.modified` are not in its metadata. */
export function valuesOf(index: Index, ids: string[], key: string, options: MatchOptions = {}): Scalar[][] {
  const budget = new Budget(options);
  return index.store.read((snapshot) =>
    ids.map((id) => {
      budget.spend(1);
      const found = snapshot.find(id);
      const values = found ? readKeyValues(found.live.segment, key, found.document) : [];
      return values.filter((value) => value !== null && value !== "");
    }),
  );
}

/** The offset in the text at which each page or slide starts. Undefined if the document has none. */
export function pageStartsOf(index: Index, id: string): number[] | undefined {
  return originOf(index, id)?.pages as number[] | undefined;
}

/** Only then is a line of the document a line of some file. */
export function isTextFile(index: Index, id: string): boolean {
  const origin = asOrigin(originOf(index, id));
  return origin !== undefined && origin.kind === undefined;
}

function originOf(index: Index, id: string): Metadata | undefined {
  return index.store.read((snapshot) => {
    const found = snapshot.find(id);
    return found?.live.segment.origins.of(found.document);
  });
}

/** Gives `use` every occurrence of a query, from a private copy, so that a slow reader holds up no writer. */
export function withOccurrences(
  index: Index,
  query: string,
  options: MatchOptions & { context: number },
  use: (found: Iterable<Occurrence>) => Promise<void>,
): Promise<void> {
  return index.store.freeze().use((snapshot) => use(occurrences(snapshot, query, options, options.context)));
}

/** All documents, with the notes of their files. Given `onLost`, it goes on past those that are damaged. */
export function storedDocumentsOf(
  index: Index,
  onLost?: Parameters<typeof exportDocuments>[1],
): Iterable<StoredDocument> {
  return exportDocuments(index.store, onLost);
}

/** All documents as JSON Lines, decoded straight to bytes. */
export function jsonLinesOf(index: Index): ReturnType<typeof exportJsonLines> {
  return exportJsonLines(index.store);
}

/** Runs one SELECT on the tables `lexicon` and `documents`. */
export function select(index: Index, sql: string): Promise<SqlResult> {
  return runSql(index.store, sql);
}
