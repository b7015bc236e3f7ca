// Turns passages into postings. Both steps are counting sorts, so nothing is ever compared.
import { IMPLIED } from "../../text/token-stream.js";
import { SEPARATOR_TIER } from "../layout.js";
import type { Frequencies } from "../lexicon/writer.js";
import { packPosting } from "../postings/format.js";
import type { Rows } from "../postings/writer.js";
import type { Passages } from "./passages.js";
import type { Vocabulary } from "./vocabulary.js";

/** How often each of the tokenizer's numbers occurs in the lists. */
export function tally(size: number, ...lists: ArrayLike<number>[]): Int32Array {
  const counts = new Int32Array(size + 1);
  for (const list of lists) for (let at = 0; at < list.length; at++) counts[list[at] + 1]++;
  // The first entry counted IMPLIED.
  return counts.subarray(1);
}

/** Replaces the tokenizer's numbers by symbols, in place. */
export function renumber(passages: Passages, { wordSymbols, separatorSymbols }: Vocabulary): void {
  const gapSymbols = new Int32Array(separatorSymbols.length + 1);
  gapSymbols[0] = IMPLIED;
  gapSymbols.set(separatorSymbols, 1);
  const { words, gaps, leadingGaps } = passages;
  for (let at = 0; at < words.length; at++) {
    words[at] = wordSymbols[words[at]];
    gaps[at] = gapSymbols[gaps[at] + 1];
  }
  for (let at = 0; at < leadingGaps.length; at++) leadingGaps[at] = gapSymbols[leadingGaps[at] + 1];
}

/** `occurrences` is by symbol. It bounds the length of each row, so that one pass can fill them all. */
export function invert({ count, words, gaps, leadingGaps, wordStarts }: Passages, occurrences: Int32Array): Rows {
  const symbols = occurrences.length;
  // For each symbol, where its next posting goes and the last passage that had it. IMPLIED has a row, to save a test.
  const state = new Int32Array(2 * (symbols + 1)).fill(-1);
  const room = (symbol: number): number => (symbol === IMPLIED ? count : Math.min(occurrences[symbol], count));
  let total = 0;
  for (let symbol = IMPLIED; symbol < symbols; symbol++) {
    state[2 * symbol + 2] = total;
    total += room(symbol);
  }
  const postings = new Uint32Array(total);
  const note = (symbol: number, passage: number): void => {
    const slot = 2 * symbol + 2;
    if (state[slot + 1] === passage) postings[state[slot] - 1]++;
    else {
      state[slot + 1] = passage;
      postings[state[slot]++] = packPosting(passage, 1);
    }
  };
  for (let passage = 0; passage < count; passage++) {
    note(leadingGaps[passage], passage);
    for (let at = wordStarts[passage], end = wordStarts[passage + 1]; at < end; at++) {
      note(words[at], passage);
      note(gaps[at], passage);
    }
  }

  const starts = new Int32Array(symbols + 1);
  for (let symbol = 0, from = room(IMPLIED), to = 0; symbol < symbols; from += room(symbol++)) {
    for (let at = from, end = state[2 * symbol + 2]; at < end; at++) postings[to++] = postings[at];
    starts[symbol + 1] = to;
  }
  return { starts, postings };
}

export function countDocuments(
  rows: Rows,
  passages: Passages,
  vocabulary: Vocabulary,
): Omit<Frequencies, "occurrences"> {
  const { starts, postings } = rows;
  const { documentStarts } = passages;
  const { termStarts } = vocabulary;
  const owners = new Int32Array(passages.count);
  for (let document = 0, passage = 0; passage < owners.length; passage++) {
    if (passage === documentStarts[document + 1]) document++;
    owners[passage] = document;
  }
  const documents = new Int32Array(vocabulary.tierStarts[SEPARATOR_TIER]);
  const termDocuments = new Int32Array(termStarts.length - 1);
  const lastTerm = new Int32Array(documentStarts.length).fill(-1);
  for (let term = 0; term < termDocuments.length; term++) {
    for (let symbol = termStarts[term]; symbol < termStarts[term + 1]; symbol++) {
      for (let at = starts[symbol], previous = -1; at < starts[symbol + 1]; at++) {
        const document = owners[postings[at] >>> 8];
        if (document === previous) continue;
        previous = document;
        documents[symbol]++;
        if (lastTerm[document] !== term) termDocuments[term]++;
        lastTerm[document] = term;
      }
    }
  }
  return { documents, termDocuments };
}
