// What a write adds waits here, so the index itself is not touched, and its readers are not held up, until the commit.
import { Cache } from "../../cache/cache.js";
import type { ChunkRows } from "../../reader/chunks.js";
import type { SegmentEntry, StoredBytes } from "../../reader/manifest.js";
import { LiveSegment } from "../../reader/snapshot.js";
import { Segment } from "../../segment/segment.js";
import { ScratchChunks } from "../sqlite/scratch.js";
import { Member } from "./member.js";

const CACHE_BYTES = 32 * 2 ** 20;

export class Staging {
  readonly chunks = new ScratchChunks();
  private readonly cache = new Cache(CACHE_BYTES);

  constructor(public nextId: number) {}

  put(bytes: Uint8Array): StoredBytes {
    const stored = { id: this.nextId++, length: bytes.length };
    this.chunks.write(stored.id, bytes);
    return stored;
  }

  putSegment(bytes: Uint8Array, deleted: number[]): Member {
    return this.open(this.put(bytes), new Int32Array(deleted).sort());
  }

  copySegment(from: ChunkRows, entry: SegmentEntry): Member {
    const stored = { id: this.nextId++, length: entry.length };
    this.chunks.copy(from, entry, stored.id);
    return this.open(stored, entry.deleted);
  }

  private open(stored: StoredBytes, deleted: Int32Array): Member {
    const segment = new Segment(this.chunks.source(stored, this.cache), this.cache);
    return new Member(this.chunks, stored, new LiveSegment(segment, deleted));
  }
}
