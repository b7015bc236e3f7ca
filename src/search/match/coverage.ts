import type { FieldValue } from "../../segment/decode/field-value.js";
import type { Finder } from "./matcher.js";

/**
 * Walks along the passages of a field in which any of some things may be. It makes no object for each: a field may
 * have 100,000.
 */
export class Coverage<Thing extends Pick<Finder, "nextPassage">> {
  passage = -1;
  /** By thing: its first passage from the current one on. */
  private readonly nexts: number[];

  constructor(
    private readonly things: Thing[],
    private readonly field: FieldValue,
    from: number,
  ) {
    this.nexts = things.map((thing) => thing.nextPassage(field, from));
  }

  /** Moves to the next passage, and says whether there is one. */
  advance(): boolean {
    const { things, field, nexts, passage } = this;
    let least = field.endPassage;
    for (let at = 0; at < nexts.length; at++) {
      if (nexts[at] === passage) nexts[at] = things[at].nextPassage(field, passage + 1);
      least = Math.min(least, nexts[at]);
    }
    this.passage = least;
    return least < field.endPassage;
  }

  /** Sums `values`, which go by thing, for the things in this passage. */
  sum(values: number[]): number {
    let sum = 0;
    for (let at = 0; at < values.length; at++) if (this.nexts[at] === this.passage) sum += values[at];
    return sum;
  }

  get present(): Thing[] {
    return this.things.filter((_, at) => this.nexts[at] === this.passage);
  }
}
