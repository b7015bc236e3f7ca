// The chunks that have been read from storage, still coded. Coded postings take a quarter of the room of decoded ones,
// and fetching a chunk costs more than decoding the part of it that a query wants, so these are the most worth keeping.
//
// Chunks are copied into frames that are used again and again. Left to V8, dropped ones would pile up by tens of
// megabytes. The frame to reuse is chosen by the clock algorithm.

import { damaged } from "../base/errors.js";
import { withRoom } from "../coding/arrays.js";
import { BitReader } from "../coding/bits.js";
import type { ByteSource } from "../segment/format/part.js";

/** No chunk is longer. */
const FRAME_BYTES = 8192;
/** Memory is taken a slab at a time, so that a small index takes little. */
const SLAB_FRAMES = 32;
/** A chunk that is wanted again and again survives up to this many rounds of the clock without being wanted. */
const MOST_CREDIT = 3;
/** Fresh memory is slow, and one query seldom wants a chunk twice. So past this, only a chunk that returns adds a frame. */
const FIRST_FRAMES = 1536;
const ABSENT = -1;
const EVICTED = -2;

/** By chunk, its frame, ABSENT or EVICTED. */
type FrameTable = Int32Array;

export class BufferPool {
  bytes = 0;
  private capacity = 1;
  private readonly slabs: BitReader[] = [];
  // By frame.
  private readonly owners: FrameTable[] = [];
  private readonly chunks: number[] = [];
  private credits = new Uint8Array(SLAB_FRAMES);
  private hand = 0;
  /** A block reads its chunk many times in a row, which earns one credit. */
  private latest = ABSENT;

  constructor(budget: number) {
    this.limitTo(budget);
  }

  /** It has one frame even if `budget` is 0, and keeps those that it has. */
  limitTo(budget: number): void {
    const frames = this.bytes / FRAME_BYTES;
    // A last slab that was cut short cannot be followed by another.
    if (frames % SLAB_FRAMES === 0) this.capacity = Math.max(1, frames, Math.floor(budget / FRAME_BYTES));
  }

  /** `length` bytes that `fetch` gives in chunks of `chunkBytes`. */
  source(length: number, chunkBytes: number, fetch: (chunk: number) => Uint8Array): ByteSource {
    return new PooledSource(this, length, chunkBytes, fetch);
  }

  /** A reader that stands `offset` bytes into a frame. */
  readerAt(frame: number, offset: number): BitReader {
    if (frame !== this.latest && this.credits[frame] < MOST_CREDIT) this.credits[frame]++;
    this.latest = frame;
    const slab = this.slabs[(frame / SLAB_FRAMES) | 0];
    slab.position = 8 * ((frame % SLAB_FRAMES) * FRAME_BYTES + offset);
    return slab;
  }

  /** Returns the chunk's frame. */
  admit(owner: FrameTable, chunk: number, data: Uint8Array): number {
    const frames = this.owners.length;
    const grows = frames < this.capacity && (frames < FIRST_FRAMES || owner[chunk] === EVICTED);
    const frame = grows ? this.newFrame() : this.evict();
    this.owners[frame] = owner;
    this.chunks[frame] = chunk;
    owner[chunk] = frame;
    this.latest = frame;
    this.slabs[(frame / SLAB_FRAMES) | 0].bytes.set(data, (frame % SLAB_FRAMES) * FRAME_BYTES);
    return frame;
  }

  private newFrame(): number {
    const frame = this.owners.length;
    if (frame % SLAB_FRAMES === 0) {
      const slab = new Uint8Array(Math.min(SLAB_FRAMES, this.capacity - frame) * FRAME_BYTES);
      this.slabs.push(new BitReader(slab));
      this.bytes += slab.length;
      this.credits = withRoom(this.credits, frame + SLAB_FRAMES);
    }
    return frame;
  }

  private evict(): number {
    const { credits } = this;
    const frames = this.owners.length;
    let frame = this.hand;
    for (; credits[frame] > 0; frame = (frame + 1) % frames) credits[frame]--;
    this.hand = (frame + 1) % frames;
    this.owners[frame][this.chunks[frame]] = EVICTED;
    return frame;
  }
}

/** For bytes that lie in more than one chunk. */
const straddling = new BitReader(new Uint8Array(FRAME_BYTES));

class PooledSource implements ByteSource {
  private readonly frames: FrameTable;

  constructor(
    private readonly pool: BufferPool,
    readonly length: number,
    private readonly chunkBytes: number,
    private readonly fetch: (chunk: number) => Uint8Array,
  ) {
    this.frames = new Int32Array(Math.ceil(length / chunkBytes)).fill(ABSENT);
  }

  read(from: number, to: number): Uint8Array {
    if (!(from >= 0 && from <= to && to <= this.length)) throw damaged("a block lies outside its segment");
    // Short ones are cut from a shared buffer, which is several times quicker than making one.
    const { buffer, byteOffset } = Buffer.allocUnsafe(to - from);
    return this.copy(from, to, new Uint8Array(buffer, byteOffset, to - from));
  }

  peek(from: number, to: number): BitReader {
    const chunk = (from / this.chunkBytes) | 0;
    const base = chunk * this.chunkBytes;
    if (from < to && to - base <= this.chunkBytes) return this.readerAt(chunk, from - base);
    if (to - from > FRAME_BYTES) return new BitReader(this.read(from, to));
    this.copy(from, to, straddling.bytes);
    straddling.position = 0;
    return straddling;
  }

  private copy(from: number, to: number, into: Uint8Array): Uint8Array {
    const { chunkBytes } = this;
    for (let at = from, chunk = (from / chunkBytes) | 0; at < to; at = ++chunk * chunkBytes) {
      const { bytes, position } = this.readerAt(chunk, at - chunk * chunkBytes);
      const start = position >>> 3;
      into.set(bytes.subarray(start, start + Math.min(to, (chunk + 1) * chunkBytes) - at), at - from);
    }
    return into;
  }

  private readerAt(chunk: number, offset: number): BitReader {
    const { pool, frames } = this;
    const frame = frames[chunk];
    return pool.readerAt(frame < 0 ? pool.admit(frames, chunk, this.fetch(chunk)) : frame, offset);
  }
}
