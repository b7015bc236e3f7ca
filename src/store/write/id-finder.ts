import { hashString } from "../../base/hash.js";
import type { Ids } from "../../segment/parts/documents/ids.js";

/** A binary search decodes many blocks, so it pays to read all ids once after this share of them has been asked for. */
const SEARCHES_PER_DOCUMENT = 1 / 1000;
const LEAST_SEARCHES = 16;

/** FNV's high bits are mixed into its low ones, since a slot uses both. */
export function hashId(id: string): number {
  const hash = hashString(id);
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return mixed ^ (mixed >>> 15);
}

/** Finds documents by id in one segment, for a writer that may ask millions of times. Takes 8 bytes a document. */
export class IdFinder {
  private searches = 0;
  /** Open addressing. A slot holds document + 1 in its low bits, and the high bits of the id's hash above them. */
  private slots?: Int32Array;
  private readonly documentMask: number;

  constructor(
    private readonly ids: Pick<Ids, "of" | "find">,
    private readonly documents: number,
  ) {
    this.documentMask = -1 >>> Math.clz32(documents);
  }

  /** The last document with this id, or -1. */
  find(id: string, hash: number): number {
    if (!this.slots && this.searches++ < LEAST_SEARCHES + this.documents * SEARCHES_PER_DOCUMENT)
      return this.ids.find(id);
    this.slots ??= this.hashAll();
    const { slots, documentMask } = this;
    for (let slot = (hash >>> 1) % slots.length; slots[slot] !== 0; slot = (slot + 1) % slots.length) {
      const document = (slots[slot] & documentMask) - 1;
      if (((slots[slot] ^ hash) & ~documentMask) === 0 && this.ids.of(document) === id) return document;
    }
    return -1;
  }

  private hashAll(): Int32Array {
    const slots = new Int32Array(2 * this.documents + 1);
    // Backwards, so that a search meets the last of equal ids first.
    for (let document = this.documents - 1; document >= 0; document--) {
      const hash = hashId(this.ids.of(document));
      let slot = (hash >>> 1) % slots.length;
      while (slots[slot] !== 0) slot = (slot + 1) % slots.length;
      slots[slot] = (hash & ~this.documentMask) | (document + 1);
    }
    return slots;
  }
}
