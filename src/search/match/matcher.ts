import type { Field, Fields } from "../../segment/field.js";
import type { ScoredList } from "./scored-list.js";

export type { Fields };

/**
 * A part of a query, at work on one segment. There are no positions in the index, so matching has two steps: postings
 * give candidates, and only those that could reach the page are decoded to confirm their phrases.
 */
export interface Matcher {
  /** Roughly how many documents of the whole index match. The rarest part goes first. */
  readonly estimate: number;
  /** No document scores more. */
  readonly ceiling: number;
  /** Whether its candidates all match, with the scores given. */
  readonly certain: boolean;
  /**
   * Every document that may match, with the most that it may score. With `within`, the list is right for those
   * documents and arbitrary for the others. Called at most once, and before the rest.
   */
  candidates(within?: ScoredList): ScoredList;
  /** The true score, or NO_MATCH. */
  confirm(fields: Fields): number;
  /** What to mark in a document that matches. */
  finders(): Finder[];
}

/** Finds a word or a phrase in a field. */
export interface Finder {
  /** In words. */
  readonly length: number;
  readonly ceiling: number;
  /** Whether every passage that `nextPassage` gives does have an occurrence. */
  readonly certain: boolean;
  /** The first passage from `from` on in which an occurrence may start, judging by postings alone, or the field's end. */
  nextPassage(field: Field, from: number): number;
  /** The positions at which occurrences start in a passage that `nextPassage` gave. This decodes. */
  startsIn(field: Field, passage: number): number[];
}

export function occursIn(finder: Finder, field: Field): boolean {
  for (
    let at = finder.nextPassage(field, field.firstPassage);
    at < field.endPassage;
    at = finder.nextPassage(field, at + 1)
  ) {
    if (finder.certain || finder.startsIn(field, at).length > 0) return true;
  }
  return false;
}

export function rarestFirst<T extends Matcher>(matchers: T[]): T[] {
  return matchers.toSorted((a, b) => a.estimate - b.estimate);
}

export function totalCeiling(parts: { ceiling: number }[]): number {
  return parts.reduce((sum, part) => sum + part.ceiling, 0);
}

/** The documents that all of the matchers list. Each reads only the stripes where those before it found something. */
export function intersect(matchers: Matcher[], within?: ScoredList): ScoredList {
  let list = matchers[0].candidates(within);
  for (let at = 1; at < matchers.length && list.length > 0; at++)
    list = list.join(matchers[at].candidates(list), "shared");
  return list;
}
