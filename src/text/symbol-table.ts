import { withRoom } from "../coding/arrays.js";
import { unitsToString } from "./units.js";

/** Spellings up to this long, of units below 256, are packed into three int32s along with their length. */
const PACKED_UNITS = 11;
const RECENT_BITS = 15;
/** At 10 + n: what to keep of a pair of units, of which the first n belong to the token. */
const MASKS = new Int32Array(PACKED_UNITS + 11).fill(-1, 12).fill(0xffff, 11, 12);

/** Numbers the distinct spellings of a text in order of appearance, without making a string of each token. */
export class SymbolTable {
  size = 0;
  private pool = new Uint16Array(1024);
  private starts = new Int32Array(256);
  /** Open addressing, two numbers a slot: a hash, and its symbol + 1. */
  private slots = new Int32Array(1024);
  /** Short spellings that were seen lately, packed, with their symbols. Small enough to stay in the CPU's cache. */
  private readonly recent = new Int32Array(4 << RECENT_BITS);
  private viewed: Uint16Array = new Uint16Array(0);
  private pairs: DataView = new DataView(this.viewed.buffer);
  /** A seed keeps a text from being written to collide. It has no effect on the numbering. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** The units held for all spellings together. */
  get units(): number {
    return this.starts[this.size];
  }

  lengthOf(symbol: number): number {
    return this.starts[symbol + 1] - this.starts[symbol];
  }

  firstUnitOf(symbol: number): number {
    return this.pool[this.starts[symbol]];
  }

  /** `units` must go on for SPARE_UNITS after `to`, as those of `borrowUnits` do. */
  intern(units: Uint16Array, from: number, to: number): number {
    const length = to - from;
    if (length > PACKED_UNITS) return this.find(units, from, to);
    if (units !== this.viewed) this.view(units);
    // Masks cut off what lies past the end. A loop's end would be mispredicted for nearly every token.
    const { pairs } = this;
    const a = pairs.getInt32(2 * from, true) & MASKS[length + 10];
    const b = pairs.getInt32(2 * from + 4, true) & MASKS[length + 8];
    const c = pairs.getInt32(2 * from + 8, true) & MASKS[length + 6];
    const d = pairs.getInt32(2 * from + 12, true) & MASKS[length + 4];
    const e = pairs.getInt32(2 * from + 16, true) & MASKS[length + 2];
    const f = pairs.getInt32(2 * from + 20, true) & MASKS[length];
    if (((a | b | c | d | e | f) & 0xff00ff00) !== 0) return this.find(units, from, to);
    const first = a | (b << 8);
    const second = c | (d << 8);
    const third = e | (f << 8) | ((length + 1) << 24);
    const hash = Math.imul(first ^ Math.imul(second ^ Math.imul(third, 0x85ebca6b), 0x2c1b3c6d), 0x9e3779b1);
    const slot = (hash >>> (32 - RECENT_BITS)) << 2;
    const { recent } = this;
    if (((recent[slot] ^ first) | (recent[slot + 1] ^ second) | (recent[slot + 2] ^ third)) !== 0) {
      recent[slot] = first;
      recent[slot + 1] = second;
      recent[slot + 2] = third;
      recent[slot + 3] = this.find(units, from, to);
    }
    return recent[slot + 3];
  }

  private view(units: Uint16Array): void {
    this.viewed = units;
    this.pairs = new DataView(units.buffer, units.byteOffset, units.byteLength);
  }

  private find(units: Uint16Array, from: number, to: number): number {
    let hash = this.seed;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ units[at], 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
    hash ^= hash >>> 15;
    const { slots, starts, pool } = this;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const symbol = slots[slot + 1] - 1;
      if (symbol < 0) return this.insert(slot, hash, units, from, to);
      if (slots[slot] !== hash) continue;
      let stored = starts[symbol];
      if (starts[symbol + 1] - stored !== to - from) continue;
      let at = from;
      while (at < to && units[at] === pool[stored++]) at++;
      if (at === to) return symbol;
    }
  }

  /** The spellings of the symbols from `first` on. */
  spellings(first = 0): string[] {
    const { starts } = this;
    const base = starts[first];
    const all = unitsToString(this.pool, base, this.units);
    const spellings: string[] = [];
    for (let symbol = first; symbol < this.size; symbol++) {
      spellings.push(all.slice(starts[symbol] - base, starts[symbol + 1] - base));
    }
    return spellings;
  }

  private insert(slot: number, hash: number, units: Uint16Array, from: number, to: number): number {
    const symbol = this.size++;
    const start = this.starts[symbol];
    this.starts = withRoom(this.starts, symbol + 2);
    this.starts[symbol + 1] = start + to - from;
    this.pool = withRoom(this.pool, start + to - from);
    for (let at = from; at < to; at++) this.pool[start + at - from] = units[at];
    this.slots[slot] = hash;
    this.slots[slot + 1] = symbol + 1;
    if (this.size * 4 > this.slots.length) this.rehash();
    return symbol;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
