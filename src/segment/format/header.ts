// A segment is one string of bytes: a header, then its parts in the order that its version lists them.
//
//   header   lists of varints: the segment's version and the version of its analysis; its language's code in ASCII;
//            TOTALS; the number of symbols in each tier; for each part the bytes of its directory, code book and blocks
//
// Version 1 has only the last three lists.

import { damaged } from "../../base/errors.js";
import { concatBytes } from "../../coding/arrays.js";
import { packLists, startsOf, VarintReader } from "../../coding/varints.js";
import { fromUtf8, toUtf8 } from "../../text/units.js";
import { MAX_BLOCK_DOCUMENTS, MAX_PASSAGE_WORDS, MAX_RANK, TIERS } from "./layout.js";
import { parityLength, writeParity } from "./parity.js";
import { type ByteSource, type PartBytes, sourceOf, writePlainPart } from "./part.js";

export const SEGMENT_VERSION = 2;

/** What every document needs comes first, so that a truncated file loses as few as it can. */
const VERSION_2_PARTS = [
  "fields",
  "guesses",
  "gapModel",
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
  "order",
  "subwords",
  "pairs",
  "zones",
  /** Only Foreword 0.2.0 filled and read this one. */
  "compounds",
  "parity",
] as const;

const VERSION_1_PARTS = [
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

/** Those of any version. */
export const PARTS = [...new Set([...VERSION_2_PARTS, ...VERSION_1_PARTS])];

export type PartName = (typeof PARTS)[number];

export const POSTINGS_PARTS = ["commonPostings", "middlingPostings", "rarePostings"] as const;

const TOTALS = [
  "documents",
  "passages",
  "textWords",
  "titleWords",
  /** Of titles, texts and searched metadata, as UTF-8. */
  "textBytes",
  "passageWords",
  "blockDocuments",
  /** How near the segment is to full, in millionths. It guides merging. */
  "fill",
] as const;

export type Totals = Record<(typeof TOTALS)[number], number>;

/** How a segment's text was tokenized, folded and stemmed. */
export interface Analysis {
  version: number;
  /** Version 1 of a segment leaves this to its index. */
  language: string | undefined;
}

export interface Header extends Totals {
  version: number;
  analysis: Analysis;
  bytes: number;
  /** The first symbol of each tier, and the number of symbols. */
  tierStarts: Int32Array;
  /** A part that its version lacks is empty. */
  bounds: Record<PartName, number[]>;
}

const MAX_HEADER_BYTES = 512;
const NOTHING = new Uint8Array(0);
const NO_BOUNDS = [0, 0, 0, 0];

export function assembleSegment(
  analysis: Analysis,
  totals: Totals,
  tierSizes: number[],
  parts: Record<Exclude<(typeof VERSION_2_PARTS)[number], "compounds" | "parity">, PartBytes>,
): Uint8Array {
  const pieces: Uint8Array[] = [];
  let bytes = 0;
  for (const name of VERSION_2_PARTS) {
    if (name === "parity") pieces.push(NOTHING, NOTHING, new Uint8Array(parityLength(bytes)));
    else if (name === "compounds") pieces.push(...writePlainPart([]));
    else {
      pieces.push(...parts[name]);
      for (const piece of parts[name]) bytes += piece.length;
    }
  }
  const header = packLists([
    [SEGMENT_VERSION, analysis.version],
    toUtf8(analysis.language ?? ""),
    TOTALS.map((name) => totals[name]),
    tierSizes,
    pieces.map((piece) => piece.length),
  ]);
  const segment = concatBytes([header, ...pieces]);
  if (parityLength(bytes) > 0) writeParity(segment, readHeader(sourceOf(segment)).bounds.lexicon[3]);
  return segment;
}

export function readHeader(source: ByteSource): Header {
  const reader = new VarintReader(source.read(0, Math.min(source.length, MAX_HEADER_BYTES)));
  const lists = reader.lists();
  const [[version, analysisVersion] = [], code] = lists.length === 3 ? [[1, 1]] : lists.splice(0, 2);
  // A later version comes only in a later format of index, which is refused before this.
  if (!(version >= 1 && version <= SEGMENT_VERSION)) throw damaged("a segment's header names no version");
  const analysis = { version: analysisVersion, language: code && fromUtf8(new Uint8Array(code)) };
  const parts = version === 1 ? VERSION_1_PARTS : VERSION_2_PARTS;
  const [numbers, tierSizes, lengths] = lists;
  if (lengths?.length !== 3 * parts.length || numbers.length !== TOTALS.length || tierSizes.length !== TIERS) {
    throw damaged("a segment's header is malformed");
  }
  const header = { version, analysis, bytes: source.length, tierStarts: startsOf(tierSizes), bounds: {} } as Header;
  TOTALS.forEach((name, at) => {
    header[name] = numbers[at] < 2 ** 30 ? numbers[at] | 0 : numbers[at];
  });
  const starts = startsOf(lengths);
  const startOf = (piece: number): number => reader.position + starts[piece];
  // Every document and every symbol takes at least a bit, which bounds what a reader may be made to allocate.
  const most = Math.min(MAX_RANK, source.length * 8);
  const plausible =
    startOf(lengths.length) === source.length &&
    [header.passages, ...tierSizes].every((count) => count <= most) &&
    header.documents <= header.passages &&
    header.blockDocuments > 0 &&
    header.blockDocuments <= MAX_BLOCK_DOCUMENTS &&
    header.passageWords > 0 &&
    header.passageWords <= MAX_PASSAGE_WORDS;
  if (!plausible) throw damaged("a segment's header contradicts itself");
  for (const name of PARTS) {
    const at = 3 * (parts as readonly PartName[]).indexOf(name);
    header.bounds[name] = at < 0 ? NO_BOUNDS : [startOf(at), startOf(at + 1), startOf(at + 2), startOf(at + 3)];
  }
  return header;
}
