import type { Field } from "../../segment/field.js";
import type { Budget } from "../budget.js";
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
    this.list = intersect(this.operands, within, this.budget).keep();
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

  constructor(
    private readonly own: Finder,
    private readonly other: Finder,
    private readonly distance: number,
  ) {
    this.length = own.length;
    this.ceiling = own.ceiling;
  }

  nextPassage(field: Field, from: number): number {
    const { own, other, distance } = this;
    let passage = own.nextPassage(field, from);
    for (; passage < field.endPassage; passage = own.nextPassage(field, passage + 1)) {
      const nearest = other.nextPassage(field, this.firstPassageNear(field, field.startOf(passage)));
      if (nearest <= field.passageAt(field.startOf(passage + 1) - 1 + own.length + distance)) break;
    }
    return passage;
  }

  placesIn(field: Field, passage: number): Place[] {
    return this.own.placesIn(field, passage).filter((place) => this.hasNeighbour(field, place));
  }

  private hasNeighbour(field: Field, own: Place): boolean {
    const { other, distance } = this;
    const isNear = ({ start, end }: Place): boolean => {
      const between = Math.max(start - own.end, own.start - end);
      return between >= 0 && between <= distance;
    };
    const last = field.passageAt(own.end + distance);
    let passage = other.nextPassage(field, this.firstPassageNear(field, own.start));
    for (; passage <= last; passage = other.nextPassage(field, passage + 1)) {
      if (other.placesIn(field, passage).some(isNear)) return true;
    }
    return false;
  }

  /** The first passage in which the other operand may start, for an occurrence at `start`. */
  private firstPassageNear(field: Field, start: number): number {
    return field.passageAt(start - this.distance - this.other.length);
  }
}
