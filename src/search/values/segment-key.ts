import { rangeOf } from "../../coding/arrays.js";
import type { Slots } from "../../segment/cache.js";
import type { Cells, Meter, ValueTable } from "../../segment/meta/column.js";
import type { Scalar } from "../../segment/meta/keys.js";
import type { Segment } from "../../segment/segment.js";
import { readKeyColumn, readKeyValues } from "./key-column.js";
import { KeyMemo } from "./key-memo.js";
import type { Ordering } from "./order.js";
import { Readings } from "./readings.js";

/**
 * A table of more values is cached only for a caller that wants most of them. Otherwise it would push out the readings
 * and ranks, whose reloading would bring it in again.
 */
const SMALL_TABLE = 16_384;
const MOST_SINGLE_READS = 64;

const known = new KeyMemo<Segment, SegmentKey>();

/** One key of one segment. Its parts are cached apart, so that one which a query does not need can make room. */
export class SegmentKey {
  private meter!: Meter;
  private ordering!: Ordering;
  /** One pass over the metadata gives both the readings and the values. */
  private justRead?: ValueTable;
  private readonly valuesSlot: Slots<ValueTable>;
  private readonly readingsSlot: Slots<Readings>;
  private readonly ranksSlots: Slots<Int32Array>;

  /** Whatever has to be loaded from now on counts against `meter`. */
  static of(segment: Segment, key: string, meter: Meter): SegmentKey {
    const found = known.get(segment, key, () => new SegmentKey(segment, key));
    found.meter = meter;
    return found;
  }

  private constructor(
    private readonly segment: Segment,
    private readonly key: string,
  ) {
    const slots = <T extends { byteLength: number }>(load: () => T): Slots<T> =>
      segment.metas.cache.slots(load, ({ byteLength }) => byteLength, { essential: true });
    this.valuesSlot = slots(() => this.justRead ?? readKeyColumn(segment, key, this.meter).values);
    this.ranksSlots = slots(() => {
      const { readings } = this;
      const isSmall = readings.cells.size <= SMALL_TABLE;
      const values = (): ValueTable => (isSmall ? this.values : readKeyColumn(segment, key, this.meter).values);
      return this.ordering.rank(readings, values, this.meter);
    });
    this.readingsSlot = slots(() => {
      const column = readKeyColumn(segment, key, this.meter);
      this.justRead = column.values;
      if (column.cells.size <= SMALL_TABLE) this.valuesSlot.get();
      this.justRead = undefined;
      return new Readings(column, this.meter);
    });
  }

  get values(): ValueTable {
    return this.valuesSlot.get();
  }

  get readings(): Readings {
    return this.readingsSlot.get();
  }

  /** By code. Equal values have equal ranks. */
  ranks(ordering: Ordering): Int32Array {
    this.ordering = ordering;
    return this.ranksSlots.get(ordering.variant);
  }

  /** In place of `values`, for a caller that is likely to want only a few. */
  fewValues({ cells }: Readings): Pick<ValueTable, "at"> {
    const single = new Map<number, Scalar>();
    let table: ValueTable | undefined;
    const at = (code: number): Scalar => {
      if (cells.size <= SMALL_TABLE || single.size >= MOST_SINGLE_READS) table ??= this.values;
      if (table) return table.at(code);
      if (!single.has(code)) single.set(code, this.readSingle(cells, code));
      return single.get(code) as Scalar;
    };
    return { at };
  }

  private readSingle({ codes, starts }: Cells, code: number): Scalar {
    // Codes are given in the order in which values first occur.
    const item = codes.indexOf(code, code - 1);
    const document = starts ? rangeOf(starts, item) : item;
    return readKeyValues(this.segment, this.key, document)[starts ? item - starts[document] : 0];
  }
}
