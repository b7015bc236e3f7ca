// Looks inside an index file, at what `Index` hides: its lexicon, its bits, and where its documents came from.
// The command line and the server use nothing else that is not public. The package does not export it.
import { quoteId } from "./document.js";
import { ForewordError } from "./errors.js";
import type { Index, MatchOptions } from "./index.js";
import { asOrigin } from "./ingest/origin.js";
import { type Passage, readPassage, samplePassage } from "./inside/passage-costs.js";
import { markDocument, type Occurrence, occurrences } from "./search/occurrences.js";
import { onlyExcludes } from "./search/query/parser.js";
import { listWords, type WordEntry } from "./segment/word-list.js";
import { runSql, type SqlResult } from "./store/sql.js";

export { QUERY_LIMITS } from "./search/query/query.js";
export { type Occurrence, quoteId };

export function noSuchDocument(id: string): never {
  throw new ForewordError("NOT_FOUND", `There is no document with the id ${quoteId(id)}.`);
}

/** An object that stays the same until the index changes. */
export function versionOf(index: Index): object {
  return index.store.read((snapshot) => snapshot);
}

/** The words that start with `prefix`, case and accents aside, the most frequent first. */
export function wordsOf(index: Index, prefix?: string): WordEntry[] {
  return index.store.read((snapshot) => listWords(snapshot, prefix));
}

/** The passage of a document's text that holds the offset `at`. Without an id, one at random. */
export function passageOf(index: Index, id: string | undefined, at: number): Passage {
  return index.store.read((snapshot) =>
    id === undefined ? samplePassage(snapshot) : readPassage(snapshot.find(id) ?? noSuchDocument(id), at),
  );
}

/** Only then is a line of the document a line of some file. */
export function isTextFile(index: Index, id: string): boolean {
  return index.store.read((snapshot) => {
    const found = snapshot.find(id);
    const origin = found && asOrigin(found.live.segment.origins.of(found.document));
    return origin !== undefined && origin.kind === undefined;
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

/** Runs one SELECT on the tables `lexicon` and `documents`. */
export function select(index: Index, sql: string): Promise<SqlResult> {
  return runSql(index.store, sql);
}

export function onlyExcludesIn(index: Index, query: string, options: MatchOptions): boolean {
  return index.store.read(({ analyzer }) => onlyExcludes(query, analyzer, options));
}

export function markedDocument(index: Index, id: string, query: string, options: MatchOptions) {
  return index.store.read((snapshot) => {
    const { live, document } = snapshot.find(id) ?? noSuchDocument(id);
    const marked = markDocument(snapshot, id, query, options) ?? noSuchDocument(id);
    return { ...marked, meta: live.segment.document(document).meta };
  });
}
