import type { Cache, Slots } from "../../cache/cache.js";
import { rangeOf } from "../../coding/arrays.js";
import type { Cells, Meter, ValueTable } from "../../segment/parts/meta/column.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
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

/** Slots whose loading is left to the call that finds them empty, since the work counts against its budget. */
class Cached<T extends { byteLength: number }> {
  private load?: () => T;
  private readonly slots: Slots<T>;

  constructor(cache: Cache) {
    const load = (): T => (this.load as () => T)();
    this.slots = cache.slots(load, ({ byteLength }) => byteLength, { essential: true });
  }

  get(load: () => T, slot = 0): T {
    this.load = load;
    try {
      return this.slots.get(slot);
    } finally {
      this.load = undefined;
    }
  }
}

/** They are cached apart, so that one which a query does not need can make room. */
interface Parts {
  readings: Cached<Readings>;
  values: Cached<ValueTable>;
  ranks: Cached<Int32Array>;
}

const known = new KeyMemo<Segment, Parts>();

/** One key of one segment, for the length of one call. */
export class SegmentKey {
  private readonly parts: Parts;
  /** One pass over the metadata gives the readings and the values. These are kept in case the call wants them. */
  private justRead?: ValueTable;

  /** `room` is how much the call may still keep outside the cache. */
  constructor(
    private readonly segment: Segment,
    private readonly key: string,
    private readonly meter: Meter,
    private readonly room: { bytes: number },
  ) {
    const { cache } = segment.metas;
    const make = (): Parts => ({ readings: new Cached(cache), values: new Cached(cache), ranks: new Cached(cache) });
    this.parts = known.get(segment, key, make);
  }

  get readings(): Readings {
    return this.parts.readings.get(() => {
      const column = readKeyColumn(this.segment, this.key, this.meter);
      const { values } = column;
      if (values.size <= SMALL_TABLE) this.parts.values.get(() => values);
      else if (values.byteLength <= this.room.bytes) {
        this.room.bytes -= values.byteLength;
        this.justRead = values;
      }
      return new Readings(column, this.meter);
    });
  }

  get values(): ValueTable {
    return this.parts.values.get(() => this.readValues());
  }

  /** By code. Equal values have equal ranks. */
  ranks(readings: Readings, ordering: Ordering): Int32Array {
    const values = (): ValueTable => (readings.cells.size <= SMALL_TABLE ? this.values : this.readValues());
    return this.parts.ranks.get(() => ordering.rank(readings, values, this.meter), ordering.variant);
  }

  /** In place of `values`, for a caller that is likely to want only a few. */
  fewValues({ cells }: Readings): Pick<ValueTable, "at"> {
    const single = new Map<number, Scalar>();
    let table = this.justRead;
    const at = (code: number): Scalar => {
      if (cells.size <= SMALL_TABLE || single.size >= MOST_SINGLE_READS) table ??= this.values;
      if (table) return table.at(code);
      if (!single.has(code)) single.set(code, this.readSingle(cells, code));
      return single.get(code) as Scalar;
    };
    return { at };
  }

  private readValues(): ValueTable {
    return this.justRead ?? readKeyColumn(this.segment, this.key, this.meter).values;
  }

  private readSingle({ codes, starts }: Cells, code: number): Scalar {
    // Codes are given in the order in which values first occur.
    const item = codes.indexOf(code, code - 1);
    const document = starts ? rangeOf(starts, item) : item;
    return readKeyValues(this.segment, this.key, document)[starts ? item - starts[document] : 0];
  }
}
