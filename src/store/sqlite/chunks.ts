// A segment's bytes are stored in chunks of one size. Rows of many sizes would leave a quarter of each page empty.
import { crc32 } from "node:zlib";
import type { Database, Statement } from "better-sqlite3";
import { damaged } from "../../base/errors.js";
import type { Cache } from "../../cache/cache.js";
import { CHECKSUM_BYTES, checkedData, withChecksums } from "../../reader/checksum.js";
import type { StoredBytes } from "../../reader/manifest.js";
import type { ByteSource } from "../../segment/format/part.js";

export const PAGE_BYTES = 4096;
/** SQLite keeps a page less 35 bytes of a row in its leaf, and a page less 4 in an overflow page; 4 go to its header. */
export const CHUNK_BYTES = PAGE_BYTES - 35 + (PAGE_BYTES - 4) - 4 - CHECKSUM_BYTES;
const CHUNKS_PER_SEGMENT = 2 ** 24;

export function chunkCount(length: number): number {
  return Math.ceil(length / CHUNK_BYTES);
}

export function chunkId(segment: number, chunk: number): number {
  return segment * CHUNKS_PER_SEGMENT + chunk;
}

export class ChunkTable {
  private readonly select: Statement<[number]>;
  private insert?: Statement<[number, Buffer]>;

  constructor(readonly db: Database) {
    this.select = db.prepare<[number]>("SELECT data FROM chunks WHERE id = ?").pluck();
  }

  /** A row as it is, unchecked. */
  blob(id: number): unknown {
    return this.select.get(id);
  }

  /** A sum of all a segment's checksums. It tells apart segments of one id and length, in two copies of a file. */
  digest({ id, length }: StoredBytes): number {
    let digest = 0;
    for (let chunk = 0; chunk < chunkCount(length); chunk++) {
      const blob = this.blob(chunkId(id, chunk));
      if (Buffer.isBuffer(blob)) digest = crc32(blob.subarray(-CHECKSUM_BYTES), digest);
    }
    return digest;
  }

  putBlob(id: number, blob: Buffer): void {
    this.insert ??= this.db.prepare("INSERT INTO chunks VALUES (?, ?)");
    this.insert.run(id, blob);
  }

  replaceBlob(id: number, blob: Buffer): void {
    this.db.prepare("INSERT OR REPLACE INTO chunks VALUES (?, ?)").run(id, blob);
  }

  read(segment: StoredBytes, chunk: number): Uint8Array {
    const id = chunkId(segment.id, chunk);
    const blob = this.blob(id);
    const data = checkedData(blob, id);
    if (data?.length === Math.min(CHUNK_BYTES, segment.length - chunk * CHUNK_BYTES)) return data;
    throw damaged(
      `chunk ${chunk} of segment ${segment.id} ${blob === undefined ? "is missing" : "fails its checksum"}`,
    );
  }

  write(segment: number, bytes: Uint8Array): void {
    for (let chunk = 0; chunk * CHUNK_BYTES < bytes.length; chunk++) {
      const id = chunkId(segment, chunk);
      this.putBlob(id, withChecksums(bytes.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES), id));
    }
  }

  /** Copies a segment from another table, checking it, and gives it the id `newId`. */
  copy(from: ChunkTable, segment: StoredBytes, newId: number): void {
    for (let chunk = 0; chunk < chunkCount(segment.length); chunk++) {
      const id = chunkId(newId, chunk);
      const data = from.read(segment, chunk);
      // Under the same id the checksums, which follow the data, still hold.
      this.putBlob(
        id,
        newId === segment.id
          ? Buffer.from(data.buffer, data.byteOffset, data.length + CHECKSUM_BYTES)
          : withChecksums(data, id),
      );
    }
  }

  delete(segment: number): void {
    this.db.prepare("DELETE FROM chunks WHERE id >= ? AND id < ?").run(chunkId(segment, 0), chunkId(segment + 1, 0));
  }

  source(segment: StoredBytes, cache: Cache): ByteSource {
    return cache.pool.source(segment.length, CHUNK_BYTES, (chunk) => this.read(segment, chunk));
  }
}
