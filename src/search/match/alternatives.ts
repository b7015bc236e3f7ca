import type { Budget } from "../../base/budget.js";
import type { Field } from "../../segment/decode/field.js";
import { type Fields, type Finder, longestPlaces, type Operand, type Place } from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, type ScoredList } from "./scored-list.js";

/** Matches any of the ways to write one typed word, and scores the best that a document has. */
export class ReadingsMatcher implements Operand, Finder {
  readonly finder = this;
  readonly certain: boolean;
  readonly isAbsent: boolean;
  readonly length: number;
  readonly ceiling: number;

  /** `estimate` is the same for every segment, whichever readings it has, so that sums are made in the same order. */
  constructor(
    private readonly readings: Operand[],
    readonly estimate: number,
    private readonly budget: Budget,
  ) {
    this.certain = readings.every((reading) => reading.certain);
    this.isAbsent = readings.every((reading) => reading.isAbsent);
    this.length = Math.max(...readings.map(({ finder }) => finder.length));
    this.ceiling = Math.max(...readings.map(({ ceiling }) => ceiling));
  }

  candidates(within?: ScoredList): ScoredList {
    let list = EMPTY_LIST;
    for (const reading of this.readings) {
      const own = reading.candidates(within);
      this.budget.spend(list.length + own.length);
      list = list.union(own, "best");
    }
    return list;
  }

  confirm(fields: Fields): number {
    let best = NO_MATCH;
    for (const reading of this.readings) {
      const bound = reading.boundOf?.(fields.text.document) ?? Number.POSITIVE_INFINITY;
      if (bound > best) best = Math.max(best, reading.confirm(fields));
    }
    return best;
  }

  finders(): Finder[] {
    return [this];
  }

  nextPassage(field: Field, from: number): number {
    return Math.min(...this.readings.map(({ finder }) => finder.nextPassage(field, from)));
  }

  placesIn(field: Field, passage: number): Place[] {
    const present = this.readings.filter(({ finder }) => finder.nextPassage(field, passage) === passage);
    return longestPlaces(present.flatMap(({ finder }) => finder.placesIn(field, passage)));
  }
}
