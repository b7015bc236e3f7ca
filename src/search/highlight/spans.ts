import type { Excerpt, FieldValue } from "../../segment/decode/field-value.js";
import type { Finder } from "../match/matcher.js";

/** An occurrence, as the positions [start, end) of its words. */
export interface Span {
  start: number;
  end: number;
  finder: Finder;
}

/** A title, a text or one item of another field. */
export interface MarkedText {
  text: string;
  /** The [from, to) of every match, in order. */
  matches: [number, number][];
}

/** By the name of their field. A title or a text is a list of one. */
export type MarkedFields = { [field: string]: MarkedText[] };

/** The occurrences that start in the passages [from, to), in order. */
export function findSpans(finders: Finder[], field: FieldValue, from: number, to: number): Span[] {
  const spans: Span[] = [];
  const next = finders.map((finder) => finder.nextPassage(field, from));
  // Passage by passage, so that each is decoded once for all finders.
  for (let passage = from; passage < to; passage++) {
    finders.forEach((finder, at) => {
      if (next[at] !== passage) return;
      for (const { start, end } of finder.placesIn(field, passage)) spans.push({ start, end, finder });
      if (passage + 1 < to) next[at] = finder.nextPassage(field, passage + 1);
    });
  }
  return spans.sort((a, b) => a.start - b.start);
}

/** Where spans lie in an excerpt's text, less `origin`. Those that overlap become one. */
export function spanOffsets(spans: Span[], { bounds, firstWord }: Excerpt, origin = 0): [number, number][] {
  const offsets: [number, number][] = [];
  for (const { start, end } of spans) {
    const from = bounds[2 * (start - firstWord)] - origin;
    const to = bounds[2 * (end - firstWord) - 1] - origin;
    const last = offsets.at(-1);
    if (last && from < last[1]) last[1] = Math.max(last[1], to);
    else offsets.push([from, to]);
  }
  return offsets;
}

/** A field's whole text, with every occurrence in it. */
export function markField(finders: Finder[], field: FieldValue): MarkedText {
  const spans = findSpans(finders, field, field.firstPassage, field.endPassage);
  if (spans.length === 0) return { text: field.text(), matches: [] };
  const excerpt = field.excerpt(field.firstPassage, field.endPassage);
  return { text: excerpt.text, matches: spanOffsets(spans, excerpt) };
}

export function markFields(finders: Finder[], fields: FieldValue[]): MarkedFields {
  const marked = new Map<string, MarkedText[]>(fields.map(({ name }) => [name, []]));
  for (const field of fields) marked.get(field.name)?.push(markField(finders, field));
  return Object.fromEntries(marked);
}
