import { damaged } from "../../../base/errors.js";
import { startsOf } from "../../../coding/varints.js";
import { Part, type PartPlace } from "../../format/part.js";
import { bitsFor, EMPTY_KEY, extendKey, hashPair, MAX_REGIONS, OVERLAP_WORDS, rowOf } from "./format.js";

/** All the spellings that one word of a phrase stands for, or undefined if they are not known. */
export type PhraseWord = readonly { text: string; occurrences: number }[] | undefined;

/** With more pairs of keys than this, nearly every region would seem to have one. */
const MOST_COMBINATIONS = 36;
const EVERY_REGION = -1;

interface Directory {
  rows: number;
  least: number;
  regionStarts: Int32Array;
}

export class Pairs {
  private readonly part?: Part<Directory>;

  constructor(place: PartPlace, passages: number) {
    const { bounds } = place;
    if (bounds[3] === bounds[2]) return;
    this.part = new Part(place, 0, 2, ([[rows, least], sizes]) => {
      const regionStarts = startsOf(sizes);
      const consistent =
        sizes.length <= MAX_REGIONS &&
        regionStarts[sizes.length] === passages &&
        rows * sizes.length === 8 * (bounds[3] - bounds[2]) &&
        least > 0;
      if (!consistent) throw damaged("the directory of pairs contradicts the header");
      return { rows, least, regionStarts };
    });
  }

  /** The start and end of each range of passages in which a phrase may start, in order. Undefined if it is all of them. */
  rangesOf(phrase: PhraseWord[]): number[] | undefined {
    const { part } = this;
    if (!part) return undefined;
    const keys = phrase.slice(0, OVERLAP_WORDS + 1).map(occurrencesByKey);
    let regions = EVERY_REGION;
    for (let at = 1; at < keys.length && regions !== 0; at++) regions &= regionsOfWords(part, keys[at - 1], keys[at]);
    if (regions === EVERY_REGION) return undefined;
    const { regionStarts } = part.directory;
    const ranges: number[] = [];
    for (let region = 0; region < regionStarts.length - 1; region++) {
      if ((regions >> region) & 1) ranges.push(regionStarts[region], regionStarts[region + 1]);
    }
    return ranges;
  }
}

type Keys = Map<number, number> | undefined;

/** A key's other spellings may be left out. Then it seems rarer, and only some of its bits are asked for. */
function occurrencesByKey(word: PhraseWord): Keys {
  if (!word) return undefined;
  const keys = new Map<number, number>();
  for (const { text, occurrences } of word) {
    let key = EMPTY_KEY;
    for (let at = 0; at < text.length; at++) key = extendKey(key, text.charCodeAt(at));
    keys.set(key, (keys.get(key) ?? 0) + occurrences);
  }
  return keys;
}

/** A bit for each region in which the words may stand side by side. */
function regionsOfWords(part: Part<Directory>, first: Keys, second: Keys): number {
  if (!first || !second || first.size * second.size > MOST_COMBINATIONS) return EVERY_REGION;
  const { least } = part.directory;
  let regions = 0;
  for (const [firstKey, firstCount] of first) {
    for (const [secondKey, secondCount] of second) {
      regions |= regionsOfPair(part, hashPair(firstKey, secondKey), bitsFor(Math.min(firstCount, secondCount), least));
    }
  }
  return regions;
}

function regionsOfPair(part: Part<Directory>, hash: number, bits: number): number {
  const { rows, regionStarts } = part.directory;
  const width = regionStarts.length - 1;
  let regions = EVERY_REGION;
  for (let bit = 0; bit < bits; bit++) {
    const start = width * rowOf(hash, bit, rows);
    const reader = part.peek(start >>> 3, (start + width + 7) >>> 3);
    reader.position += start & 7;
    regions &= reader.read(width);
  }
  return regions;
}
