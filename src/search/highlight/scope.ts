import type { Finder } from "../match/matcher.js";
import type { Sections } from "../sections/sections.js";
import type { TextMap } from "../sections/text-map.js";

/** Where in a text a snippet may be, as offsets. */
export interface Scope {
  /** It starts here or later. */
  from?: number;
  /** Its matches start before this. */
  to?: number;
  /** Matches in these [start, end) do not count. */
  skipped?: [number, number][];
  /** Its context stays within the section of its first match. */
  sections?: Sections;
  /** It is made around the word here, wherever the matches are. */
  at?: number;
}

/** The positions [start, end) of some words. */
export interface Range {
  start: number;
  end: number;
}

export function allowedWords(map: TextMap, { from = 0, to = Number.POSITIVE_INFINITY }: Scope): Range {
  const start = map.wordFrom(from);
  return { start: start < map.field.wordCount ? start : 0, end: map.wordFrom(to) };
}

/** The first word from an offset on, or the nearer end of `range`. Nothing is decoded for an offset far outside it. */
export function wordWithin(map: TextMap, offset: number, { start, end }: Range): number {
  if (offset <= map.offsetOf(map.field.passageAt(start))) return start;
  if (offset >= map.offsetOf(map.field.passageAt(end) + 1)) return end;
  return Math.max(start, Math.min(end, map.wordFrom(offset)));
}

/** Finders that find only what lies in the scope. */
export function confine(finders: Finder[], map: TextMap, allowed: Range, scope: Scope): Finder[] {
  const { from = 0, to = Number.POSITIVE_INFINITY, skipped = [] } = scope;
  const holes = skipped.filter(([start, end]) => start < to && end > from);
  if (allowed.start === 0 && allowed.end === map.field.wordCount && holes.length === 0) return finders;
  const isInHole = (word: number): boolean =>
    holes.some(
      ([start, end]) =>
        word >= wordWithin(map, start, { start: word, end: word + 1 }) &&
        word < wordWithin(map, end, { start: word, end: word + 1 }),
    );
  return finders.map((finder) => ({
    length: finder.length,
    ceiling: finder.ceiling,
    certain: false,
    nextPassage(field, first) {
      const passage = finder.nextPassage(field, first);
      return field.startOf(passage) < allowed.end ? passage : field.endPassage;
    },
    placesIn: (field, passage) =>
      finder
        .placesIn(field, passage)
        .filter(({ start }) => start >= allowed.start && start < allowed.end && !isInHole(start)),
  }));
}
