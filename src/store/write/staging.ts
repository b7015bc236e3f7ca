// What a write adds waits here, so the index itself is not touched, and its readers are not held up, until the commit.
import type { StoredDocument } from "../../base/document.js";
import { Cache } from "../../cache/cache.js";
import type { ChunkRows } from "../../reader/chunks.js";
import type { SegmentEntry, StoredBytes } from "../../reader/manifest.js";
import type { SegmentBuilder } from "../../segment/build/builder.js";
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

  /** Makes a segment of what the builder holds. */
  async build(builder: SegmentBuilder, deleted: number[]): Promise<Member> {
    const { ids, documents } = builder.draft;
    const stored = this.put(await builder.finish());
    return this.member(
      { ...stored, documents: ids.length, digest: undefined, deleted: new Int32Array(deleted).sort() },
      documents,
    );
  }

  copy(from: ChunkRows, entry: SegmentEntry): Member {
    const id = this.nextId++;
    this.chunks.copy(from, entry, id);
    return this.member({ ...entry, id, digest: undefined });
  }

  private member(entry: SegmentEntry, documents?: StoredDocument[]): Member {
    const { chunks, cache } = this;
    return new Member(chunks, entry, () => new Segment(chunks.source(entry, cache), cache), documents);
  }
}
