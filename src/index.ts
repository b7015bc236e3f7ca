/**
 * Foreword: a full-text search index in one SQLite file that is smaller than a gzip of the text.
 * @packageDocumentation
 */

import { checkId, isList, takeEach, takeList, takeSynonyms } from "./api/arguments.js";
import { CallbackGuard } from "./api/callbacks.js";
import { Change, type DocumentChange } from "./api/document-change.js";
import type { CompactOptions, OpenOptions, ProgressOptions } from "./api/index-options.js";
import { ADD_FILES_OPTIONS, OPEN_OPTIONS, REMOVE_OPTIONS, warnOfUnknown } from "./api/option-names.js";
import { type DocumentWith, type Id, Queries } from "./api/queries.js";
import type { Metadata } from "./base/document.js";
import { FieldSet } from "./base/fields.js";
import { type NewDocument, toDocument } from "./base/new-document.js";
import type { SynonymGroup } from "./base/synonyms.js";
import { isPauseDue, pause } from "./base/threads.js";
import type { AddFilesOptions } from "./ingest/common/options.js";
import type { AddFilesSummary } from "./ingest/common/summary.js";
import { prepareRemoval } from "./search/collect/removal.js";
import { checkWhole, type RemoveOptions } from "./search/options/options.js";
import { exportDocuments } from "./store/export/export.js";
import { Store } from "./store/store.js";
import { checkIndex } from "./store/upkeep/check.js";
import { mergeIndexes } from "./store/upkeep/merge-indexes.js";
import type { CheckReport, Stats } from "./store/upkeep/reports.js";
import { readStats } from "./store/upkeep/stats.js";

export type { DocumentChange } from "./api/document-change.js";
export type { CompactOptions, OpenOptions, ProgressOptions } from "./api/index-options.js";
export type { Document, Json, Metadata } from "./base/document.js";
export { type ErrorCode, ForewordError } from "./base/errors.js";
export type { FieldWeights } from "./base/fields.js";
export type { NewDocument } from "./base/new-document.js";
export type { SynonymGroup } from "./base/synonyms.js";
export type { AddFilesOptions } from "./ingest/common/options.js";
export type { AddFilesSummary, SkippedFile, SkipReason } from "./ingest/common/summary.js";
export type { Bounds, FacetCount } from "./search/facets.js";
export type { Hit } from "./search/highlight/hit.js";
export type { Snippet } from "./search/highlight/snippet.js";
export type { MarkedFields, MarkedText } from "./search/highlight/spans.js";
export type {
  BoundsOptions,
  CompleteOptions,
  FacetOptions,
  MatchOptions,
  RemoveOptions,
  SearchOptions,
  SimilarOptions,
} from "./search/options/options.js";
export type { Passage, PassageOptions } from "./search/passages/passages.js";
export type { Section } from "./search/sections/sections.js";
export type { KeyInfo } from "./search/values/survey.js";
export type { Comparison, Where } from "./search/where/where.js";
export type { Scalar } from "./segment/parts/meta/keys.js";
export type { ByteCounts, CheckReport, Stats } from "./store/upkeep/reports.js";

/** An index that was opened without a type takes any object, such as one that an interface describes. */
type GivenMeta<Meta> = [Metadata, Meta] extends [Meta, Metadata] ? object : Meta;

/**
 * A search index that also stores its documents. Reads are synchronous and see the last committed write, from any
 * process. Each write is one transaction. Every failure of its own is a {@link ForewordError}.
 *
 * `Meta` is the type of the documents' metadata. It is taken on trust: nothing checks what the file holds.
 */
export class Index<Meta = Metadata> extends Queries<Meta> {
  readonly #store: Store;

  static {
    // A program that wraps every method by listing those of Index.prototype must find the inherited ones too.
    const { constructor: _, ...inherited } = Object.getOwnPropertyDescriptors(Queries.prototype);
    Object.defineProperties(Index.prototype, inherited);
  }

  private constructor(store: Store) {
    super((work) => store.read(work));
    this.#store = store;
  }

  /** Opens the index in a file. With `create`, the path ":memory:" gives one that is never saved. */
  static open<Meta = Metadata>(path: string, options?: OpenOptions): Index<Meta>;
  // `ReturnType<typeof Index.open>` reads the last signature, and would make `Meta` unknown.
  /** Opens the index in a file. With `create`, the path ":memory:" gives one that is never saved. */
  static open(path: string, options?: OpenOptions): Index;
  static open<Meta>(path: string, options: OpenOptions = {}): Index<Meta> {
    warnOfUnknown("open", options, OPEN_OPTIONS);
    const { create, language, fields, cacheBytes, cacheShare, writeWaitMs, layout, salvage } = options;
    if (cacheBytes !== undefined) checkWhole("cacheBytes", cacheBytes, 0);
    if (writeWaitMs !== undefined) checkWhole("writeWaitMs", writeWaitMs, 0);
    return new Index<Meta>(
      Store.open(path, {
        create,
        language,
        fields: fields ?? undefined,
        cacheBytes,
        cacheShare,
        writeWaitMs,
        layout,
        salvage,
      }),
    );
  }

  /** The number of documents. */
  get size(): number {
    return this.#store.documentCount;
  }

