/**
 * Foreword: a full-text search index in one SQLite file that is smaller than a gzip of the text.
 * @packageDocumentation
 */
import type { Document } from "./document.js";
import { ForewordError } from "./errors.js";
import type { FieldWeights } from "./fields.js";
import type { AddFilesOptions } from "./ingest/options.js";
import type { AddFilesSummary } from "./ingest/summary.js";
import { asId, type NewDocument, toDocument } from "./loose-document.js";
import { checkWhole, type MatchOptions, type SearchOptions } from "./search/options.js";
import { count, type Hit, search } from "./search/search.js";
import { suggest } from "./search/suggest.js";
import { withPrefix } from "./search/with-prefix.js";
import type { Layout } from "./segment/layout.js";
import { checkIndex } from "./store/check.js";
import { exportDocuments } from "./store/export.js";
import { mergeIndexes } from "./store/merge-indexes.js";
import type { CheckReport, Stats } from "./store/reports.js";
import { readStats } from "./store/stats.js";
import { Store } from "./store/store.js";

export type { Document, Json, Metadata } from "./document.js";
export { type ErrorCode, ForewordError } from "./errors.js";
export type { FieldWeights } from "./fields.js";
export type { AddFilesOptions } from "./ingest/options.js";
export type { AddFilesSummary, SkippedFile, SkipReason } from "./ingest/summary.js";
export type { NewDocument } from "./loose-document.js";
export type { Comparison, Scalar, Where } from "./search/filter.js";
export type { MatchOptions, SearchOptions } from "./search/options.js";
export type { Hit } from "./search/search.js";
export type { Snippet } from "./search/snippet.js";
export type { ByteCounts, CheckReport, Stats } from "./store/reports.js";

type Id = NewDocument["id"];

/** How to open an index. */
export interface OpenOptions {
  /** Creates the index if the file does not exist. */
  create?: boolean;
  /**
   * The language to stem, such as "en" (the default), "fr" or "none". It is fixed when the index is created; naming
   * another one later is an error.
   */
  language?: string;
  /**
   * Keys or paths of the metadata that are searched too, with their weights: `{ brand: 2, "maker.name": 1 }`. They are
   * stored when the index is created; naming others later is an error, and `compact` changes them.
   */
  fields?: FieldWeights | readonly string[];
  /** The most memory to keep decoded data in: 48 MiB by default. */
  cacheBytes?: number;
  /** How long a write waits for another writer before it fails with the code BUSY: 10,000 by default. */
  writeWaitMs?: number;
  /** @internal Lets tests make passages, stripes and segments tiny. */
  layout?: Partial<Layout>;
}

/** For work that may take long. */
export interface ProgressOptions {
  /** Called now and then. Only the ratio of its two numbers has a meaning. */
  onProgress?(done: number, total: number): void;
}

/**
 * A search index that also stores its documents. Reads are synchronous and see the last committed write, from any
 * process. Each write is one transaction. Every failure of its own is a {@link ForewordError}.
 */
export class Index {
  readonly #store: Store;

  private constructor(store: Store) {
    this.#store = store;
  }

  /** Opens the index in a file. With `create`, the path ":memory:" gives one that is never saved. */
  static open(path: string, options: OpenOptions = {}): Index {
    const { create, language, fields, cacheBytes, writeWaitMs, layout } = options;
    if (cacheBytes !== undefined) checkWhole("cacheBytes", cacheBytes, 0);
    if (writeWaitMs !== undefined) checkWhole("writeWaitMs", writeWaitMs, 0);
    return new Index(Store.open(path, { create, language, fields, cacheBytes, writeWaitMs, layout }));
  }

  /** The number of documents. */
  get size(): number {
    return this.#store.documentCount;
  }

