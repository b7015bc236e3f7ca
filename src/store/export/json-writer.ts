import { LIMITS } from "../../base/document.js";
import { damaged } from "../../base/errors.js";
import type { Field } from "../../segment/decode/field.js";
import type { Symbols } from "../../segment/parts/lexicon/spelling-table.js";
import { TraitTable } from "../../segment/parts/order/traits.js";
import { type JsonSpellings, LONG, SLOT_BYTES } from "./json-spellings.js";

const PIECE_BYTES = 1 << 18;
/** A unit takes at most a \u escape. */
const MAX_FIELD_BYTES = 6 * LIMITS.text;

/** Writes JSON as UTF-8, in pieces. */
export class JsonWriter {
  private readonly pieces: Uint8Array[] = [];
  private piece = Buffer.allocUnsafeSlow(0);
  private view = new DataView(this.piece.buffer);
  private length = 0;
  /** In all earlier pieces. */
  private written = 0;
  private readonly slots: Uint8Array;
  /** A slot is copied as two of these. No UTF-8 has the bits of a NaN, which might not survive that. */
  private readonly halves: Float64Array;
  private readonly bounds: Uint32Array;
  private readonly overflow: Uint8Array;
  private readonly traits: TraitTable;
  private readonly forms = new Uint8Array(256);

  constructor({ slots, overflow, traits }: JsonSpellings) {
    this.traits = new TraitTable(traits);
    this.slots = new Uint8Array(slots.buffer);
    this.halves = new Float64Array(slots.buffer);
    this.bounds = new Uint32Array(slots.buffer);
    this.overflow = overflow;
  }

  /** Text that is JSON already. */
  write(json: string): void {
    this.makeRoom(3 * json.length);
    const { piece, length } = this;
    let at = 0;
    for (; at < json.length && json.charCodeAt(at) < 0x80; at++) piece[length + at] = json.charCodeAt(at);
    this.length += at === json.length ? at : piece.write(json, length);
  }

  /** A field's text, without the quotes around it. */
  writeField(field: Field): void {
    const start = this.written + this.length;
    for (let passage = field.firstPassage; passage < field.endPassage; passage++) {
      this.writePassage(field.symbolsOf(passage, this.traits), passage === field.endPassage - 1);
      if (this.written + this.length - start > MAX_FIELD_BYTES)
        throw damaged("a document is longer than any that can be stored");
    }
  }

  /** All that has been written since the last call. */
  take(): Uint8Array[] {
    this.startPiece(0);
    return this.pieces.splice(0);
  }

  private writePassage({ words, gaps, length }: Symbols, endsField: boolean): void {
    const { slots, forms } = this;
    const room = 2 * SLOT_BYTES * (length + 1);
    this.makeRoom(room);
    // A rare word's slot is not in the CPU's cache. In a loop as short as this, the waits for memory overlap.
    for (let at = 0; at < length; at++) forms[at] = slots[SLOT_BYTES * (words[at] + 1) + LONG];
    if (endsField && length > 0) forms[length - 1] &= ~1;
    let end = this.copy(gaps[0] + 1, slots[SLOT_BYTES * (gaps[0] + 1) + LONG] >> 1, 0, this.length, room);
    for (let at = 0; at < length; at++) {
      const gap = gaps[at + 1];
      // IMPLIED is the only negative gap.
      end = this.copy(words[at] + 1, forms[at] >> 1, forms[at] & (gap >>> 31), end, room);
      if (gap >= 0) end = this.copy(gap + 1, slots[SLOT_BYTES * (gap + 1) + LONG] >> 1, 0, end, room);
    }
    this.length = end;
  }

  /** Copies a whole slot to `at`, and returns where its spelling ends there. */
  private copy(slot: number, length: number, space: number, at: number, room: number): number {
    if (length === LONG) return this.copyLong(slot, space, at, room);
    const { view, halves } = this;
    view.setFloat64(at, halves[2 * slot], true);
    view.setFloat64(at + 8, halves[2 * slot + 1], true);
    return at + length + space;
  }

  /** Leaves `room` for the rest of the passage. */
  private copyLong(slot: number, space: number, at: number, room: number): number {
    const { overflow, bounds } = this;
    const from = bounds[4 * slot];
    const length = bounds[4 * slot + 1] + space - from;
    this.length = at;
    this.makeRoom(length + room);
    const { piece, length: start } = this;
    for (let byte = 0; byte < length; byte++) piece[start + byte] = overflow[from + byte];
    return start + length;
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes > this.piece.length) this.startPiece(Math.max(bytes, PIECE_BYTES));
  }

  private startPiece(bytes: number): void {
    if (this.length > 0) this.pieces.push(this.piece.subarray(0, this.length));
    this.written += this.length;
    this.length = 0;
    this.piece = Buffer.allocUnsafeSlow(bytes);
    this.view = new DataView(this.piece.buffer);
  }
}
