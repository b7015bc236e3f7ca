import { withRoom } from "../coding/arrays.js";
import { unitsToString } from "./units.js";

/** Numbers the distinct spellings of a text in order of appearance, without making a string of each token. */
export class SymbolTable {
  size = 0;
  private pool = new Uint16Array(1024);
  private starts = new Int32Array(256);
  /** Open addressing, two numbers a slot: a hash, and its symbol + 1. */
  private slots = new Int32Array(1024);
  /** A seed keeps a text from being written to collide. It has no effect on the numbering. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** The units held for all spellings together. */
  get units(): number {
    return this.starts[this.size];
  }

  lengthOf(symbol: number): number {
    return this.starts[symbol + 1] - this.starts[symbol];
  }

  intern(units: Uint16Array, from: number, to: number): number {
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
