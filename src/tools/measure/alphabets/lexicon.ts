import { damaged, ForewordError } from "../../../base/errors.js";
import { impliesSpace } from "../../../text/tokenizer.js";
import { MAX_ALPHABET, type Message } from "../../coders/common/coder.js";

/** The spellings of an alphabet's symbols. */
export interface SymbolSpellings {
  bytes: Uint8Array;
  /** Symbol s is spelled by the bytes from `starts[s]` to `starts[s + 1]`. */
  starts: Uint32Array;
  /** The symbols below this are words, between two of which a space may be implied. */
  wordCount: number;
}

/** Bytes as symbols. Single bytes spell themselves, and have no lexicon. */
export interface Parsed extends Message {
  lexicon?: SymbolSpellings;
}

export function checkDistinct(count: number): void {
  if (count <= MAX_ALPHABET) return;
  throw new ForewordError("LIMIT", "There are more than 2^24 distinct symbols; choose the alphabet bytes or 2-grams.");
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Each spelling's place in sorted order. */
export function ranksOf(spellings: string[]): Uint32Array {
  const order = Array.from(spellings, (_, symbol) => symbol).sort((a, b) => (spellings[a] < spellings[b] ? -1 : 1));
  const ranks = new Uint32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}

export function inRankOrder(spellings: string[], ranks: Uint32Array): string[] {
  const sorted = spellings.slice();
  for (let symbol = 0; symbol < ranks.length; symbol++) sorted[ranks[symbol]] = spellings[symbol];
  return sorted;
}

const SPACE = 0x20;
const LONGEST_CHARACTER = 4;
/** Below this, a loop copies faster than a call. */
const SHORT_SPELLING = 32;

/** The bytes that were parsed, which must come to `size`. */
export function spell({ symbols, lexicon }: Parsed, size: number): Uint8Array {
  const mismatch = (): ForewordError => damaged("the symbols do not spell the stated number of bytes");
  if (!lexicon) {
    if (symbols.length !== size) throw mismatch();
    return new Uint8Array(symbols);
  }
  const { bytes, starts, wordCount } = lexicon;
  const buffer = asBuffer(bytes);
  const spaced = new Uint8Array(starts.length);
  for (let word = 0; word < wordCount; word++) {
    const first = buffer.toString("utf8", starts[word], starts[word] + LONGEST_CHARACTER);
    spaced[word] = Number(impliesSpace(first.charCodeAt(0)));
  }

  const text = new Uint8Array(size);
  let length = 0;
  let spaceDue = 0;
  for (let at = 0; at < symbols.length; at++) {
    const symbol = symbols[at];
    if (spaceDue && symbol < wordCount) text[length++] = SPACE;
    spaceDue = spaced[symbol];
    const start = starts[symbol];
    const end = starts[symbol + 1];
    if (length + end - start > size) throw mismatch();
    if (end - start < SHORT_SPELLING) for (let from = start; from < end; from++) text[length++] = bytes[from];
    else length += buffer.copy(text, length, start, end);
  }
  if (length !== size) throw mismatch();
  return text;
}
