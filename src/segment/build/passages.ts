import { sharedInt32s } from "../../coding/arrays.js";
import { countLineBreaks } from "../../text/lines.js";
import type { SymbolTable } from "../../text/symbol-table.js";
import { IMPLIED } from "../../text/token-stream.js";
import { impliesSpace } from "../../text/tokenizer.js";
import { ENDS_FIELD, type PassageSizes } from "../documents/extents.js";
import { NO_TITLE, titlePassagesFor } from "../documents/lengths.js";
import { passageStart, passagesFor } from "../layout.js";
import type { Draft } from "./draft.js";

/** A segment's text in the tokenizer's numbers, cut into passages. */
export interface Passages extends PassageSizes {
  count: number;
  words: Int32Array;
  /** The gap after each word. */
  gaps: Int32Array;
  /** The gap before each passage's first word: IMPLIED, except at the start of a field. */
  leadingGaps: Int32Array;
}

export function cutPassages(draft: Draft, separatorSpellings: string[]): Passages {
  const { titleWords, textWords, tokens } = draft;
  const { passageWords } = draft.layout;
  const documentStarts = new Int32Array(textWords.length + 1);
  textWords.forEach((words, document) => {
    const own = titlePassagesFor(titleWords[document], passageWords) + passagesFor(words, passageWords);
    documentStarts[document + 1] = documentStarts[document] + own;
  });
  const count = documentStarts[textWords.length];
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
  const measure = measurer(passages, tokens.wordTable, separatorSpellings);
  let passage = 0;
  let field = 0;
  const cutField = (words: number): void => {
    const pieces = passagesFor(words, passageWords);
    const firstWord = wordStarts[passage];
    passages.leadingGaps[passage] = draft.leadingGaps[field++];
    for (let piece = 1; piece <= pieces; piece++, passage++) {
      wordStarts[passage + 1] = firstWord + passageStart(piece, words, pieces);
      if (piece < pieces) measure(passage);
    }
  };
  textWords.forEach((words, document) => {
    if (titleWords[document] !== NO_TITLE) cutField(titleWords[document]);
    cutField(words);
  });
  return passages;
}

/** Gives a function that fills in the units and lines of a passage that does not end its field. */
function measurer(passages: Passages, wordTable: SymbolTable, separatorSpellings: string[]): (passage: number) => void {
  const { words, gaps, leadingGaps, wordStarts } = passages;
  // Each word's length times two, plus its implied space. The separators' tables start with an entry for IMPLIED.
  const wordSizes = new Uint16Array(wordTable.size).map(
    (_, word) => 2 * wordTable.lengthOf(word) + (impliesSpace(wordTable.firstUnitOf(word)) ? 1 : 0),
  );
  const gapUnits = Int32Array.from(["", ...separatorSpellings].map((separator) => separator.length));
  const gapLines = Int32Array.from(["", ...separatorSpellings].map(countLineBreaks));
  return (passage) => {
    let units = gapUnits[leadingGaps[passage] + 1];
    let lines = gapLines[leadingGaps[passage] + 1];
    for (let at = wordStarts[passage], end = wordStarts[passage + 1]; at < end; at++) {
      const size = wordSizes[words[at]];
      const gap = gaps[at];
      units += (size >> 1) + gapUnits[gap + 1] + (size & (gap >>> 31));
      lines += gapLines[gap + 1];
    }
    passages.units[passage] = units;
    passages.lines[passage] = lines;
  };
}
