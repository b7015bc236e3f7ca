// Numbers the distinct spellings of a text in order of appearance, without making a string of each token.
//
// A spelling's key is three int32s. If it is short and its units are below 256, they are packed into the key along
// with its length. Any other is summed into it, and the third is negative.
import { withRoom } from "../coding/arrays.js";
import type { StringPool } from "./string-pool.js";

const PACKED_UNITS = 11;
/** At 10 + n: what to keep of a pair of units, of which the first n belong to the token. */
const MASKS = new Int32Array(PACKED_UNITS + 11).fill(-1, 12).fill(0xffff, 11, 12);
/** A seed keeps a text from being written to collide. It has no effect on the numbering. */
const SEED = (Math.random() * 2 ** 30) | 0;
/** A key is stored with a fourth number: its hash, or its symbol. */
const RECORD = 4;
const RECENT_BITS = 13;
const BATCH = 512;

// The tokens of a batch that were not among the recent ones. V8 compiles the addresses of constant arrays into the code.
const missed = new Int32Array(BATCH);
const missedKeys = new Int32Array(RECORD * BATCH);
const fetched = new Int32Array(BATCH);

export class SymbolTable {
  size = 0;
  private pool = new Uint16Array(1024);
  private starts = new Int32Array(256);
  /** Keys and hashes, by entry. An entry is a symbol + 1. */
  private keys = new Int32Array(RECORD * 256);
  /** Open addressing: each entry, at the top bits of its hash. */
  private slots = new Int32Array(4 * BATCH);
  /** Packed keys that were seen lately, with their symbols. Small enough to stay in the CPU's cache. */
  private readonly recent = new Int32Array(RECORD << RECENT_BITS);

  /** The units held for all spellings together. */
  get units(): number {
    return this.starts[this.size];
  }

  /** By symbol. The arrays are the table's own. */
  spellings(): StringPool {
    return { units: this.pool.subarray(0, this.units), starts: this.starts.subarray(0, this.size + 1) };
  }

  /**
   * Fills `symbols` with those of the tokens whose starts and ends `spans` has. `units` must go on for SPARE_UNITS
   * after the last, as those of `borrowUnits` do.
   */
  intern(units: Uint16Array, spans: Int32Array, symbols: Int32Array): void {
    const pairs = new DataView(units.buffer, units.byteOffset, units.byteLength);
    for (let first = 0; first < symbols.length; first += BATCH) {
      const count = findRecent(this.recent, pairs, spans, symbols, first, Math.min(first + BATCH, symbols.length));
      this.makeRoom(count);
      prefetch(this.slots, this.keys, count);
      this.findMissed(units, spans, symbols, count);
    }
  }

  private findMissed(units: Uint16Array, spans: Int32Array, symbols: Int32Array, count: number): void {
    const { slots, keys, starts, recent } = this;
    const shift = slotShift(slots);
    for (let at = 0; at < count; at++) {
      const token = missed[at];
      const first = missedKeys[RECORD * at];
      const second = missedKeys[RECORD * at + 1];
      const third = missedKeys[RECORD * at + 2];
      const hash = missedKeys[RECORD * at + 3];
      let slot = hash >>> shift;
      let entry = slots[slot];
      while (entry !== 0) {
        const sameKey = hasKey(keys, RECORD * entry, first, second, third);
        if (sameKey && (third >= 0 || sameUnits(units, spans[2 * token], ~third, this.pool, starts[entry - 1]))) break;
        slot = (slot + 1) & (slots.length - 1);
        entry = slots[slot];
      }
      if (entry === 0) {
        entry = slots[slot] = this.add(units, spans[2 * token], spans[2 * token + 1]);
        setRecord(keys, RECORD * entry, first, second, third, hash);
      }
      symbols[token] = entry - 1;
      if (third >= 0) setRecord(recent, recentPlace(hash), first, second, third, entry - 1);
    }
  }

  /** Returns the new entry. */
  private add(units: Uint16Array, from: number, to: number): number {
    const entry = ++this.size;
    const start = this.starts[entry - 1];
    this.starts[entry] = start + to - from;
    this.pool = withRoom(this.pool, start + to - from);
    const { pool } = this;
    for (let at = from; at < to; at++) pool[start + at - from] = units[at];
    return entry;
  }

