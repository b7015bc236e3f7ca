// A segment's bytes are stored in chunks of one size, each a row of the table `chunks`. Rows of many sizes would leave
// a quarter of each of SQLite's pages empty.
import { damaged } from "../base/errors.js";
import type { Cache, Slots } from "../cache/cache.js";
import { BitReader } from "../coding/bits.js";
import type { ByteSource } from "../segment/format/part.js";
import { CHECKSUM_BYTES, checkedData } from "./checksum.js";
import type { StoredBytes } from "./manifest.js";

export const PAGE_BYTES = 4096;
/** SQLite keeps a page less 35 bytes of a row in its leaf, and a page less 4 in an overflow page; 4 go to its header. */
export const CHUNK_BYTES = PAGE_BYTES - 35 + (PAGE_BYTES - 4) - 4 - CHECKSUM_BYTES;
const CHUNKS_PER_SEGMENT = 2 ** 24;

/** The table `chunks`, wherever it is kept. */
export interface ChunkRows {
  /** A row's data as it is, unchecked, or undefined if there is no such row. Its bytes must not change afterwards. */
  blob(id: number): unknown;
}

export function chunkCount(length: number): number {
  return Math.ceil(length / CHUNK_BYTES);
}

export function chunkId(segment: number, chunk: number): number {
  return segment * CHUNKS_PER_SEGMENT + chunk;
}

/** Throws DAMAGED unless the chunk passes its checksum. */
export function readChunk(rows: ChunkRows, stored: StoredBytes, chunk: number): Uint8Array {
  const id = chunkId(stored.id, chunk);
  const blob = rows.blob(id);
  const data = checkedData(blob, id);
  if (data?.length === Math.min(CHUNK_BYTES, stored.length - chunk * CHUNK_BYTES)) return data;
  throw damaged(`chunk ${chunk} of segment ${stored.id} ${blob === undefined ? "is missing" : "fails its checksum"}`);
}

/** Stored bytes, whose chunks are read and cached as they are wanted. */
export class ChunkSource implements ByteSource {
  readonly length: number;
  private readonly chunks: Slots<BitReader>;

  constructor(rows: ChunkRows, stored: StoredBytes, cache: Cache) {
    this.length = stored.length;
    this.chunks = cache.slots(
      (chunk) => new BitReader(readChunk(rows, stored, chunk)),
      ({ bytes }) => bytes.length,
    );
  }

  read(from: number, to: number): Uint8Array {
    if (!(from >= 0 && from <= to && to <= this.length)) throw damaged("a block lies outside its segment");
    const first = (from / CHUNK_BYTES) | 0;
    if (from < to && to <= (first + 1) * CHUNK_BYTES) return this.share(first, from, to);
    const bytes = new Uint8Array(to - from);
    for (let at = from, chunk = first; at < to; at = ++chunk * CHUNK_BYTES) {
      bytes.set(this.share(chunk, at, to), at - from);
    }
    return bytes;
  }

  peek(from: number, to: number): BitReader {
    const chunk = (from / CHUNK_BYTES) | 0;
    if (from >= to || to > (chunk + 1) * CHUNK_BYTES) return new BitReader(this.read(from, to));
    const reader = this.chunks.get(chunk);
    reader.position = 8 * (from - chunk * CHUNK_BYTES);
    return reader;
  }

  /** What one chunk has of the bytes in [from, to). */
  private share(chunk: number, from: number, to: number): Uint8Array {
    return this.chunks.get(chunk).bytes.subarray(from - chunk * CHUNK_BYTES, to - chunk * CHUNK_BYTES);
  }
}
