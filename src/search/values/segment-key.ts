import type { Slots } from "../../segment/cache.js";
import { bytesOfCells, type Column, type Meter } from "../../segment/meta/column.js";
import type { Segment } from "../../segment/segment.js";
import { readKeyColumn } from "./key-column.js";
import { KeyMemo } from "./key-memo.js";
import type { Ordering, Ranks } from "./order.js";
import { Readings } from "./readings.js";

const known = new KeyMemo<Segment, SegmentKey>();

/** One key of one segment. Its parts are cached apart, so that one which a query does not need can make room. */
export class SegmentKey {
  private meter!: Meter;
  private ordering!: Ordering;
  private readonly columnSlot: Slots<Column>;
  private readonly readingsSlot: Slots<Readings>;
  private readonly ranksSlots: Slots<Ranks>;

  /** Whatever has to be loaded from now on counts against `meter`. */
  static of(segment: Segment, key: string, meter: Meter): SegmentKey {
    const found = known.get(segment, key, () => new SegmentKey(segment, key));
    found.meter = meter;
    return found;
  }

  private constructor(segment: Segment, key: string) {
    const slots = <T>(load: () => T, sizeOf: (value: T) => number): Slots<T> =>
      segment.metas.cache.slots(load, sizeOf, { essential: true });
    this.columnSlot = slots(
      () => readKeyColumn(segment, key, this.meter),
      (column) => column.byteLength,
    );
    this.readingsSlot = slots(
      () => new Readings(this.column, this.meter),
      (readings) => readings.byteLength,
    );
    this.ranksSlots = slots(
      () => this.ordering.rank(this.column, this.readings, this.meter),
      ({ cells, ranks }) => bytesOfCells(cells) + ranks.byteLength,
    );
  }

  get column(): Column {
    return this.columnSlot.get();
  }

  get readings(): Readings {
    return this.readingsSlot.get();
  }

  ranks(ordering: Ordering): Ranks {
    this.ordering = ordering;
    return this.ranksSlots.get(ordering.variant);
  }
}
