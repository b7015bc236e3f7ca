// The passage is chosen from the postings, and only that one is decoded. Its neighbours are touched only when a phrase
// runs into them, or when the snippet asked for is longer than a passage.
import type { Excerpt, FieldValue } from "../../segment/decode/field-value.js";
import { countLineBreaks } from "../../text/lines.js";
import { impliesSpace } from "../../text/tokenizer.js";
import { Coverage } from "../match/coverage.js";
import type { Finder } from "../match/matcher.js";
import type { TextMap } from "../sections/text-map.js";
import { allowedWords, confine, type Range, type Scope, wordWithin } from "./scope.js";
import { findSpans, type Span, spanOffsets } from "./spans.js";

/** A piece of a document around its best matches. Offsets count UTF-16 units. */
export interface Snippet {
  /** The document's own text, from `start` on. */
  text: string;
  start: number;
  /** The [from, to) of each match within `text`, in order. A phrase is one match. */
  matches: [number, number][];
  /** The document's line, from 1, on which the first match stands, or else `text` starts. */
  line: number;
  /** The page or slide, from 1, on which that line is. Only for files that have them, such as PDFs. */
  page?: number;
  /** Whether the document has more words after `text`. */
  more: boolean;
}

/** Context stops at a gap this long, such as a rule of dashes or a block of padding. */
const LONG_GAP_UNITS = 160;
const CLINGING_UNITS = 8;
/** Anything but white space and the halves of surrogate pairs, which must not be parted. */
const CLINGS = /[^\s\ud800-\udfff]/;
/** Covering one more part of the query outweighs any difference in rarity. */
const PART_VALUE = 1000;
const REPEAT_VALUE = 1e-4;

export function makeSnippet(finders: Finder[], map: TextMap, words: number, scope: Scope = {}): Snippet {
  const { field } = map;
  const allowed = allowedWords(map, scope);
  const sought = scope.at === undefined ? confine(finders, map, allowed, scope) : [];
  const firstPassage = field.passageAt(allowed.start);
  const passage = scope.at === undefined ? bestPassage(sought, field, firstPassage) : map.passageAt(scope.at);
  let excerpt = map.excerpt(passage);
  const spans = findSpans(sought, field, passage, passage + 1);
  const offsetOf = (word: number): number =>
    excerpt.offset + (excerpt.bounds[2 * (word - excerpt.firstWord)] ?? excerpt.bounds.at(-2) ?? 0);
  const firstWord = Math.max(allowed.start, excerpt.firstWord);
  const focus = spans[0]?.start ?? (scope.at === undefined ? firstWord : map.wordFrom(scope.at));
  // In scripts without spaces a token is one character, which is about half a word.
  const size = impliesSpace(excerpt.text.charCodeAt(offsetOf(focus) - excerpt.offset)) ? words : 2 * words;
  const sectionOf = (word: number): number => scope.sections?.at(offsetOf(word)) ?? 0;
  const core = bestRun(spans, size, sectionOf) ?? { start: focus, end: focus };

  const fits = scope.at === undefined && size <= field.startOf(passage + 1) - field.startOf(passage);
  let least = fits ? firstWord : allowed.start;
  let most = fits ? Math.max(field.startOf(passage + 1), core.end) : field.wordCount;
  if (scope.sections) {
    const section = scope.at === undefined ? sectionOf(core.start) : scope.sections.at(scope.at);
    const near = { start: Math.max(least, core.start - size), end: Math.min(most, core.end + size) };
    least = Math.min(core.start, wordWithin(map, scope.sections.starts[section], near));
    most = Math.max(core.end, wordWithin(map, scope.sections.endOf(section), near));
  }
  const slack = Math.max(0, size - (core.end - core.start));
  const start = Math.max(least, Math.min(core.start - Math.floor(slack / 3), most - size, core.start));
  const end = Math.min(most, Math.max(start + size, core.end));

  const [first, last] = [Math.min(passage, field.passageAt(start)), Math.max(passage, field.passageAt(end - 1))];
  const isLonger = first < passage || last > passage;
  if (isLonger) excerpt = field.excerpt(first, last + 1);
  const marked = isLonger || sought !== finders ? findSpans(finders, field, first, last + 1) : spans;
  return cut(excerpt, marked, trimAtLongGaps(excerpt, core, { start, end }), field.wordCount);
}

