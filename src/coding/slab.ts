// Making and collecting an ArrayBuffer takes longer than filling a small one, and a query wants dozens. So they are cut
// from a shared slab, as Node's Buffers are. None of them may be cached: it would keep its whole slab alive, or be overwritten.

const SLAB_BYTES = 1 << 16;
const MOST_SLAB_BYTES = SLAB_BYTES / 8;
/** Enough to list and filter a quarter of a million documents. Only what is touched takes memory. */
const ARENA_BYTES = 1 << 23;

let slab = new ArrayBuffer(0);
let used = 0;

/** A slab that is used again and again. Outside `inArena` it counts as full. */
let arena: ArrayBuffer | undefined;
let arenaUsed = ARENA_BYTES;

/** Where some bytes lie, aligned for any typed array. */
export interface Room {
  buffer: ArrayBuffer;
  offset: number;
  bytes: number;
}

/** Runs synchronous `work`, whose short-lived arrays must not be used once it has returned. */
export function inArena<T>(work: () => T): T {
  const before = arenaUsed;
  arena ??= new ArrayBuffer(ARENA_BYTES);
  if (before === ARENA_BYTES) arenaUsed = 0;
  try {
    return work();
  } finally {
    arenaUsed = before;
  }
}

/** Room for `bytes`, which are not cleared. */
export function shortLived(bytes: number): Room {
  const aligned = (bytes + 7) & ~7;
  // Staying below the end keeps a full arena apart from one that is not in use.
  if (arena && bytes < ARENA_BYTES - 8 - arenaUsed) {
    arenaUsed += aligned;
    return { buffer: arena, offset: arenaUsed - aligned, bytes };
  }
  if (bytes > MOST_SLAB_BYTES) return { buffer: new ArrayBuffer(bytes), offset: 0, bytes };
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += aligned;
  return { buffer: slab, offset: used - aligned, bytes };
}

export function shortLivedUint32s(length: number): Uint32Array {
  const { buffer, offset } = shortLived(4 * length);
  return new Uint32Array(buffer, offset, length);
}
