import type { Budget } from "../../base/budget.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import {
  type Fields,
  type Finder,
  intersect,
  type Matcher,
  type Operand,
  occursIn,
  type Place,
  rarestFirst,
  totalCeiling,
} from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, type ScoredList } from "./scored-list.js";

export class NearMatcher implements Matcher {
  readonly certain = false;
  readonly estimate: number;
  readonly ceiling: number;
  private readonly operands: Operand[];
  private readonly sides: Finder[];
  private list = EMPTY_LIST;

  constructor(
    left: Operand,
    right: Operand,
    distance: number,
    private readonly budget: Budget,
  ) {
    this.operands = rarestFirst([left, right]);
    const [rarer, commoner] = this.operands.map(({ finder }) => finder);
    this.estimate = this.operands[0].estimate;
    this.ceiling = totalCeiling(this.operands);
    this.sides = [new NearFinder(rarer, commoner, distance), new NearFinder(commoner, rarer, distance)];
  }

  candidates(within?: ScoredList): ScoredList {
    this.list = intersect(this.operands, within, this.budget);
    return this.list;
  }

  confirm(fields: Fields): number {
    if (this.list.scoreOf(fields.text.document) === NO_MATCH) return NO_MATCH;
    if (!fields.all.some((field) => occursIn(this.sides[0], field))) return NO_MATCH;
    return this.operands[0].confirm(fields) + this.operands[1].confirm(fields);
  }

  finders(): Finder[] {
    return this.sides;
  }
}

/** Finds the occurrences of one operand that have the other nearby. */
class NearFinder implements Finder {
  readonly certain = false;
  readonly length: number;
  readonly ceiling: number;
  /** From a passage in which the other operand turned out not to be, to the next that may have it. */
  private readonly skips = new Map<number, number>();
  private skipsField?: FieldValue;

  constructor(
    private readonly own: Finder,
    private readonly other: Finder,
    private readonly distance: number,
  ) {
    this.length = own.length;
    this.ceiling = own.ceiling;
  }

  nextPassage(field: FieldValue, from: number): number {
    const { own, other, distance } = this;
    let passage = own.nextPassage(field, from);
    for (; passage < field.endPassage; passage = own.nextPassage(field, passage + 1)) {
      const nearest = other.nextPassage(field, this.firstPassageNear(field, field.startOf(passage)));
      if (nearest === field.endPassage) return nearest;
      if (nearest <= field.passageAt(field.startOf(passage + 1) - 1 + own.length + distance)) break;
    }
    return passage;
  }

  placesIn(field: FieldValue, passage: number): Place[] {
    const { other, distance } = this;
    const places = this.own.placesIn(field, passage);
    if (places.length === 0) return places;
    let lonely = places;
    const last = field.passageAt(Math.max(...places.map(({ end }) => end)) + distance);
    for (let at = this.firstPassageNear(field, places[0].start); lonely.length > 0; at++) {
      at = this.nextOccupied(field, at, last);
      if (at > last) break;
      const others = other.placesIn(field, at);
      lonely = lonely.filter((own) => !others.some((place) => isNear(own, place, distance)));
    }
    return places.filter((place) => !lonely.includes(place));
  }

  /**
   * The first passage from `from` on that has the other operand, or one after `last`. Without the skips, a long distance
   * would make each passage search all the rest of its document for a phrase that is not there.
   */
  private nextOccupied(field: FieldValue, from: number, last: number): number {
    const { other, skips } = this;
    let passage = other.nextPassage(field, from);
    if (other.certain) return passage;
    if (field !== this.skipsField) skips.clear();
    this.skipsField = field;
    const passed: number[] = [];
    while (passage <= last && (skips.has(passage) || other.placesIn(field, passage).length === 0)) {
      passed.push(passage);
      passage = skips.get(passage) ?? other.nextPassage(field, passage + 1);
    }
    for (const empty of passed) skips.set(empty, passage);
    return passage;
  }

  /** The first passage in which the other operand may start, for an occurrence at `start`. */
  private firstPassageNear(field: FieldValue, start: number): number {
    return field.passageAt(start - this.distance - this.other.length);
  }
}

function isNear(a: Place, b: Place, distance: number): boolean {
  const between = Math.max(a.start - b.end, b.start - a.end);
  return between >= 0 && between <= distance;
}
