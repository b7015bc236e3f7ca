// A passage token by token, with the bits that the decoder really read for each.
import { ForewordError } from "../errors.js";
import type { Excerpt } from "../segment/field.js";
import type { PassageCosts } from "../segment/passage.js";
import type { Location, Snapshot } from "../segment/snapshot.js";
import { IMPLIED } from "../text/token-stream.js";

interface Token {
  text: string;
  /** A space is the single one between two words, which is implied and costs nothing. */
  kind: "word" | "separator" | "space";
  bits: number;
}

export interface Passage {
  id: string;
  /** From 0. */
  number: number;
  passages: number;
  start: number;
  end: number;
  /** Those of the tokens and of the pattern. */
  bits: number;
  /** What it takes to say which gaps hold a separator. */
  patternBits: number;
  tokens: Token[];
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
  const costs: PassageCosts = { words: [], pattern: 0, separators: [] };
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
    tokens,
  };
}

function tokensOf({ text, bounds }: Excerpt, gaps: Int32Array, costs: PassageCosts): Token[] {
  const tokens: Token[] = [];
  let separators = 0;
  for (let at = 0; at <= costs.words.length; at++) {
    const gap = text.slice(bounds[2 * at - 1] ?? 0, bounds[2 * at] ?? text.length);
    if (gaps[at] !== IMPLIED) tokens.push({ text: clip(gap), kind: "separator", bits: costs.separators[separators++] });
    else if (gap) tokens.push({ text: gap, kind: "space", bits: 0 });
    if (at === costs.words.length) break;
    tokens.push({ text: text.slice(bounds[2 * at], bounds[2 * at + 1]), kind: "word", bits: costs.words[at] });
  }
  return tokens;
}

function clip(separator: string): string {
  if (separator.length <= MOST_SEPARATOR_UNITS) return separator;
  return separator.slice(0, MOST_SEPARATOR_UNITS).replace(/[\ud800-\udbff]$/, "");
}
