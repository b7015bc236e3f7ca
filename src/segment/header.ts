// A segment is one string of bytes: a header, then its parts in the order of PARTS.
//
//   header   three lists of varints: TOTALS; the number of symbols in each tier;
//            and for each part the byte lengths of its directory, code book and blocks
import { packLists, startsOf, VarintReader } from "../coding/varints.js";
import { damaged } from "../errors.js";
import { MAX_BLOCK_DOCUMENTS, MAX_PASSAGE_WORDS, MAX_RANK, TIERS } from "./layout.js";
import type { ByteSource, PartBytes } from "./part.js";

/** What every document needs comes first, so that a truncated file loses as few as it can. */
export const PARTS = [
  "lexicon",
  "lengths",
  "extents",
  "ids",
  "idOrder",
  "meta",
  "origins",
  "commonPostings",
  "middlingPostings",
  "rarePostings",
  "separatorPostings",
  "order",
] as const;

export type PartName = (typeof PARTS)[number];

export const POSTINGS_PARTS = ["commonPostings", "middlingPostings", "rarePostings", "separatorPostings"] as const;

const TOTALS = [
  "documents",
  "passages",
  "textWords",
  "titleWords",
  /** Of titles and texts, as UTF-8. */
  "textBytes",
  "passageWords",
  "blockDocuments",
  /** How near the segment is to full, in millionths. It guides merging. */
  "fill",
] as const;

export type Totals = Record<(typeof TOTALS)[number], number>;

export interface Header extends Totals {
  /** The first symbol of each tier, and the number of symbols. */
  tierStarts: Int32Array;
  bounds: Record<PartName, Int32Array>;
}

const MAX_HEADER_BYTES = 512;

export function assembleSegment(totals: Totals, tierSizes: number[], parts: Record<PartName, PartBytes>): Uint8Array {
  const pieces = PARTS.flatMap((name) => parts[name]);
  const header = packLists([TOTALS.map((name) => totals[name]), tierSizes, pieces.map((piece) => piece.length)]);
  return Buffer.concat([header, ...pieces]);
}

export function readHeader(source: ByteSource): Header {
  const reader = new VarintReader(source.read(0, Math.min(source.length, MAX_HEADER_BYTES)));
  const [numbers, tierSizes, lengths] = reader.lists();
  if (lengths?.length !== 3 * PARTS.length || numbers.length !== TOTALS.length || tierSizes.length !== TIERS) {
    throw damaged("a segment's header is malformed");
  }
  const totals = Object.fromEntries(
    TOTALS.map((name, at) => [name, numbers[at] < 2 ** 30 ? numbers[at] | 0 : numbers[at]]),
  ) as Totals;
  const starts = startsOf([reader.position, ...lengths]).subarray(1);
  // Every document and every symbol takes at least a bit, which bounds what a reader may be made to allocate.
  const most = Math.min(MAX_RANK, source.length * 8);
  const plausible =
    starts[lengths.length] === source.length &&
    [totals.passages, ...tierSizes].every((count) => count <= most) &&
    totals.documents <= totals.passages &&
    totals.blockDocuments > 0 &&
    totals.blockDocuments <= MAX_BLOCK_DOCUMENTS &&
    totals.passageWords > 0 &&
    totals.passageWords <= MAX_PASSAGE_WORDS;
  if (!plausible) throw damaged("a segment's header contradicts itself");
  const bounds = Object.fromEntries(PARTS.map((name, at) => [name, starts.subarray(3 * at, 3 * at + 4)]));
  return { ...totals, tierStarts: startsOf(tierSizes), bounds: bounds as Header["bounds"] };
}
