// Base64 and the like look like camelCase, but nobody searches for their pieces, which are many and all different.
// Listing them made 40 MB of base64 take 8 times as long, and 1.7 times the room.
import { poolSize, type StringPool } from "../../../text/string-pool.js";
import { CAPITAL, kindOfUnit, SMALL } from "./characters.js";

// How a word's units change between small letters, capitals and digits. In base64, two in three do.
/** Mostly small letters, in long runs, as in a name that somebody chose. */
const CALM = 0;
const RESTLESS = 1;
const LONG_AND_RESTLESS = 2;

const MOST_CALM_CHANGES = 1 / 3;
const LEAST_LONG_UNITS = 16;
const LEAST_LONG_CHANGES = 0.5;
/** What stands between the words of base64: its two other digits, and the end of a line, which JSON escapes. */
const JOINERS = new Set(Array.from("+/-_\r\n\\", (joiner) => joiner.charCodeAt(0)));

interface Tokens {
  words: Int32Array;
  gaps: Int32Array;
  spellings: StringPool;
  separators: StringPool;
}

/** Those of `camelWords` that occur outside noise. Noise spreads from a long restless word to joined restless ones. */
export function outsideNoise(camelWords: number[], wordCounts: Int32Array, tokens: Tokens): number[] {
  const { words, gaps, spellings, separators } = tokens;
  if (!camelWords.some((word) => temperOf(spellings, word) === LONG_AND_RESTLESS)) return camelWords;
  const tempers = new Uint8Array(poolSize(spellings)).map((_, word) => temperOf(spellings, word));
  const joins = new Uint8Array(poolSize(separators)).map((_, separator) => +isJoiner(separators, separator));
  const outside = wordCounts.slice();
  for (let start = 0, end = 0; start < words.length; start = end) {
    let temper = tempers[words[end++]];
    if (temper === CALM) continue;
    for (; end < words.length && gaps[end - 1] >= 0 && joins[gaps[end - 1]] && tempers[words[end]] !== CALM; end++) {
      temper = Math.max(temper, tempers[words[end]]);
    }
    if (temper === LONG_AND_RESTLESS) for (let at = start; at < end; at++) outside[words[at]]--;
  }
  return camelWords.filter((word) => outside[word] > 0);
}

function temperOf({ units, starts }: StringPool, word: number): number {
  const length = starts[word + 1] - starts[word];
  let [changes, small, capitals] = [-1, 0, 0];
  for (let at = starts[word], previous = 0; at < starts[word + 1]; at++) {
    const kind = kindOfUnit(units[at]);
    if (kind !== previous) changes++;
    if (kind === SMALL) small++;
    if (kind === CAPITAL) capitals++;
    previous = kind;
  }
  const isLong = length >= LEAST_LONG_UNITS && small > 0 && capitals > 0;
  if (isLong && changes >= LEAST_LONG_CHANGES * length) return LONG_AND_RESTLESS;
  return changes <= MOST_CALM_CHANGES * length && 2 * small >= length ? CALM : RESTLESS;
}

function isJoiner({ units, starts }: StringPool, separator: number): boolean {
  return units.subarray(starts[separator], starts[separator + 1]).every((unit) => JOINERS.has(unit));
}