  /** Adds documents, all of them or, if anything throws, none. A known id is replaced, and moves to the end. */
  async add<Given extends NewDocument>(documents: Iterable<Given> | AsyncIterable<Given>): Promise<void> {
    const given = takeList(documents, "add takes a list of documents");
    // The write begins later, and the caller may change its documents meanwhile.
    const copies = Array.isArray(given) || given instanceof Set ? Array.from(given, toDocument) : undefined;
    await this.#store.write(async (transaction) => {
      if (!(Symbol.asyncIterator in given)) return transaction.addAll(copies ?? toDocuments(given));
      for await (const document of given) await transaction.add(toDocument(document));
    });
  }

  /** Indexes files and folders as `foreword index` does, in one transaction. Unchanged files are not read again. */
  async addFiles(paths: Iterable<string>, options: AddFilesOptions = {}): Promise<AddFilesSummary> {
    const given = [...takeList(paths, "addFiles takes a list of paths")];
    return (await import("./ingest/add-files.js")).addFiles(this.#store, given, options);
  }

  /** Removes documents, and returns how many of the ids were known. Their text stays in the file until `compact`. */
  async remove(ids: Iterable<Id> | AsyncIterable<Id>): Promise<number> {
    const given = takeList(ids, "remove takes a list of ids");
    return this.#store.write(async (transaction) => {
      let removed = 0;
      for await (const id of given) if (transaction.remove(checkId(id))) removed++;
      return removed;
    });
  }

  /** The best matches of a query, best first. No text is a syntax error. */
  search(query: string, options: SearchOptions = {}): Hit[] {
    return this.#store.read((snapshot) => search(snapshot, query, options));
  }

  /** The exact number of documents that match a query. */
  count(query: string, options: MatchOptions = {}): number {
    return this.#store.read((snapshot) => count(snapshot, query, options));
  }

  /** The query with its unknown words corrected from the lexicon, or undefined if there is nothing to correct. */
  suggest(query: string, options: MatchOptions = {}): string | undefined {
    return this.#store.read((snapshot) => suggest(snapshot, query, options));
  }

  /** The query to run for one that is still being typed: `navi` becomes `navi*` if the index has only longer words. */
  withPrefix(query: string, options: MatchOptions = {}): string {
    return this.#store.read((snapshot) => withPrefix(snapshot, query, options));
  }

  /** Whether there is a document with this id. Nothing is decoded. */
  has(id: Id): boolean {
    return this.#store.read((snapshot) => snapshot.find(checkId(id)) !== undefined);
  }

  /** A document exactly as it was added, or undefined. */
  get(id: Id): Document | undefined {
    return this.#store.read((snapshot) => snapshot.get(checkId(id)));
  }

  /** All documents in the order added, as they stood when the iteration began. The index may be changed meanwhile. */
  *documents(): IterableIterator<Document> {
    for (const { origin: _, ...document } of exportDocuments(this.#store)) yield document;
  }

  /** Rewrites the index as a fresh build of its documents, which also clears removed text out of the file. */
  async compact(options: ProgressOptions = {}): Promise<void> {
    await this.#store.write((transaction) => transaction.compact(options.onProgress));
  }

  /** Adds all documents of other index files, which are only read. Where an id repeats, the last one stands. */
  async merge(paths: Iterable<string>, options: ProgressOptions = {}): Promise<void> {
    const given = [...takeList(paths, "merge takes a list of paths")];
    await this.#store.write((transaction) => mergeIndexes(transaction, this.#store.path, given, options.onProgress));
  }

  /** Counts, and the file's bytes part by part. */
  stats(): Stats {
    return readStats(this.#store);
  }

  /** Decodes everything, and compares it with the checksums and the lexicon. */
  check(options: ProgressOptions = {}): CheckReport {
    return checkIndex(this.#store, options.onProgress);
  }

  /** @internal For inside.ts. */
  get store(): Store {
    return this.#store;
  }

  /** @internal Closes and deletes an index that this object created, unless something has been written to it. */
  discardIfUnused(): void {
    this.#store.discardIfUnused();
  }

  /** Closes the file. A write that is still under way is abandoned, and its promise rejects. */
  close(): void {
    this.#store.close();
  }
}

/**
 * An array is copied, since the write begins later and the caller may empty it meanwhile. A string is refused:
 * `remove("ab")` must not remove "a" and "b".
 */
function takeList<T>(list: T, rule: string): T {
  if (Array.isArray(list)) return list.slice() as T;
  if (typeof list === "object" && list !== null && (Symbol.iterator in list || Symbol.asyncIterator in list))
    return list;
  throw new ForewordError("BAD_OPTION", `${rule}; put a single one in an array.`);
}

function* toDocuments(given: Iterable<unknown>): Generator<Document> {
  for (const document of given) yield toDocument(document);
}

function checkId(given: unknown): string {
  const id = typeof given === "string" ? given : asId(given);
  if (id !== undefined) return id;
  throw new ForewordError("BAD_OPTION", "An id must be a string or a number.");
}