function coverageOf(finders: Iterable<Finder>): number {
  let value = 0;
  for (const { ceiling } of finders) value += PART_VALUE + ceiling;
  return value;
}

/** Postings overrate a passage that has a phrase's words but not the phrase, so those are decoded, best first. */
function bestPassage(finders: Finder[], field: FieldValue, firstPassage: number): number {
  const { endPassage } = field;
  if (endPassage - firstPassage === 1) return firstPassage;
  const values = finders.map((finder) => coverageOf([finder]));
  const unbeatable = finders.every(({ certain }) => certain) ? coverageOf(finders) : undefined;
  const byBound = new Map<number, number[]>();
  for (const coverage = new Coverage(finders, field, firstPassage); coverage.advance(); ) {
    const bound = coverage.sum(values);
    if (bound === unbeatable) return coverage.passage;
    if (!byBound.get(bound)?.push(coverage.passage)) byBound.set(bound, [coverage.passage]);
  }
  let best = firstPassage;
  let bestValue = 0;
  for (const [bound, passages] of [...byBound].sort((a, b) => b[0] - a[0])) {
    for (let at = 0; at < passages.length && bound > bestValue; at++) {
      const value = coverageOf(finders.filter((finder) => isIn(finder, field, passages[at])));
      if (value > bestValue) [best, bestValue] = [passages[at], value];
    }
  }
  return best;
}

function isIn(finder: Finder, field: FieldValue, passage: number): boolean {
  if (finder.nextPassage(field, passage) !== passage) return false;
  return finder.certain || finder.placesIn(field, passage).length > 0;
}

/** The run of spans in one section and `size` words that covers most of the query. A longer phrase is a run alone. */
function bestRun(spans: Span[], size: number, sectionOf: (word: number) => number): Range | undefined {
  const sections = spans.map(({ start }) => sectionOf(start));
  let best: Range | undefined;
  let bestValue = 0;
  for (let first = 0; first < spans.length; first++) {
    const { start } = spans[first];
    let { end } = spans[first];
    const covered = new Set<Finder>();
    let at = first;
    for (; sections[at] === sections[first] && spans[at].end <= Math.max(end, start + size); at++) {
      covered.add(spans[at].finder);
      end = Math.max(end, spans[at].end);
    }
    const value = coverageOf(covered) + REPEAT_VALUE * (at - first);
    if (value <= bestValue) continue;
    best = { start, end };
    bestValue = value;
  }
  return best;
}

function trimAtLongGaps({ bounds, firstWord }: Excerpt, core: Range, window: Range): Range {
  const isLongBefore = (word: number): boolean =>
    bounds[2 * (word - firstWord)] - bounds[2 * (word - firstWord) - 1] > LONG_GAP_UNITS;
  let { start, end } = core;
  while (start > window.start && !isLongBefore(start)) start--;
  while (end < window.end && (end === start || !isLongBefore(end))) end++;
  return { start, end };
}

/** Takes the words of the window, with the punctuation that clings to its first and last. */
function cut(excerpt: Excerpt, spans: Span[], { start, end }: Range, wordCount: number): Snippet {
  const { text, bounds, firstWord, offset, linesBefore } = excerpt;
  const first = 2 * (start - firstWord);
  const last = 2 * (end - firstWord) - 1;
  let from = 0;
  let to = 0;
  if (end > start) {
    const gapStart = first > 0 ? bounds[first - 1] : 0;
    const gapEnd = last + 1 < bounds.length ? bounds[last + 1] : text.length;
    from = bounds[first];
    to = bounds[last];
    while (from > Math.max(gapStart, bounds[first] - CLINGING_UNITS) && CLINGS.test(text[from - 1])) from--;
    // What touches the previous word too, as a hyphen does, is left to that one.
    if (from === gapStart && start > 0) from = bounds[first];
    while (to < Math.min(gapEnd, bounds[last] + CLINGING_UNITS) && CLINGS.test(text[to])) to++;
  }
  const inside = spans.filter((span) => span.start >= start && span.end <= end);
  const matches = spanOffsets(inside, excerpt, from);
  const line = 1 + linesBefore + countLineBreaks(text.slice(0, from + (matches[0]?.[0] ?? 0)));
  return { text: text.slice(from, to), start: offset + from, matches, line, more: end < wordCount };
}
