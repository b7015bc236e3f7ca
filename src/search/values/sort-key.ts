import type { LiveSegment } from "../../reader/snapshot.js";
import type { Cells } from "../../segment/parts/meta/column.js";
import type { Key, KeyReader } from "./key.js";
import { TEXT } from "./kinds.js";
import { type Ordering, POSITION_BITS, type SortValue } from "./order.js";
import type { ParsedColumn, Values } from "./parsed-column.js";
import type { SegmentKey } from "./segment-key.js";

/** One key of a sort, with its direction. */
export class SortKey {
  private readonly key: Key;
  /** The bits of a rank that this direction turns over. The bit for blank values is never among them. */
  private readonly flip: number;

  /** `text` is the key, with `-` before it to descend. */
  constructor(reader: KeyReader, text: string) {
    const descends = text.startsWith("-");
    this.key = reader.key(text.replace(/^[-+]/, "")).tellOfGuesses();
    const { profile } = this.key;
    // A stray "n/a" must not head the highest prices, but a title such as "1984" belongs with the other titles.
    const turnsKinds = 2 * profile.count(TEXT) > profile.filled;
    this.flip = descends ? (1 << (turnsKinds ? POSITION_BITS + 2 : POSITION_BITS)) - 1 : 0;
  }

  in(live: LiveSegment): SegmentOrder {
    return new SegmentOrder(this.key.in(live), this.key.ordering, this.flip);
  }

  /** For values from `SegmentOrder.sortValueOf`. */
  compare(a: SortValue, b: SortValue): number {
    const kindFlip = this.flip >> POSITION_BITS;
    if (a.kind !== b.kind) return (a.kind ^ kindFlip) - (b.kind ^ kindFlip);
    return this.flip === 0 ? this.key.ordering.compare(a, b) : this.key.ordering.compare(b, a);
  }
}

/** The order of one segment's documents by one key. A list stands where the first of its items would. */
export class SegmentOrder {
  private readonly codes: Cells["codes"];
  private readonly starts: Cells["starts"];
  private readonly ranks: Int32Array;
  private readonly column: ParsedColumn;
  private readonly values: Values;

  constructor(
    key: SegmentKey,
    private readonly ordering: Ordering,
    private readonly flip: number,
  ) {
    this.column = key.column;
    this.values = key.fewValues(this.column);
    this.codes = this.column.cells.codes;
    this.starts = this.column.cells.starts;
    this.ranks = key.ranks(this.column, ordering);
  }

  /** Lower ranks come first. */
  rankOf(document: number): number {
    return this.ranks[this.codeOf(document)] ^ this.flip;
  }

  sortValueOf(document: number): SortValue {
    return this.ordering.sortValueOf(this.column, this.values, this.codeOf(document));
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
