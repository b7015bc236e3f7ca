// Cuts decoded text into sentences. The rules are simple and the same everywhere, which those of Intl.Segmenter are not.
import { lowerBound } from "../../coding/arrays.js";
import type { Excerpt } from "../../segment/decode/field-value.js";

/** A sentence, or a piece of one that is too long. */
export interface Sentence {
  /** The positions [first, end) of its words in the field. */
  first: number;
  end: number;
  /** Its offsets [from, to) in the field's text, with its punctuation. */
  from: number;
  to: number;
}

// How good a place a gap between two words is for a cut.
const INSIDE_MATCH = 0;
const TIGHT = 1;
const SPACE = 2;
const PAUSE = 3;
const LINE_OR_STOP = 4;
const SENTENCE_END = 5;

const BLANK_LINE = /\n\s*\n|\r\r|\u2029/;
const STOP = /[.!?…؟।]["'”’»)\]*_]*\s|[。！？]/;
const ABBREVIATION = /^(\p{L}|Mrs?|Ms|Dr|Prof|St|No|Figs?|Eq|Vol|vs|cf|pp)$/u;
/** Of a longer gap, a sentence takes only this much at either end. */
const GAP_UNITS = 200;

/**
 * All of an excerpt's words, in order. A sentence starts at each of the ascending offsets `cuts`, and has at most
 * `mostWords`. `isJoined` says whether a word must stay with the one before it.
 */
export function sentencesOf(
  { text, bounds, offset, firstWord }: Excerpt,
  cuts: number[],
  mostWords: number,
  isJoined: (position: number) => boolean,
): Sentence[] {
  const count = bounds.length / 2;
  const gapBefore = (word: number): [number, number] => [bounds[2 * word - 1] ?? 0, bounds[2 * word] ?? text.length];
  const cutIn = ([from, to]: [number, number]): number | undefined =>
    [cuts[lowerBound(cuts, offset + from)] - offset].find((cut) => cut <= to);
  const strengthBefore = (word: number): number => {
    const gap = gapBefore(word);
    if (cutIn(gap) !== undefined) return SENTENCE_END;
    if (isJoined(firstWord + word)) return INSIDE_MATCH;
    return strengthOf(text.slice(bounds[2 * word - 2], gap[0]), text.slice(...gap), text[gap[1]]);
  };
  /** Where the sentence before a word ends, and where the word's own starts. */
  const edgesAt = (word: number): [number, number] => {
    const [from, to] = gapBefore(word);
    const split = word === 0 ? from : word === count ? to : from + splitOf(text.slice(from, to));
    const cut = cutIn([from, to]) ?? split;
    const before = text.slice(from, Math.min(cut, from + GAP_UNITS)).replace(/[\ud800-\udbff]$/, "");
    const after = text.slice(Math.max(cut, to - GAP_UNITS), to).replace(/^[\udc00-\udfff]/, "");
    return [offset + from + before.trimEnd().length, offset + to - after.trimStart().length];
  };

  const strengths = Array.from({ length: count + 1 }, (_, at) =>
    at % count === 0 ? SENTENCE_END : strengthBefore(at),
  );
  const sentences: Sentence[] = [];
  for (let first = 0; first < count; ) {
    let end = strengths.indexOf(SENTENCE_END, first + 1);
    if (end - first > mostWords) end = bestCut(strengths, first + Math.ceil(mostWords / 8), first + mostWords / 2);
    sentences.push({ first: firstWord + first, end: firstWord + end, from: edgesAt(first)[1], to: edgesAt(end)[0] });
    first = end;
  }
  return sentences;
}

function strengthOf(previous: string, gap: string, next: string): number {
  if (gap === " ") return SPACE;
  if (BLANK_LINE.test(gap)) return SENTENCE_END;
  if (STOP.test(gap)) {
    const mayGoOn = /^\.\s/.test(gap) && ABBREVIATION.test(previous);
    const isLowerCase = /\p{Ll}/u.test(next) && !/^\s|\n/.test(gap);
    return mayGoOn || isLowerCase ? LINE_OR_STOP : SENTENCE_END;
  }
  if (/[\n\r]/.test(gap)) return LINE_OR_STOP;
  return /[,;:]\s|[，、；]/.test(gap) ? PAUSE : /\s/.test(gap) ? SPACE : TIGHT;
}

/** The first of the strongest gaps in [from, to]. */
function bestCut(strengths: number[], from: number, to: number): number {
  let best = from;
  for (let at = from; at <= to; at++) if (strengths[at] > strengths[best]) best = at;
  return best;
}

/** How much of a gap belongs to the sentence before it. An opening quotation mark or a bullet does not. */
function splitOf(gap: string): number {
  const lineEnd = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r"));
  if (lineEnd >= 0) return lineEnd;
  return gap.includes(" ") ? gap.lastIndexOf(" ") : gap.replace(/[「『（“(]{1,3}$/, "").length;
}
