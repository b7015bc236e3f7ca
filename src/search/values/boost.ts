// A boost goes by a document's rank under a key, and not by its value. So it needs no units, and an outlier counts for
// no more than first place.

import { lowerBound } from "../../coding/arrays.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { Key, KeyReader } from "./key.js";
import { cached } from "./key-memo.js";
import { incomparableNotice } from "./notices.js";
import { firstItem } from "./parsed-column.js";

/** Where a document without a value stands, whichever way the key is turned. */
const WORST = Number.NEGATIVE_INFINITY;

/** Multiplies a score by 1 plus, for each key, its weight times the share of all documents that are worse by it. */
export class Boost {
  /** No factor is larger. */
  readonly most: number;
  private readonly keys: BoostKey[];

  constructor(reader: KeyReader, weights: [key: string, weight: number][]) {
    reader.budget.count("conditions", weights.length);
    this.keys = weights.map(([key, weight]) => new BoostKey(reader.key(key).tellOfGuesses(), weight));
    this.most = weights.reduce((sum, [, weight]) => sum + Math.abs(weight), 1);
  }

  /** The factor of each of a segment's documents. */
  in(live: LiveSegment): (document: number) => number {
    const gains = this.keys.map((key) => key.gainsIn(live));
    return (document) => {
      let factor = 1;
      for (let at = 0; at < gains.length; at++) factor += gains[at](document);
      return factor;
    };
  }
}

class BoostKey {
  private readonly kind: number;
  /** Names what is cached, with all that it depends on. */
  private readonly name: string;

  constructor(
    private readonly key: Key,
    private readonly weight: number,
  ) {
    const { profile, ordering, name } = key;
    this.kind = profile.commonestScale;
    this.name = `boost ${Math.sign(weight)} ${this.kind} ${ordering.variant} ${name}`;
    key.tell("boost", () => incomparableNotice(name, profile, this.kind, false, "cannot raise a score"));
  }

  gainsIn(live: LiveSegment): (document: number) => number {
    const { snapshot, budget } = this.key.reader;
    const { codes, starts, size } = this.key.in(live).column.cells;
    const meritOf = this.meritsIn(live);
    // By code, one more than the number of worse documents. It is filled in as codes are met.
    const name = `${this.name} ${snapshot.segments.indexOf(live)}`;
    const standings = cached(live.segment.cache, snapshot, name, () => new Uint32Array(size));
    let sorted: Float64Array[] | undefined;
    const standingOf = (code: number): number => {
      sorted ??= snapshot.segments.map((own) => this.sortedMerits(own));
      budget.spend(sorted.length);
      const merit = meritOf(code);
      standings[code] = sorted.reduce((sum, merits) => sum + lowerBound(merits, merit), 1);
      return standings[code];
    };
    const step = Math.abs(this.weight) / snapshot.documentCount;
    return (document) => {
      const end = firstItem(starts, document + 1);
      let best = 1;
      for (let item = firstItem(starts, document); item < end; item++) {
        best = Math.max(best, standings[codes[item]] || standingOf(codes[item]));
      }
      return step * (best - 1);
    };
  }

  /** By code, a number that is larger for a better value. */
  private meritsIn(live: LiveSegment): (code: number) => number {
    const { ordering } = this.key;
    const { column } = this.key.in(live);
    const sign = Math.sign(this.weight);
    return (code) =>
      ordering.kindOf(column, code) === this.kind
        ? sign * (ordering.numberOf(column, code) + column.rest(code))
        : WORST;
  }

  /** One for each live document, ascending. A write leaves those of the other segments as they are. */
  private sortedMerits(live: LiveSegment): Float64Array {
    return cached(live.segment.cache, live, this.name, () => {
      const { codes, starts } = this.key.in(live).column.cells;
      const meritOf = this.meritsIn(live);
      const merits = new Float64Array(live.documentCount).fill(WORST);
      this.key.reader.budget.spend(codes.length);
      let at = 0;
      for (const document of live.documents()) {
        const end = firstItem(starts, document + 1);
        for (let item = firstItem(starts, document); item < end; item++) {
          merits[at] = Math.max(merits[at], meritOf(codes[item]));
        }
        at++;
      }
      return merits.sort();
    });
  }
}
