import { sharedInt32s } from "../../coding/arrays.js";
import { countLineBreaks } from "../../text/lines.js";
import { lengthOf, poolSize, type StringPool, unitAt, unpackStrings } from "../../text/string-pool.js";
import type { TokenStream } from "../../text/token-stream.js";
import { IMPLIED, impliesSpace } from "../../text/tokenizer.js";
import { passageStart, passagesFor } from "../format/layout.js";
import { ENDS_FIELD, type PassageSizes } from "../parts/documents/extents.js";
import type { Values } from "../parts/documents/lengths.js";

/** A segment's text in the tokenizer's numbers, cut into passages. */
export interface Passages extends PassageSizes {
  count: number;
  words: Int32Array;
  /** The gap after each word. */
  gaps: Int32Array;
  /** The gap before each passage's first word: IMPLIED, except at the start of a field. */
  leadingGaps: Int32Array;
}

export function cutPassages(tokens: TokenStream, values: Values, passageWords: number): Passages {
  const documentStarts = new Int32Array(values.documentStarts.length);
  let count = 0;
  for (let document = 1, value = 0; document < documentStarts.length; document++) {
    for (; value < values.documentStarts[document]; value++) count += passagesFor(values.words[value], passageWords);
    documentStarts[document] = count;
  }
  const passages: Passages = {
    count,
    documentStarts,
    words: tokens.words.subarray(0, tokens.length),
    gaps: tokens.gaps.subarray(0, tokens.length),
    leadingGaps: sharedInt32s(count).fill(IMPLIED),
    wordStarts: new Int32Array(count + 1),
    units: new Int32Array(count).fill(ENDS_FIELD),
    lines: new Int32Array(count),
  };

  const { wordStarts } = passages;
  const measure = measurer(passages, tokens);
  for (let value = 0, passage = 0; value < values.words.length; value++) {
    const words = values.words[value];
    const pieces = passagesFor(words, passageWords);
    const firstWord = wordStarts[passage];
    passages.leadingGaps[passage] = tokens.leadingGaps[value];
    for (let piece = 1; piece <= pieces; piece++, passage++) {
      wordStarts[passage + 1] = firstWord + passageStart(piece, words, pieces);
      if (piece < pieces) measure(passage);
    }
  }
  return passages;
}

/** Gives a function that fills in the units and lines of a passage that does not end its field. */
function measurer(passages: Passages, { wordTable, separatorTable }: TokenStream): (passage: number) => void {
  const { words, gaps, leadingGaps, wordStarts } = passages;
  const wordSizes = sizesOfWords(wordTable.spellings());
  const gapSizes = sizesOfGaps(separatorTable.spellings());
  return (passage) => {
    let units = gapSizes[2 * leadingGaps[passage] + 2];
    let lines = gapSizes[2 * leadingGaps[passage] + 3];
    for (let at = wordStarts[passage], end = wordStarts[passage + 1]; at < end; at++) {
      const size = wordSizes[words[at]];
      const gap = gaps[at];
      units += (size >> 1) + gapSizes[2 * gap + 2] + (size & (gap >>> 31));
      lines += gapSizes[2 * gap + 3];
    }
    passages.units[passage] = units;
    passages.lines[passage] = lines;
  };
}

/** Each word's length times two, plus its implied space. */
function sizesOfWords(words: StringPool): Uint16Array {
  const sizes = new Uint16Array(poolSize(words));
  for (let word = 0; word < sizes.length; word++) {
    sizes[word] = 2 * lengthOf(words, word) + (impliesSpace(unitAt(words, word, 0)) ? 1 : 0);
  }
  return sizes;
}

/** The units and the line breaks of IMPLIED, and then of each separator. */
function sizesOfGaps(separators: StringPool): Int32Array {
  const sizes = new Int32Array(2 * (poolSize(separators) + 1));
  unpackStrings(separators).forEach((separator, at) => {
    sizes[2 * at + 2] = separator.length;
    sizes[2 * at + 3] = countLineBreaks(separator);
  });
  return sizes;
}
