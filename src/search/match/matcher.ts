import type { Budget } from "../../base/budget.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { Fields, FieldValue } from "../../segment/decode/field-value.js";
import type { Bm25 } from "../score/bm25.js";
import type { Place } from "../terms/places.js";
import { NO_MATCH, type ScoredList } from "./scored-list.js";

export type { Fields, Place };

export interface SegmentContext {
  live: LiveSegment;
  /** The segment's place in the snapshot. */
  number: number;
  bm25: Bm25;
  budget: Budget;
  /** Counts memory that a matcher keeps, against the query's limit. */
  hold(bytes: number): void;
}

/**
 * A part of a query, at work on one segment. There are no positions in the index, so matching has two steps: postings
 * give candidates, and only those that could reach the page are decoded to confirm their phrases.
 */
export interface Matcher {
  /** Roughly how many documents of the whole index match. The rarest part goes first. */
  readonly estimate: number;
  /** No document scores more. */
  readonly ceiling: number;
  /** Whether the lexicon alone shows that nothing in this segment matches. */
  readonly isAbsent?: boolean;
  /** Whether its candidates all match, with the scores given. */
  readonly certain: boolean;
  /**
   * Every document that may match, with the most that it may score. With `within`, the list is right for those
   * documents and arbitrary for the others. Called at most once, and before the rest.
   */
  candidates(within?: ScoredList): ScoredList;
  /** The true score, or NO_MATCH. */
  confirm(fields: Fields): number;
  /** Whether `confirm` would give a score, for a matcher that can tell with less work. */
  holds?(fields: Fields): boolean;
  /** What to mark in a document that matches. */
  finders(): Finder[];
}

/** Finds a word or a phrase in a field. */
export interface Finder {
  /** The most words that an occurrence has. */
  readonly length: number;
  readonly ceiling: number;
  /** Whether every passage that `nextPassage` gives does have an occurrence. */
  readonly certain: boolean;
  /** The first passage from `from` on in which an occurrence may start, judging by postings alone, or the field's end. */
  nextPassage(field: FieldValue, from: number): number;
  /** How often a passage that `nextPassage` gave has it, if postings tell. */
  countIn?(passage: number): number;
  /** The occurrences that start in a passage that `nextPassage` gave, in order. This decodes. */
  placesIn(field: FieldValue, passage: number): Place[];
}

/** What NEAR takes: a word, a phrase, or a choice of those. */
export interface Operand extends Matcher {
  readonly finder: Finder;
}

export function holds(matcher: Matcher, fields: Fields): boolean {
  return matcher.holds?.(fields) ?? matcher.confirm(fields) !== NO_MATCH;
}

export function occursIn(finder: Finder, field: FieldValue): boolean {
  for (
    let at = finder.nextPassage(field, field.firstPassage);
    at < field.endPassage;
    at = finder.nextPassage(field, at + 1)
  ) {
    if (finder.certain || finder.placesIn(field, at).length > 0) return true;
  }
  return false;
}

/** In order, and of those that start together only the longest. */
export function longestPlaces(places: Place[]): Place[] {
  places.sort((a, b) => a.start - b.start || b.end - a.end);
  return places.filter(({ start }, at) => at === 0 || start > places[at - 1].start);
}

export function rarestFirst<T extends Matcher>(matchers: T[]): T[] {
  return matchers.length < 2 ? matchers : matchers.toSorted((a, b) => a.estimate - b.estimate);
}

export function totalCeiling(parts: { ceiling: number }[]): number {
  let sum = 0;
  for (let at = 0; at < parts.length; at++) sum += parts[at].ceiling;
  return sum;
}

/** Joins the list with a part's candidates among its documents. */
export function joinWith(
  list: ScoredList,
  part: Matcher,
  keep: "shared" | "all" | "unshared",
  budget: Budget,
): ScoredList {
  if (list.length === 0) return list;
  const other = part.candidates(list);
  if (other.length === 0 && keep !== "shared") return list;
  budget.spend(list.length + other.length);
  return list.join(other, keep);
}

/** The documents that all of the matchers list. Each reads only the stripes where those before it found something. */
export function intersect(matchers: Matcher[], within: ScoredList | undefined, budget: Budget): ScoredList {
  let list = matchers[0].candidates(within);
  for (let at = 1; at < matchers.length; at++) list = joinWith(list, matchers[at], "shared", budget);
  return list;
}