  /** Adds documents, all of them or, if anything throws, none. A known id is replaced, and moves to the end. */
  async add<Given extends NewDocument<GivenMeta<Meta>>>(
    documents: Iterable<Given> | AsyncIterable<Given>,
  ): Promise<void> {
    const given = takeEach(documents, "add takes a list of documents", toDocument);
    if (Array.isArray(given)) return this.#store.add(given);
    await this.#store.write(async (transaction) => {
      if (!(Symbol.asyncIterator in given)) return transaction.addAll(given);
      for await (const document of given) await transaction.add(document);
    });
  }

  /**
   * Changes the given keys of existing documents, all of them or none; undefined removes a key. Each document moves to
   * the end, and keeps what the index knows of its file. An unknown id throws the code NOT_FOUND.
   */
  async update<Given extends DocumentChange<GivenMeta<Meta>>>(
    changes: Iterable<Given> | AsyncIterable<Given>,
  ): Promise<void> {
    const given = takeEach(changes, "update takes a list of changes", (change) => new Change(change));
    await this.#store.write(async (transaction) => {
      for await (const change of given) await transaction.update(change.id, (old) => change.applyTo(old));
    });
  }

  /** Indexes files and folders as `foreword index` does, in one transaction. Unchanged files are not read again. */
  async addFiles(paths: Iterable<string>, options: AddFilesOptions = {}): Promise<AddFilesSummary> {
    warnOfUnknown("addFiles", options, ADD_FILES_OPTIONS);
    const given = [...takeList(paths, "addFiles takes a list of paths")];
    const { addFiles } = await import("./ingest/add-files.js");
    const guard = this.#guard();
    return guard.runAsync(() =>
      addFiles(this.#store, given, { ...options, onProgress: guard.wrap(options?.onProgress) }),
    );
  }

  /**
   * Removes documents by their ids, or all that meet the conditions of `where`, and returns how many there were. Their
   * text stays in the file until `compact`.
   */
  async remove(which: Iterable<Id> | AsyncIterable<Id> | RemoveOptions): Promise<number> {
    const listIds = this.#idsOf(which);
    return this.#store.write(async (transaction) => {
      let removed = 0;
      for await (const id of listIds()) {
        if (transaction.remove(checkId(id))) removed++;
        if (isPauseDue()) await pause();
      }
      return removed;
    });
  }

  /** Replaces the stored synonyms, all of them or none. They apply from the next query on, without new indexing. */
  async setSynonyms(groups: Iterable<SynonymGroup | readonly string[]>): Promise<void> {
    const given = takeSynonyms(groups);
    await this.#store.write(async (transaction) => transaction.setSynonyms(given));
  }

  /** All documents in the order added, as they stood when the iteration began. The index may be changed meanwhile. */
  *documents(): IterableIterator<DocumentWith<Meta>> {
    for (const { origin: _, ...document } of exportDocuments(this.#store)) yield document as DocumentWith<Meta>;
  }

  /** Rewrites the index as a fresh build of its documents, which also clears removed text out of the file. */
  async compact(options?: CompactOptions): Promise<void> {
    warnOfUnknown("compact", options, { fields: true, onProgress: true });
    const fields = options?.fields ? FieldSet.from(options.fields) : undefined;
    const guard = this.#guard();
    const onProgress = guard.wrap(options?.onProgress);
    await guard.runAsync(() => this.#store.write((transaction) => transaction.compact({ fields, onProgress })));
  }

  /** Adds the documents and synonyms of other index files, which are only read. Where an id repeats, the last one stands. */
  async merge(paths: Iterable<string>, options?: ProgressOptions): Promise<void> {
    warnOfUnknown("merge", options, { onProgress: true });
    const given = [...takeList(paths, "merge takes a list of paths")];
    const guard = this.#guard();
    const onProgress = guard.wrap(options?.onProgress);
    await guard.runAsync(() =>
      this.#store.write((transaction) => mergeIndexes(transaction, this.#store.path, given, onProgress)),
    );
  }

  /** Counts, and the file's bytes part by part. */
  stats(): Stats {
    return readStats(this.#store);
  }

  /** Decodes everything, and compares it with the checksums and the lexicon. */
  check(options?: ProgressOptions): CheckReport {
    warnOfUnknown("check", options, { onProgress: true });
    const guard = this.#guard();
    return guard.run(() => checkIndex(this.#store, guard.wrap(options?.onProgress)));
  }

  /** @internal For inspect/ and publish/. */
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

  #guard(): CallbackGuard {
    return new CallbackGuard(() => this.#store.file.assertOpen());
  }

  /** Conditions are tried when the function is called, inside the write, so that no other write can come between. */
  #idsOf(which: Iterable<Id> | AsyncIterable<Id> | RemoveOptions): () => Iterable<Id> | AsyncIterable<Id> {
    if (typeof which === "object" && which !== null && "where" in which && !isList(which)) {
      warnOfUnknown("remove", which, REMOVE_OPTIONS);
      const guard = this.#guard();
      const select = prepareRemoval({ where: which.where, onNotice: guard.wrap(which.onNotice) });
      return () => guard.run(() => this.#store.read(select));
    }
    const given = takeList(which as Iterable<Id>, "remove takes { where } or a list of ids");
    return () => given;
  }
}
