// The index's tokens as one alphabet: the words in sorted order, then the separators that are not implied.
import { withRoom } from "../../../coding/arrays.js";
import { unpackStrings } from "../../../text/string-pool.js";
import { TokenStream } from "../../../text/token-stream.js";
import { IMPLIED } from "../../../text/tokenizer.js";
import { bytesToText, writeText } from "./any-utf8.js";
import { checkDistinct, inRankOrder, type Parsed, ranksOf } from "./lexicon.js";

/** The text is read in pieces, which bounds the memory and notices too many symbols early. */
const PIECE_BYTES = 1 << 20;
const NEWLINE = 0x0a;

/** A piece ends between a line break and an ASCII letter, where the tokens are those of the uncut text. */
function pieceEnd(text: Uint8Array, start: number): number {
  for (let at = start + PIECE_BYTES; at < text.length; at++) {
    if (text[at - 1] === NEWLINE && (text[at] | 0x20) >= 0x61 && (text[at] | 0x20) <= 0x7a) return at;
  }
  return text.length;
}

export function parseWords(text: Uint8Array): Parsed {
  const stream = new TokenStream();
  const { wordTable, separatorTable } = stream;
  // Until the spellings are sorted, word w is 2w and separator s is 2s + 1.
  let tokens = new Uint32Array(0);
  let length = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = pieceEnd(text, start);
    stream.length = 0;
    stream.add(bytesToText(text.subarray(start, end)));
    const leading = stream.leadingGaps[stream.leadingGaps.length - 1];
    checkDistinct(wordTable.size + separatorTable.size);
    tokens = withRoom(tokens, length + 2 * stream.length + 1);
    if (leading !== IMPLIED) tokens[length++] = 2 * leading + 1;
    for (let at = 0; at < stream.length; at++) {
      tokens[length++] = 2 * stream.words[at];
      if (stream.gaps[at] !== IMPLIED) tokens[length++] = 2 * stream.gaps[at] + 1;
    }
  }

  const words = unpackStrings(wordTable.spellings());
  const separators = unpackStrings(separatorTable.spellings());
  const wordRanks = ranksOf(words);
  const separatorRanks = ranksOf(separators);
  for (let at = 0; at < length; at++) {
    const token = tokens[at];
    tokens[at] = token & 1 ? words.length + separatorRanks[token >> 1] : wordRanks[token >> 1];
  }

  const spellings = inRankOrder(words, wordRanks).concat(inRankOrder(separators, separatorRanks));
  const bytes = new Uint8Array(Math.min(text.length, 3 * (wordTable.units + separatorTable.units)));
  const starts = new Uint32Array(spellings.length + 1);
  for (let symbol = 0; symbol < spellings.length; symbol++) {
    starts[symbol + 1] = writeText(spellings[symbol], bytes, starts[symbol]);
  }
  const lexicon = { bytes: bytes.subarray(0, starts[spellings.length]), starts, wordCount: words.length };
  return { symbols: tokens.subarray(0, length), alphabetSize: spellings.length, lexicon };
}
