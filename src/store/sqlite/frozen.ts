import type { StoredDocument } from "../../base/document.js";
import { isDamage } from "../../base/errors.js";
import type { SynonymGroup } from "../../base/synonyms.js";
import { Cache } from "../../cache/cache.js";
import { checkedData, repair, withChecksums } from "../../reader/checksum.js";
import { CHUNK_BYTES, chunkCount, chunkId } from "../../reader/chunks.js";
import { type Manifest, readSynonyms, type SegmentEntry, type StoredBytes } from "../../reader/manifest.js";
import { type Loss, scanCache, scanDocuments } from "../../reader/scan.js";
import { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import { rebuild } from "../../segment/format/parity.js";
import { Segment } from "../../segment/segment.js";
import { Analyzer } from "../../text/analyzer.js";
import type { ChunkTable } from "./chunks.js";
import { damageDetail, explain } from "./failures.js";
import { ScratchChunks } from "./scratch.js";

const CACHE_BYTES = 96 * 2 ** 20;

/**
 * A private copy of an index, for work that takes long. Copying is quick, and afterwards no lock is held, so a slow
 * export neither holds up a writer nor sees half of its work. Damage is copied as it is, unless it can be mended.
 */
export class FrozenIndex {
  readonly chunks = new ScratchChunks();

  constructor(
    /** Of the original, for messages. */
    private readonly path: string,
    source: ChunkTable,
    readonly manifest: Manifest,
    private readonly mend: boolean,
  ) {
    try {
      for (const entry of manifest.segments) {
        this.copyChunks(source, entry, mend);
        if (mend) this.rebuildLostChunk(entry);
      }
      if (manifest.synonyms) this.copyChunks(source, manifest.synonyms, mend);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Runs `work`, which may take its time, and then closes this copy. */
  async use<T>(work: (snapshot: Snapshot) => T | Promise<T>): Promise<T> {
    const cache = new Cache(CACHE_BYTES);
    try {
      const segments = this.manifest.segments.map((entry) => this.open(entry, cache));
      const { language, fields } = this.manifest;
      return await work(new Snapshot(segments, new Analyzer(language), fields, this.synonyms()));
    } catch (error) {
      throw explain(error, this.path);
    } finally {
      this.close();
    }
  }

  open(entry: SegmentEntry, cache = scanCache(), salvage = this.mend): LiveSegment {
    return new LiveSegment(new Segment(this.chunks.source(entry, cache), cache, salvage), entry.deleted);
  }

  synonyms(): SynonymGroup[] {
    const { synonyms } = this.manifest;
    return synonyms ? readSynonyms(this.chunks.source(synonyms, scanCache())) : [];
  }

  *documents(onLost?: (loss: Loss) => void): Generator<StoredDocument> {
    for (const entry of this.manifest.segments) {
      let live: LiveSegment;
      try {
        live = this.open(entry);
      } catch (error) {
        if (!onLost || !isDamage(error)) throw error;
        onLost({ count: entry.documents - entry.deleted.length, cause: error.message });
        continue;
      }
      yield* scanDocuments(live, onLost);
    }
  }

  close(): void {
    this.chunks.close();
  }

  /** Parity can make up for one chunk at the front of a segment, which is where a loss costs most. */
  private rebuildLostChunk(entry: SegmentEntry): void {
    for (let chunk = 0; chunk < chunkCount(entry.length); chunk++) {
      const id = chunkId(entry.id, chunk);
      if (checkedData(this.chunks.blob(id), id)) continue;
      try {
        const data = rebuild(this.chunks.source(entry, scanCache()), chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES);
        if (data) this.chunks.replaceBlob(id, withChecksums(data, id));
      } catch (error) {
        if (!isDamage(error)) throw error;
      }
      return;
    }
  }

  private copyChunks(source: ChunkTable, stored: StoredBytes, mend: boolean): void {
    for (let chunk = 0; chunk < chunkCount(stored.length); chunk++) {
      const id = chunkId(stored.id, chunk);
      let blob: unknown;
      try {
        blob = source.blob(id);
      } catch (error) {
        // An unreadable chunk is left out, and whatever needs it finds it missing.
        if (damageDetail(error) === undefined) throw error;
      }
      if (Buffer.isBuffer(blob)) this.chunks.putBlob(id, (mend && repair(blob, id)) || blob);
    }
  }
}
