// A passage token by token, with the bits that the decoder really read for each.
import { ForewordError } from "../base/errors.js";
import type { Location, Snapshot } from "../reader/snapshot.js";
import type { Excerpt } from "../segment/decode/field-value.js";
import type { PassageCosts } from "../segment/decode/passage.js";
import { IMPLIED } from "../text/tokenizer.js";

interface CodedSymbol {
  text: string;
  /** A space is the gap that is implied: one space between two words, and in some places no text at all. */
  kind: "word" | "separator" | "space";
  /** To a hundredth. */
  bits: number;
  /** Whether a word was one of the previous word's guesses, and so needed no codeword. */
  guessed?: boolean;
}

export interface Passage {
  id: string;
  /** From 0. */
  number: number;
  passages: number;
  start: number;
  end: number;
  /** Those of the tokens, of the pattern and of the ending. */
  bits: number;
  /** What format 1 takes to say which gaps hold a separator. */
  patternBits: number;
  /** What rounding to whole bits adds. It is often below 0, since zeros at the end are not stored. */
  endingBits: number;
  tokens: CodedSymbol[];
}

/** A separator may be megabytes of padding. */
const MOST_SEPARATOR_UNITS = 256;
const SAMPLE_DRAWS = 40;

/** The passage of a document's text that holds the offset `at`, or else the last. */
export function readPassage(location: Location, at: number): Passage {
  const { live, document } = location;
  const { firstPassage, endPassage } = live.segment.fields(document).text;
  let low = firstPassage;
  let high = endPassage - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (live.segment.extents.of(document, middle).offset <= at) low = middle;
    else high = middle - 1;
  }
  return describePassage(location, low);
}

/** The longest of some random passages, since a short one shows little. */
export function samplePassage(snapshot: Snapshot): Passage {
  const segments = snapshot.segments.filter((live) => live.documentCount > 0);
  if (segments.length === 0) throw new ForewordError("NOT_FOUND", "The index has no documents.");
  const draws = Array.from({ length: SAMPLE_DRAWS }, () => {
    const live = segments[randomBelow(segments.length)];
    const { documents } = live.segment.header;
    let document = randomBelow(documents);
    while (live.isDeleted(document)) document = (document + 1) % documents;
    const { text } = live.segment.fields(document);
    const passage = text.firstPassage + randomBelow(text.endPassage - text.firstPassage);
    return { live, document, passage, words: text.startOf(passage + 1) - text.startOf(passage) };
  });
  const longest = draws.reduce((best, draw) => (draw.words > best.words ? draw : best));
  return describePassage(longest, longest.passage);
}

function randomBelow(end: number): number {
  return Math.floor(Math.random() * end);
}

function describePassage({ live: { segment }, document }: Location, passage: number): Passage {
  const field = segment.fields(document).text;
  const costs: PassageCosts = { words: [], gaps: [], pattern: 0 };
  const excerpt = field.excerpt(passage, passage + 1, costs);
  const tokens = tokensOf(excerpt, segment.decoder.gaps, costs);
  const { firstBit, endBit } = segment.extents.of(document, passage);
  return {
    id: segment.ids.of(document),
    number: passage - field.firstPassage,
    passages: field.endPassage - field.firstPassage,
    start: excerpt.offset,
    end: excerpt.offset + excerpt.text.length,
    bits: endBit - firstBit,
    patternBits: costs.pattern,
    endingBits: rounded(tokens.reduce((rest, { bits }) => rest - bits, endBit - firstBit - costs.pattern)),
    tokens,
  };
}

function tokensOf({ text, bounds }: Excerpt, gaps: Int32Array, costs: PassageCosts): CodedSymbol[] {
  const tokens: CodedSymbol[] = [];
  for (let at = 0; at <= costs.words.length; at++) {
    const gap = text.slice(bounds[2 * at - 1] ?? 0, bounds[2 * at] ?? text.length);
    const bits = rounded(costs.gaps[at]);
    if (gaps[at] !== IMPLIED) tokens.push({ text: clip(gap), kind: "separator", bits });
    else if (gap || bits > 0) tokens.push({ text: gap, kind: "space", bits });
    if (at === costs.words.length) break;
    const word = text.slice(bounds[2 * at], bounds[2 * at + 1]);
    tokens.push({ text: word, kind: "word", bits: rounded(costs.words[at].bits), guessed: costs.words[at].guessed });
  }
  return tokens;
}

function rounded(bits: number): number {
  return Math.round(100 * bits) / 100 || 0;
}

function clip(separator: string): string {
  if (separator.length <= MOST_SEPARATOR_UNITS) return separator;
  return separator.slice(0, MOST_SEPARATOR_UNITS).replace(/[\ud800-\udbff]$/, "");
}
