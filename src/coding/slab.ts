// Making and collecting an ArrayBuffer takes longer than filling a small one, and a query wants dozens. So they are cut
// from a shared slab, as Node's Buffers are. Do not cache one: it would keep its whole slab alive.
// Without it, a search of a small index takes 1.2 to 1.7 times as long.

const SLAB_BYTES = 1 << 16;
const MOST_SLAB_BYTES = SLAB_BYTES / 8;

let slab = new ArrayBuffer(0);
let used = 0;

/** Where `bytes` bytes lie, aligned for any typed array. */
export function shortLived(bytes: number): { buffer: ArrayBuffer; offset: number } {
  if (bytes > MOST_SLAB_BYTES) return { buffer: new ArrayBuffer(bytes), offset: 0 };
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return { buffer: slab, offset };
}

export function shortLivedUint32s(length: number): Uint32Array {
  const { buffer, offset } = shortLived(4 * length);
  return new Uint32Array(buffer, offset, length);
}
