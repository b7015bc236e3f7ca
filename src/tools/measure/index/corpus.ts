// What an index stores, as plain numbers for other coders to try. Deleted documents count, as they do in the file.

import { ForewordError } from "../../../base/errors.js";
import { withRoom } from "../../../coding/arrays.js";
import type { Snapshot } from "../../../reader/snapshot.js";
import { type PartName, POSTINGS_PARTS } from "../../../segment/format/header.js";
import { SEPARATOR_TIER } from "../../../segment/format/layout.js";
import { readRows } from "../../../segment/parts/postings/rows.js";
import type { Segment } from "../../../segment/segment.js";
import { IMPLIED } from "../../../text/tokenizer.js";
import { unitsToString } from "../../../text/units.js";
import { checkDistinct } from "../alphabets/lexicon.js";
import { MAX_INPUT_BYTES } from "../alphabets/parse.js";

export class NumberList {
  private values = new Uint32Array(1024);
  private length = 0;

  push(value: number): void {
    this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  get all(): Uint32Array {
    return this.values.subarray(0, this.length);
  }
}

export interface StoredCorpus {
  textBytes: number;
  /** All words and separators as one stream, over one alphabet for all segments. */
  symbols: Uint32Array;
  alphabetSize: number;
  /** For each word of each segment, its number of postings and its segment's number of passages. */
  listLengths: Uint32Array;
  listRanges: Uint32Array;
  /** For each posting in turn, its distance from the one before, and its count. */
  postings: Uint32Array;
  /** `models` is all that predicts the order but for the postings of words. */
  bits: { order: number; models: number; postings: number; lexicon: number };
}

export function readStoredCorpus({ segments }: Snapshot): StoredCorpus {
  const headers = segments.map(({ segment }) => segment.header);
  const textBytes = headers.reduce((sum, header) => sum + header.textBytes, 0);
  if (textBytes > MAX_INPUT_BYTES) {
    throw new ForewordError("LIMIT", `An index can be measured with up to ${MAX_INPUT_BYTES / 2 ** 20} MiB of text.`);
  }
  const alphabet = new Map<string, number>();
  const [symbols, listLengths, listRanges, postings] = Array.from({ length: 4 }, () => new NumberList());
  for (const { segment } of segments) {
    addText(segment, numberSymbols(segment, alphabet), symbols);
    const every = Array.from({ length: segment.header.tierStarts[SEPARATOR_TIER] }, (_, symbol) => symbol);
    for (const row of readRows(segment.tiers, every)) {
      listLengths.push(row.length);
      listRanges.push(segment.header.passages);
      for (let at = 0; at < row.length; at++) {
        postings.push((row[at] >>> 8) - (at > 0 ? row[at - 1] >>> 8 : -1));
        postings.push(row[at] & 255);
      }
    }
  }
  const bitsOf = (...parts: PartName[]): number =>
    headers
      .flatMap(({ bounds }) => parts.map((part) => bounds[part][3] - bounds[part][0]))
      .reduce((a, b) => a + 8 * b, 0);
  return {
    textBytes,
    symbols: symbols.all,
    alphabetSize: alphabet.size,
    listLengths: listLengths.all,
    listRanges: listRanges.all,
    postings: postings.all,
    bits: {
      order: bitsOf("order"),
      models: bitsOf("guesses", "gapModel", "separatorPostings"),
      postings: bitsOf(...POSTINGS_PARTS, "pairs", "zones", "compounds"),
      lexicon: bitsOf("lexicon", "subwords"),
    },
  };
}

/** The number that each of a segment's symbols has in the common alphabet, which grows as needed. */
function numberSymbols(segment: Segment, alphabet: Map<string, number>): number[] {
  const numbers: number[] = [];
  for (const { size, starts, units } of segment.lexicon.everyBlock()) {
    checkDistinct(alphabet.size + size);
    for (let own = 0; own < size; own++) {
      const spelling = unitsToString(units, starts[own], starts[own + 1]);
      if (!alphabet.has(spelling)) alphabet.set(spelling, alphabet.size);
      numbers.push(alphabet.get(spelling) as number);
    }
  }
  return numbers;
}

function addText(segment: Segment, numbers: number[], into: NumberList): void {
  const traits = segment.lexicon.readAll();
  for (let document = 0; document < segment.header.documents; document++) {
    for (const field of segment.fields(document).all) {
      for (let passage = field.firstPassage; passage < field.endPassage; passage++) {
        const { words, gaps, length } = field.symbolsOf(passage, traits);
        for (let at = 0; at <= length; at++) {
          if (gaps[at] !== IMPLIED) into.push(numbers[gaps[at]]);
          if (at < length) into.push(numbers[words[at]]);
        }
      }
    }
  }
}
