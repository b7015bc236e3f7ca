/**
 * Searches the bytes of an index file with no SQLite and no Node: in a page, in a worker or on a serverless host.
 * @packageDocumentation
 */

import type { OpenOptions } from "./api/index-options.js";
import { warnOfUnknown } from "./api/option-names.js";
import { type DocumentWith, Queries } from "./api/queries.js";
import type { Metadata } from "./base/document.js";
import { ForewordError } from "./base/errors.js";
import { scanDocuments } from "./reader/scan.js";
import { type Stats, statsOf } from "./reader/stats.js";
import { checkWhole } from "./search/options/options.js";
import { bodyOf, followEdition, load } from "./whole-file/load.js";
import { explain, openWholeFile, type WholeFile } from "./whole-file/whole-file.js";

export type { Document, Metadata } from "./base/document.js";
export { type ErrorCode, ForewordError } from "./base/errors.js";
export type { Stats } from "./reader/stats.js";
export type { Bounds, FacetCount } from "./search/facets.js";
export type { Hit } from "./search/highlight/hit.js";
export type { BoundsOptions, FacetOptions, MatchOptions, SearchOptions } from "./search/options/options.js";
export type { Passage, PassageOptions } from "./search/passages/passages.js";
export type { Section } from "./search/sections/sections.js";
export type { Where } from "./search/where/where.js";

/** The bytes of an index file, or where they are. In Node a string may also be a path. */
export type ReaderSource = ArrayBufferLike | ArrayBufferView | Blob | Response | URL | string;

/** How to open a reader. */
export type ReaderOptions = Pick<OpenOptions, "cacheBytes">;

/** An index that is held in memory and cannot be changed. Its answers are those of `Index`. */
export class Reader<Meta = Metadata> extends Queries<Meta> {
  #file?: WholeFile;
  readonly #name: string;

  private constructor(file: WholeFile, name: string) {
    super((work) => this.#use(({ snapshot }) => work(snapshot)));
    this.#file = file;
    this.#name = name;
  }

  /**
   * Loads a whole index, and verifies its checksums. The address of a published folder's foreword.json will do too.
   * The reader keeps a copy of what it needs.
   */
  static async open<Meta = Metadata>(
    source: ReaderSource | PromiseLike<ReaderSource>,
    options: ReaderOptions = {},
  ): Promise<Reader<Meta>> {
    warnOfUnknown("Reader.open", options, { cacheBytes: true });
    const { cacheBytes } = options;
    if (cacheBytes !== undefined) checkWhole("cacheBytes", cacheBytes, 0);
    const { bytes, address } = await take(await source);
    const name = address || "the given bytes";
    const whole = address ? await followEdition(bytes, address) : bytes;
    return new Reader<Meta>(await openWholeFile(whole, name, { cacheBytes }), name);
  }

  /** The number of documents. */
  get size(): number {
    return this.#use(({ snapshot }) => snapshot.documentCount);
  }

  /** All documents in the order added. */
  *documents(): IterableIterator<DocumentWith<Meta>> {
    try {
      for (const live of this.#use(({ snapshot }) => snapshot.segments)) {
        for (const { origin: _, ...document } of scanDocuments(live)) yield document as DocumentWith<Meta>;
      }
    } catch (error) {
      throw explain(error, this.#name);
    }
  }

  /** Counts, and the file's bytes part by part. */
  stats(): Stats {
    return this.#use(({ manifest, snapshot, fileBytes }) => statsOf(manifest, snapshot, fileBytes));
  }

  /** Lets go of the memory. */
  close(): void {
    this.#file = undefined;
  }

  #use<T>(work: (file: WholeFile) => T): T {
    if (!this.#file) throw new ForewordError("CLOSED", `The reader of ${this.#name} is closed.`);
    try {
      return work(this.#file);
    } catch (error) {
      throw explain(error, this.#name);
    }
  }
}

/** It goes by shape, since a value may come from another frame, or from a library's own `fetch`. */
async function take(source: ReaderSource): Promise<{ bytes: Uint8Array; address?: string }> {
  const has = (member: string): boolean => member in Object(source);
  if (ArrayBuffer.isView(source)) return { bytes: new Uint8Array(source.buffer, source.byteOffset, source.byteLength) };
  if (has("byteLength")) return { bytes: new Uint8Array(source as ArrayBuffer) };
  if (has("ok")) {
    const response = source as Response;
    return { bytes: await bodyOf(response, response.url || "the response"), address: response.url };
  }
  if (has("arrayBuffer")) return take(await (source as Blob).arrayBuffer());
  if (has("href") || (typeof source === "string" && source !== "")) {
    return { bytes: await load(String(source)), address: String(source) };
  }
  throw new ForewordError("BAD_OPTION", "Reader.open takes the bytes of an index, its URL, or a Response.");
}
