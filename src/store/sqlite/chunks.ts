import { crc32 } from "node:zlib";
import type { Database, Statement } from "better-sqlite3";
import type { Cache } from "../../cache/cache.js";
import { CHECKSUM_BYTES, withChecksums } from "../../reader/checksum.js";
import { CHUNK_BYTES, type ChunkRows, ChunkSource, chunkCount, chunkId, readChunk } from "../../reader/chunks.js";
import type { StoredBytes } from "../../reader/manifest.js";
import type { ByteSource } from "../../segment/format/part.js";

/** Chunks that can be read and added to. */
export abstract class Chunks implements ChunkRows {
  abstract blob(id: number): unknown;
  abstract putBlob(id: number, blob: Uint8Array): void;

  /** A sum of all a segment's checksums. It tells apart segments of one id and length, in two copies of a file. */
  digest({ id, length }: StoredBytes): number {
    let digest = 0;
    for (let chunk = 0; chunk < chunkCount(length); chunk++) {
      const blob = this.blob(chunkId(id, chunk));
      if (blob instanceof Uint8Array) digest = crc32(blob.subarray(-CHECKSUM_BYTES), digest);
    }
    return digest;
  }

  read(segment: StoredBytes, chunk: number): Uint8Array {
    return readChunk(this, segment, chunk);
  }

  write(segment: number, bytes: Uint8Array): void {
    for (let chunk = 0; chunk * CHUNK_BYTES < bytes.length; chunk++) {
      const id = chunkId(segment, chunk);
      this.putBlob(id, withChecksums(bytes.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES), id));
    }
  }

  /** Copies a segment from other chunks, checking it, and gives it the id `newId`. */
  copy(from: ChunkRows, segment: StoredBytes, newId = segment.id): void {
    for (let chunk = 0; chunk < chunkCount(segment.length); chunk++) {
      const id = chunkId(newId, chunk);
      const data = readChunk(from, segment, chunk);
      // Under the same id the checksums, which follow the data, still hold.
      this.putBlob(
        id,
        newId === segment.id
          ? new Uint8Array(data.buffer, data.byteOffset, data.length + CHECKSUM_BYTES)
          : withChecksums(data, id),
      );
    }
  }

  source(segment: StoredBytes, cache: Cache): ByteSource {
    return new ChunkSource(this, segment, cache);
  }
}

/** The table `chunks` of a database. */
export class ChunkTable extends Chunks {
  private readonly select: Statement<[number]>;
  private insert?: Statement<[number, Uint8Array]>;
  private deleteRange?: Statement<[number, number]>;

  constructor(readonly db: Database) {
    super();
    this.select = db.prepare<[number]>("SELECT data FROM chunks WHERE id = ?").pluck();
  }

  blob(id: number): unknown {
    return this.select.get(id);
  }

  putBlob(id: number, blob: Uint8Array): void {
    this.insert ??= this.db.prepare("INSERT INTO chunks VALUES (?, ?)");
    this.insert.run(id, blob);
  }

  delete(segment: number): void {
    this.deleteRange ??= this.db.prepare("DELETE FROM chunks WHERE id >= ? AND id < ?");
    this.deleteRange.run(chunkId(segment, 0), chunkId(segment + 1, 0));
  }
}
