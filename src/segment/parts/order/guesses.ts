// The part `guesses`: which words often follow a word, and the weights that give a guess its odds.
//
//   block 0   weights: a row for each kind of guess
//   entry     the number of successors - 1; for each, its kind and its symbol
import { damaged } from "../../../base/errors.js";
import { type PartBytes, PartEncoder } from "../../format/part.js";
import {
  finishTablePart,
  placesInUse,
  putWeights,
  readWeights,
  SHARED_CONTEXTS,
  type TablePart,
  WordPlaces,
} from "./tables.js";

export const MAX_SUCCESSORS = 8;
/** A stored successor is of one of these kinds, the surest first. The other kinds are found in the passage itself. */
export const STORED_KINDS = 8;
export const GUESS_ROW = 64;
export const GUESS_WEIGHTS = (STORED_KINDS + 6) * GUESS_ROW;

const SUCCESSORS = SHARED_CONTEXTS;
const SYMBOL = SUCCESSORS + 1;
/** By the previous successor's kind. */
const KIND = SYMBOL + 1;
export const GUESS_CONTEXTS = KIND + STORED_KINDS;

export interface Guesses {
  weights: Int8Array;
  places: WordPlaces;
  /** At each place, a number of successors and then those, packed. Place 0 has none. */
  successors: Int32Array;
}

export function packSuccessor(symbol: number, kind: number): number {
  return (symbol << 8) | kind;
}

export const symbolOfSuccessor = (packed: number): number => packed >> 8;
export const kindOfSuccessor = (packed: number): number => packed & 255;

export function writeGuesses({ weights, places: { places }, successors }: Guesses): PartBytes {
  const out = new PartEncoder(GUESS_CONTEXTS);
  putWeights(out, weights);
  return finishTablePart(out, placesInUse(places), successors.length - 1, (symbol) => {
    const place = places[symbol];
    out.putNumber(SUCCESSORS, successors[place] - 1);
    for (let at = place + 1, kind = 0; at <= place + successors[place]; kind = kindOfSuccessor(successors[at++])) {
      out.put(KIND + kind, kindOfSuccessor(successors[at]));
      out.putNumber(SYMBOL, symbolOfSuccessor(successors[at]));
    }
  });
}

export function readGuesses(part: TablePart): Guesses {
  const { symbols, entrySize } = part.directory;
  const weights = new Int8Array(GUESS_WEIGHTS);
  readWeights(part.codes, part.bits(0), weights, 0, weights.length);
  const successors = new Int32Array(entrySize + 1);
  let end = 1;
  const places = new WordPlaces(new Uint16Array(symbols), part, (codes, reader) => {
    const place = end;
    const count = codes.getNumber(SUCCESSORS, reader) + 1;
    if (count > MAX_SUCCESSORS || place + count > entrySize) throw damaged("a word has too many successors");
    successors[end++] = count;
    for (let kind = 0; end <= place + count; end++) {
      kind = codes.get(KIND + kind, reader);
      if (kind >= STORED_KINDS) throw damaged("a successor is of no known kind");
      successors[end] = packSuccessor(codes.getNumber(SYMBOL, reader) & 0xffff, kind);
    }
    return place;
  });
  return { weights, places, successors };
}
