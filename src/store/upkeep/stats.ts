import { CHECKSUM_BYTES } from "../../reader/checksum.js";
import { chunkCount } from "../../reader/chunks.js";
import { PARTS, type PartName } from "../../segment/format/header.js";
import { SEPARATOR_TIER, TIERS } from "../../segment/format/layout.js";
import type { Store } from "../store.js";
import type { ByteCounts, Stats } from "./reports.js";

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
  spellings: "lexicon",
  fields: "documentTable",
  lengths: "documentTable",
  extents: "documentTable",
  ids: "documentTable",
  idOrder: "documentTable",
  meta: "metadata",
  origins: "metadata",
  parity: "checksums",
};

export function readStats(store: Store): Stats {
  return store.file.locked(({ format, language, fields }) => {
    const { segments, documentCount } = store.read((snapshot) => snapshot);
    const headers = segments.map(({ segment }) => segment.header);
    const sum = (of: (header: (typeof headers)[number]) => number): number =>
      headers.reduce((total, header) => total + of(header), 0);
    const pragma = (name: string): number => store.file.db.pragma(name, { simple: true }) as number;
    const fileBytes = pragma("page_count") * pragma("page_size");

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
  });
}
