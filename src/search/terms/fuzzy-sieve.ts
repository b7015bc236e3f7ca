import { BLOCK_STEPS, type Budget } from "../../base/budget.js";
import type { Sieve } from "../../segment/parts/lexicon/sieve.js";
import { unitsToString } from "../../text/units.js";
import { EditDistance } from "./edit-distance.js";

/** Passes the words that are within some edits of a target, once folded. Most fail before any string is made. */
export class FuzzySieve implements Sieve {
  private readonly distance: EditDistance;
  private readonly length: number;
  /** By ASCII unit, in either case: 1 if the target lacks it, so that it takes an edit. */
  private readonly isForeign = new Uint8Array(128).fill(1);

  constructor(
    folded: string,
    private readonly edits: number,
    private readonly fold: (word: string) => string,
    private readonly budget: Budget,
  ) {
    this.distance = new EditDistance(folded, edits);
    this.length = [...folded].length;
    for (const character of folded.replace(/[^\0-\x7f]/g, "")) {
      this.isForeign[character.charCodeAt(0)] = this.isForeign[character.toUpperCase().charCodeAt(0)] = 0;
    }
  }

  passesPrefix(units: Uint16Array, length: number): boolean {
    this.budget.spend(BLOCK_STEPS);
    if (length <= this.edits) return true;
    return this.foreignIn(units, length) <= this.edits && this.distance.allows(unitsToString(units, 0, length));
  }

  passesWord(units: Uint16Array, length: number): boolean {
    const { edits } = this;
    const foreign = this.foreignIn(units, length);
    // Folding leaves ASCII as long as it was. A word must also have enough of the target's own letters.
    if (foreign >= 0 && (foreign > edits || length > this.length + edits || length - foreign < this.length - edits)) {
      return false;
    }
    return this.distance.to(this.fold(unitsToString(units, 0, length))) <= edits;
  }

  /** How many of the units the target lacks, or -1 if any is not ASCII. */
  private foreignIn(units: Uint16Array, length: number): number {
    let foreign = 0;
    for (let at = 0; at < length; at++) {
      if (units[at] >= 128) return -1;
      foreign += this.isForeign[units[at]];
    }
    return foreign;
  }
}
