import type { LiveSegment } from "../../reader/snapshot.js";
import type { Cells, ValueTable } from "../../segment/parts/meta/column.js";
import { type Call, Key } from "./key.js";
import { Ordering, PLACE_BITS, type SortValue } from "./order.js";
import { textOf } from "./read-value.js";
import { TEXT } from "./reading.js";
import type { Readings } from "./readings.js";
import type { SegmentKey } from "./segment-key.js";

/** One key of a sort, with its direction. */
export class SortKey {
  private readonly key: Key;
  private readonly ordering: Ordering;
  /** The bits of a rank that this direction turns over. The bit for blank values is never among them. */
  private readonly flip: number;

  /** `text` is the key, with `-` before it to descend. */
  constructor(call: Call, text: string) {
    const descends = text.startsWith("-");
    this.key = new Key(call, text.replace(/^[-+]/, ""));
    const { profile } = this.key;
    this.ordering = new Ordering(profile, call.snapshot.analyzer.language);
    // A stray "n/a" must not head the highest prices, but a title such as "1984" belongs with the other titles.
    const turnsKinds = 2 * profile.count(TEXT) > profile.filled;
    this.flip = descends ? (1 << (turnsKinds ? PLACE_BITS + 2 : PLACE_BITS)) - 1 : 0;
  }

  in(live: LiveSegment): SegmentOrder {
    return new SegmentOrder(this.key.in(live), this.ordering, this.flip);
  }

  /** For values from `SegmentOrder.sortValueOf`. */
  compare(a: SortValue, b: SortValue): number {
    const kindFlip = this.flip >> PLACE_BITS;
    if (a.kind !== b.kind) return (a.kind ^ kindFlip) - (b.kind ^ kindFlip);
    return this.flip === 0 ? this.ordering.compare(a.value, b.value) : this.ordering.compare(b.value, a.value);
  }
}

/** The order of one segment's documents by one key. A list stands where the first of its items would. */
export class SegmentOrder {
  private readonly codes: Cells["codes"];
  private readonly starts: Cells["starts"];
  private readonly ranks: Int32Array;
  private readonly readings: Readings;
  private readonly values: Pick<ValueTable, "at">;

  constructor(
    key: SegmentKey,
    private readonly ordering: Ordering,
    private readonly flip: number,
  ) {
    this.readings = key.readings;
    this.values = key.fewValues(this.readings);
    this.codes = this.readings.cells.codes;
    this.starts = this.readings.cells.starts;
    this.ranks = key.ranks(this.readings, ordering);
  }

  /** Lower places come first. */
  placeOf(document: number): number {
    return this.ranks[this.codeOf(document)] ^ this.flip;
  }

  sortValueOf(document: number): SortValue {
    const code = this.codeOf(document);
    const kind = this.ranks[code] >> PLACE_BITS;
    return { kind, value: kind === TEXT ? textOf(this.values.at(code)) : this.ordering.numberOf(this.readings, code) };
  }

  private codeOf(document: number): number {
    const { codes, starts, ranks, flip } = this;
    if (!starts) return codes[document];
    let first = codes[starts[document]];
    for (let at = starts[document] + 1; at < starts[document + 1]; at++) {
      if ((ranks[codes[at]] ^ flip) < (ranks[first] ^ flip)) first = codes[at];
    }
    return first;
  }
}
