// The public shapes of `stats` and `check`. They stand apart so that the package's types need none of SQLite's.
import type { FieldWeights } from "../../base/fields.js";

/** Where the bytes of an index file go. The parts add up to the file's size. */
export interface ByteCounts {
  /** The order of each passage's words, forward-coded, and the punctuation and white space between them. */
  order: number;
  /** The tables that predict the next word, and what stands between two words. */
  models: number;
  /** Which words each passage has, and how often. */
  wordPostings: number;
  /** The same for punctuation and white space. Only format 1 has these. */
  separatorPostings: number;
  /** Spellings, stems and their counts. */
  lexicon: number;
  /** Ids, lengths and where each passage lies. */
  documentTable: number;
  /** Metadata, and the notes of which file each document came from. */
  metadata: number;
  /** With the parity that can rebuild a lost piece of a large segment's lexicon or models. */
  checksums: number;
  /** SQLite's own pages and headers, the manifest and the segments' headers. */
  overhead: number;
}

/** Counts and sizes of an index. */
export interface Stats {
  /** The oldest format of any part of the file. `compact` brings all of it up to date. */
  format: number;
  language: string;
  /** The searched fields and their weights, as they were given. */
  fields: FieldWeights;
  documents: number;
  /** Removed or replaced documents that still take room, until a merge or `compact`. The counts below include them. */
  deletedDocuments: number;
  segments: number;
  passages: number;
  words: number;
  /** Different spellings of words. One that several segments have is counted in each, as are separators. */
  spellings: number;
  separators: number;
  /** The titles and texts as UTF-8. */
  textBytes: number;
  fileBytes: number;
  bytes: ByteCounts;
}

/** The outcome of checking an index. */
export interface CheckReport {
  ok: boolean;
  documents: number;
  /** A line for each piece of damage found. */
  problems: string[];
}
