// The words inside camelCase.
import { poolSize, type StringPool } from "../../../text/string-pool.js";
import { CAPITAL, kindAt, kindOfUnit, NUMERAL, SMALL } from "./characters.js";

/** Longer words, and words of many tiny pieces, are keys and checksums. */
const MOST_UNITS = 80;
const FEW_PIECES = 4;
const LEAST_MEAN_UNITS = 3;
/** With no longer piece, it is an abbreviation: MHz, SoC, PhD. */
const LEAST_WORD_UNITS = 3;

/** With a few that only look so, and in which `piecesOf` finds nothing. */
export function wordsInCamelCase(words: StringPool): number[] {
  const { units, starts } = words;
  const found: number[] = [];
  for (let word = 0, size = poolSize(words); word < size; word++) {
    let hasInnerCapital = false;
    let hasSmall = kindOfUnit(units[starts[word]]) === SMALL;
    for (let at = starts[word] + 1; at < starts[word + 1]; at++) {
      const kind = kindOfUnit(units[at]);
      hasInnerCapital ||= kind === CAPITAL;
      hasSmall ||= kind === SMALL;
    }
    if (hasInnerCapital && hasSmall) found.push(word);
  }
  return found;
}

/** Undefined for a word that is not in camelCase. */
export function piecesOf(word: string): string[] | undefined {
  if (word.length > MOST_UNITS || kindAt(word, 0) === NUMERAL) return undefined;
  let pieces: string[] | undefined;
  let start = 0;
  for (let at = 1; at < word.length; at++) {
    if (kindAt(word, at) !== CAPITAL || !startsPiece(word, at)) continue;
    pieces ??= [];
    pieces.push(word.slice(start, at));
    start = at;
  }
  if (!pieces) return undefined;
  pieces.push(word.slice(start));
  if (pieces.length > FEW_PIECES && word.length < LEAST_MEAN_UNITS * pieces.length) return undefined;
  return pieces.some((piece) => piece.length >= LEAST_WORD_UNITS) ? pieces : undefined;
}

/** For a capital: parse|Invoice, XML|Http and utf8|Decode, but not UR|Ls or IP|v6. */
function startsPiece(word: string, at: number): boolean {
  if (kindAt(word, at - 1) === SMALL) return true;
  if (kindAt(word, at + 1) !== SMALL) return false;
  return kindAt(word, at + 2) === SMALL || !"sv".includes(word[at + 1]);
}

/** What finds a word from inside: each piece, with and without a number at its end, and each two neighbours. */
export function wordsInside(pieces: string[]): string[] {
  const pairs = pieces.length > 2 ? pieces.slice(1).map((piece, at) => pieces[at] + piece) : [];
  const unnumbered = pieces.flatMap((piece) => /^\D{3,}(?=\d+$)/.exec(piece) ?? []);
  return [...pieces, ...pairs, ...unnumbered].filter((inside) => inside.length > 1);
}
