// The options of opening and of upkeep. Those of queries are in search/options.ts.
import type { FieldWeights } from "../base/fields.js";
import type { Layout } from "../segment/format/layout.js";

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
  /**
   * The most memory to keep data in that has been read or decoded. By default it is 72 MiB, and grows with a larger
   * index up to an eighth of the memory that the process may use.
   */
  cacheBytes?: number;
  /** @internal The share of that eighth for one of several workers. */
  cacheShare?: number;
  /** How long a write waits for another writer before it fails with the code BUSY: 10,000 by default. */
  writeWaitMs?: number;
  /** @internal Lets tests make passages, stripes and segments tiny. */
  layout?: Partial<Layout>;
  /** @internal Opens a damaged file, for `foreword export --salvage`. */
  salvage?: boolean;
}

/** For work that may take long. */
export interface ProgressOptions {
  /** Called now and then. Only the ratio of its two numbers has a meaning. */
  onProgress?(done: number, total: number): void;
}

/** How to rewrite an index. */
export interface CompactOptions extends ProgressOptions {
  /** The searched fields from now on, in place of the old ones. `{}` leaves only the title and the text. */
  fields?: OpenOptions["fields"];
}
