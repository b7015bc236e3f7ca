import type { Field } from "../../segment/field.js";
import { type Fields, type Finder, intersect, type Matcher, occursIn, rarestFirst, totalCeiling } from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, type ScoredList } from "./scored-list.js";

type Operand = Matcher & Finder;

export class NearMatcher implements Matcher {
  readonly certain = false;
  readonly estimate: number;
  readonly ceiling: number;
  private readonly operands: Operand[];
  private readonly sides: Finder[];
  private list = EMPTY_LIST;

  constructor(left: Operand, right: Operand, distance: number) {
    this.operands = rarestFirst([left, right]);
    const [rarer, commoner] = this.operands;
    this.estimate = rarer.estimate;
    this.ceiling = totalCeiling(this.operands);
    this.sides = [new NearFinder(rarer, commoner, distance), new NearFinder(commoner, rarer, distance)];
  }

  candidates(within?: ScoredList): ScoredList {
    this.list = intersect(this.operands, within);
    return this.list;
  }

  confirm({ all, text }: Fields): number {
    const score = this.list.scoreOf(text.document);
    return score !== NO_MATCH && all.some((field) => occursIn(this.sides[0], field)) ? score : NO_MATCH;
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
    const { own, other } = this;
    let passage = own.nextPassage(field, from);
    for (; passage < field.endPassage; passage = own.nextPassage(field, passage + 1)) {
      const nearest = other.nextPassage(field, field.passageAt(this.earliest(field.startOf(passage))));
      if (nearest <= field.passageAt(this.latest(field.startOf(passage + 1) - 1))) break;
    }
    return passage;
  }

  startsIn(field: Field, passage: number): number[] {
    return this.own.startsIn(field, passage).filter((start) => this.hasNeighbour(field, start));
  }

  private hasNeighbour(field: Field, start: number): boolean {
    const { own, other } = this;
    const earliest = this.earliest(start);
    const latest = this.latest(start);
    const isApart = (at: number): boolean => at + other.length <= start || at >= start + own.length;
    const last = field.passageAt(latest);
    let passage = other.nextPassage(field, field.passageAt(earliest));
    for (; passage <= last; passage = other.nextPassage(field, passage + 1)) {
      if (other.startsIn(field, passage).some((at) => at >= earliest && at <= latest && isApart(at))) return true;
    }
    return false;
  }

  /** The first and last positions at which the other operand may start, for an occurrence at `start`. */
  private earliest(start: number): number {
    return start - this.distance - this.other.length;
  }

  private latest(start: number): number {
    return start + this.own.length + this.distance;
  }
}
