import type { Meter } from "../../base/budget.js";
import { rangeOf } from "../../coding/arrays.js";
import type { Cells, ValueTable } from "../../segment/parts/meta/column.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
import type { Segment } from "../../segment/segment.js";
import { readKeyColumn, readKeyValues } from "./key-column.js";
import { cached, type Sized } from "./key-memo.js";
import type { Ordering } from "./order.js";
import { ParsedColumn, type Values } from "./parsed-column.js";

/**
 * A table of more values is cached only for a caller that wants most of them. Otherwise it would push out the parsed
 * column and the ranks, whose reloading would bring it in again.
 */
const SMALL_TABLE = 16_384;
const MOST_SINGLE_READS = 64;

/** One key of one segment, for the length of one call. */
export class SegmentKey {
  /** One pass over the metadata gives the parsed column and the values. These are kept in case the call wants them. */
  private justRead?: ValueTable;

  /** `room` is how much the call may still keep outside the cache. */
  constructor(
    private readonly segment: Segment,
    private readonly key: string,
    private readonly meter: Meter,
    private readonly room: { bytes: number },
  ) {}

  get column(): ParsedColumn {
    return this.cached("column", () => {
      const stored = readKeyColumn(this.segment, this.key, this.meter);
      const { values } = stored;
      if (values.size <= SMALL_TABLE) this.cached("values", () => values);
      else if (values.byteLength <= this.room.bytes) {
        this.room.bytes -= values.byteLength;
        this.justRead = values;
      }
      return new ParsedColumn(stored, this.meter);
    });
  }

  get values(): ValueTable {
    return this.cached("values", () => this.readValues());
  }

  /** By code. Equal values have equal ranks. */
  ranks(column: ParsedColumn, ordering: Ordering): Int32Array {
    const values = (): ValueTable => (column.cells.size <= SMALL_TABLE ? this.values : this.readValues());
    return this.cached(`ranks ${ordering.variant}`, () => ordering.rank(column, values, this.meter));
  }

  /**
   * In place of `values`, for a caller that is likely to want only a few. A condition on a key of unique values takes
   * 1.7 times as long without it.
   */
  fewValues({ cells }: ParsedColumn): Values {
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

  /** A key's parts are cached apart, so that one which a query does not need can make room. */
  private cached<T extends Sized>(part: string, load: () => T): T {
    return cached(this.segment.cache, this.segment, `${part} ${this.key}`, load);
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
