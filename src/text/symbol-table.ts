// Numbers the distinct spellings of a text in order of appearance, without making a string of each token.
import { hashValues } from "../base/hash.js";
import { withRoom } from "../coding/arrays.js";
import type { StringPool } from "./string-pool.js";

/** A seed keeps a text from being written to collide. It has no effect on the numbering. */
const SEED = (Math.random() * 2 ** 30) | 0;
const EMPTY = 0;

export class SymbolTable {
  size = 0;
  private pool = new Uint16Array(1024);
  private starts = new Int32Array(256);
  /** A hash table with open addressing, at most half full. Each slot is two numbers: a hash, and its symbol + 1. */
  private slots = new Int32Array(2 * 256);

  /** The units held for all spellings together. */
  get units(): number {
    return this.starts[this.size];
  }

  /** By symbol. The arrays are the table's own. */
  spellings(): StringPool {
    return { units: this.pool.subarray(0, this.units), starts: this.starts.subarray(0, this.size + 1) };
  }

  /** The number of the spelling in [from, to), which is added if it is new. */
  symbolOf(units: Uint16Array, from: number, to: number): number {
    const { slots } = this;
    const hash = hashValues(units, from, to, SEED);
    let slot = firstSlot(slots, hash);
    for (; slots[slot + 1] !== EMPTY; slot = nextSlot(slots, slot)) {
      if (slots[slot] === hash && this.spells(slots[slot + 1] - 1, units, from, to)) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.size + 1;
    if (4 * this.size >= slots.length) this.grow();
    return this.add(units, from, to);
  }

  intern(units: Uint16Array, spans: Int32Array, symbols: Int32Array): void {
    for (let at = 0; at < symbols.length; at++) symbols[at] = this.symbolOf(units, spans[2 * at], spans[2 * at + 1]);
  }

  private spells(symbol: number, units: Uint16Array, from: number, to: number): boolean {
    const { pool, starts } = this;
    let own = starts[symbol];
    if (starts[symbol + 1] - own !== to - from) return false;
    for (let at = from; at < to; at++) if (units[at] !== pool[own++]) return false;
    return true;
  }

  private add(units: Uint16Array, from: number, to: number): number {
    const start = this.units;
    this.starts = withRoom(this.starts, this.size + 2);
    this.starts[this.size + 1] = start + to - from;
    this.pool = withRoom(this.pool, start + to - from);
    for (let at = from; at < to; at++) this.pool[start + at - from] = units[at];
    return this.size++;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === EMPTY) continue;
      let slot = firstSlot(slots, old[at]);
      while (slots[slot + 1] !== EMPTY) slot = nextSlot(slots, slot);
      slots[slot] = old[at];
      slots[slot + 1] = old[at + 1];
    }
    this.slots = slots;
  }
}

/** Multiplying spreads all of the hash over the top bits, which choose the slot. */
function firstSlot(slots: Int32Array, hash: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(slots.length) + 1)) & ~1;
}

function nextSlot(slots: Int32Array, slot: number): number {
  return (slot + 2) & (slots.length - 1);
}