  private makeRoom(symbols: number): void {
    const entries = this.size + symbols + 1;
    this.starts = withRoom(this.starts, entries);
    this.keys = withRoom(this.keys, RECORD * entries);
    if (2 * entries <= this.slots.length) return;
    this.slots = new Int32Array(4 * this.slots.length);
    fillSlots(this.slots, this.keys, this.size);
  }
}

/** Gives the tokens in [from, to) their symbols if those are recent. Lists the others, and returns how many. */
function findRecent(
  recent: Int32Array,
  pairs: DataView,
  spans: Int32Array,
  symbols: Int32Array,
  from: number,
  to: number,
): number {
  let count = 0;
  for (let token = from; token < to; token++) {
    const start = spans[token << 1] << 1;
    const length = (spans[(token << 1) | 1] - (start >> 1)) | 0;
    if (length <= PACKED_UNITS) {
      // Masks cut off what lies past the end. A loop's end would be mispredicted for nearly every token.
      const a = pairs.getInt32(start, true) & MASKS[length + 10];
      const b = pairs.getInt32(start + 4, true) & MASKS[length + 8];
      const c = pairs.getInt32(start + 8, true) & MASKS[length + 6];
      const d = pairs.getInt32(start + 12, true) & MASKS[length + 4];
      const e = pairs.getInt32(start + 16, true) & MASKS[length + 2];
      const f = pairs.getInt32(start + 20, true) & MASKS[length];
      if (((a | b | c | d | e | f) & 0xff00ff00) === 0) {
        const first = a | (b << 8);
        const second = c | (d << 8);
        const third = e | (f << 8) | ((length + 1) << 24);
        const place = recentPlace(hashOf(first, second, third));
        if (hasKey(recent, place, first, second, third)) symbols[token] = recent[place | 3];
        else listMissed(count++, token, first, second, third);
        continue;
      }
    }
    listSummed(count++, token, pairs, start, length);
  }
  return count;
}

function listSummed(at: number, token: number, pairs: DataView, start: number, length: number): void {
  let first = SEED;
  let second = SEED;
  for (let byte = start, rest = length; rest > 0; rest -= 4, byte += 8) {
    const kept = Math.min(rest, 4);
    first = mix(first, pairs.getInt32(byte, true) & MASKS[kept + 10]);
    second = mix(second, pairs.getInt32(byte + 4, true) & MASKS[kept + 8]);
  }
  listMissed(at, token, first, second, ~length);
}

function listMissed(at: number, token: number, first: number, second: number, third: number): void {
  missed[at] = token;
  setRecord(missedKeys, at << 2, first, second, third, hashOf(first, second, third));
}

/** A look-up misses the CPU's cache twice. In loops as short as these, the waits for memory overlap. */
function prefetch(slots: Int32Array, keys: Int32Array, count: number): void {
  const shift = slotShift(slots);
  for (let at = 0; at < count; at++) fetched[at] = slots[missedKeys[(at << 2) | 3] >>> shift];
  for (let at = 0; at < count; at++) fetched[at] = keys[fetched[at] << 2];
}

/** In order of appearance, so that the commonest spellings get the first slot they try. */
function fillSlots(slots: Int32Array, keys: Int32Array, size: number): void {
  const shift = slotShift(slots);
  for (let entry = 1; entry <= size; entry++) {
    let slot = keys[RECORD * entry + 3] >>> shift;
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = entry;
  }
}

function slotShift(slots: Int32Array): number {
  return Math.clz32(slots.length) + 1;
}

function recentPlace(hash: number): number {
  return (hash >>> (32 - RECENT_BITS)) << 2;
}

function mix(hash: number, value: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d);
}

function hashOf(first: number, second: number, third: number): number {
  return mix(mix(Math.imul(SEED ^ third, 0x85ebca6b), second), first);
}

function hasKey(records: Int32Array, at: number, first: number, second: number, third: number): boolean {
  return ((records[at] ^ first) | (records[at | 1] ^ second) | (records[at | 2] ^ third)) === 0;
}

function setRecord(records: Int32Array, at: number, first: number, second: number, third: number, last: number): void {
  records[at] = first;
  records[at | 1] = second;
  records[at | 2] = third;
  records[at | 3] = last;
}

function sameUnits(units: Uint16Array, from: number, length: number, pool: Uint16Array, start: number): boolean {
  let same = 0;
  while (same < length && units[from + same] === pool[start + same]) same++;
  return same === length;
}
