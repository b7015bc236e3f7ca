import type { FieldWeights } from "../base/fields.js";
import { PARTS, type PartName } from "../segment/format/header.js";
import { SEPARATOR_TIER, TIERS } from "../segment/format/layout.js";
import { CHECKSUM_BYTES } from "./checksum.js";
import { chunkCount } from "./chunks.js";
import type { Manifest } from "./manifest.js";
import type { Snapshot } from "./snapshot.js";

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

const HEADINGS: Record<PartName, keyof ByteCounts> = {
  order: "order",
  guesses: "models",
  gapModel: "models",
  commonPostings: "wordPostings",
  middlingPostings: "wordPostings",
  rarePostings: "wordPostings",
  pairs: "wordPostings",
  zones: "wordPostings",
  compounds: "wordPostings",
  separatorPostings: "separatorPostings",
  lexicon: "lexicon",
  subwords: "lexicon",
  fields: "documentTable",
  lengths: "documentTable",
  extents: "documentTable",
  ids: "documentTable",
  idOrder: "documentTable",
  meta: "metadata",
  origins: "metadata",
  parity: "checksums",
};

/** @internal */
export function statsOf({ format, language, fields }: Manifest, snapshot: Snapshot, fileBytes: number): Stats {
  const { segments, documentCount } = snapshot;
  const headers = segments.map(({ segment }) => segment.header);
  const sum = (of: (header: (typeof headers)[number]) => number): number =>
    headers.reduce((total, header) => total + of(header), 0);

  const bytes: ByteCounts = {
    order: 0,
    models: 0,
    wordPostings: 0,
    separatorPostings: 0,
    lexicon: 0,
    documentTable: 0,
    metadata: 0,
    checksums: CHECKSUM_BYTES * sum((header) => chunkCount(header.bytes)),
    overhead: 0,
  };
  for (const part of PARTS) bytes[HEADINGS[part]] += sum(({ bounds }) => bounds[part][3] - bounds[part][0]);
  bytes.overhead = Object.values(bytes).reduce((rest, part) => rest - part, fileBytes);
  return {
    format: headers.reduce((oldest, { version }) => Math.min(oldest, version), format),
    language,
    fields: { ...fields.weights },
    documents: documentCount,
    deletedDocuments: sum((header) => header.documents) - documentCount,
    segments: segments.length,
    passages: sum((header) => header.passages),
    words: sum((header) => header.textWords + header.titleWords),
    spellings: sum(({ tierStarts }) => tierStarts[SEPARATOR_TIER]),
    separators: sum(({ tierStarts }) => tierStarts[TIERS] - tierStarts[SEPARATOR_TIER]),
    textBytes: sum((header) => header.textBytes),
    fileBytes,
    bytes,
  };
}
