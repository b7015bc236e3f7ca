// The words of Klein, Saadia and Shapira's Table 2: what lies between runs of ASCII white space, which is dropped.
import { withRoom } from "../../../coding/arrays.js";
import { unpackStrings } from "../../../text/string-pool.js";
import { SymbolTable } from "../../../text/symbol-table.js";
import { checkDistinct, inRankOrder, type Parsed, ranksOf } from "./lexicon.js";

const BATCH_WORDS = 1024;

const isWhiteSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);

export function parseWhitespaceWords(text: Uint8Array): Parsed {
  // Each byte is taken as one unit, so no encoding is assumed.
  const units = new Uint16Array(text.length);
  units.set(text);
  const table = new SymbolTable();
  let tokens = new Uint32Array(0);
  let length = 0;
  const spans = new Int32Array(2 * BATCH_WORDS);
  for (let at = 0; at < text.length; ) {
    let count = 0;
    for (; at < text.length && count < BATCH_WORDS; at++) {
      spans[2 * count] = at;
      while (at < text.length && !isWhiteSpace(text[at])) at++;
      spans[2 * count + 1] = at;
      if (at > spans[2 * count]) count++;
    }
    tokens = withRoom(tokens, length + count);
    table.intern(units, spans, new Int32Array(tokens.buffer, 4 * length, count));
    length += count;
    checkDistinct(table.size);
  }

  const spellings = unpackStrings(table.spellings());
  const ranks = ranksOf(spellings);
  for (let at = 0; at < length; at++) tokens[at] = ranks[tokens[at]];
  const sorted = inRankOrder(spellings, ranks);
  const starts = new Uint32Array(sorted.length + 1);
  for (let symbol = 0; symbol < sorted.length; symbol++) starts[symbol + 1] = starts[symbol] + sorted[symbol].length;
  const lexicon = { bytes: Buffer.from(sorted.join(""), "latin1"), starts, wordCount: 0 };
  return { symbols: tokens.subarray(0, length), alphabetSize: sorted.length, lexicon };
}
