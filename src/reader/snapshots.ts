import { memoryForCaches } from "#platform";
import type { SynonymGroup } from "../base/synonyms.js";
import { Cache } from "../cache/cache.js";
import { Segment } from "../segment/segment.js";
import { Analyzer } from "../text/analyzer.js";
import { type ChunkRows, ChunkSource } from "./chunks.js";
import { type Manifest, readSynonyms, type SegmentEntry } from "./manifest.js";
import { LiveSegment, Snapshot } from "./snapshot.js";

const LEAST_DEFAULT_CACHE_BYTES = 72 * 2 ** 20;
/** A cache this many times the size of its index holds the chunks and nearly all that queries decode from them. */
const AMPLE_CACHE = 5;

export function defaultCacheBytes(indexBytes: number, share = 1): number {
  const ample = AMPLE_CACHE * indexBytes;
  if (ample <= LEAST_DEFAULT_CACHE_BYTES) return LEAST_DEFAULT_CACHE_BYTES;
  return Math.max(LEAST_DEFAULT_CACHE_BYTES, Math.min(ample, share * memoryForCaches()));
}

export interface ReadOptions {
  /** By default it grows with the index. */
  cacheBytes?: number;
  /** The share of the process's memory for caches that the default may grow to: 1/3 for each of three workers. */
  cacheShare?: number;
  /** Reads what it can past a damaged chunk. */
  salvage?: boolean;
}

/** Makes the snapshot of each manifest that an index has in turn. What they have in common is read and cached once. */
export class Snapshots {
  private readonly cache = new Cache(0);
  /** By their digests. */
  private segments = new Map<string, Segment>();
  private analyzer?: Analyzer;
  private latest?: { manifest: Manifest; snapshot: Snapshot };

  constructor(
    private readonly rows: ChunkRows,
    private readonly options: ReadOptions = {},
  ) {}

  /** The same object for as long as the manifest is. */
  of(manifest: Manifest): Snapshot {
    if (this.latest?.manifest === manifest) return this.latest.snapshot;
    const segments = this.segmentsOf(manifest);
    const snapshot = new Snapshot(segments, this.analyzerOf(manifest), manifest.fields, this.synonymsOf(manifest));
    this.latest = { manifest, snapshot };
    return snapshot;
  }

  /** Without the synonyms, which a write may be about to replace. */
  segmentsOf(manifest: Manifest): LiveSegment[] {
    if (this.latest?.manifest === manifest) return this.latest.snapshot.segments;
    this.fitCache(manifest);
    return this.open(manifest.segments);
  }

  /** A file in another language may have been copied over the index. */
  analyzerOf({ language }: Manifest): Analyzer {
    if (this.analyzer?.language !== language) this.analyzer = new Analyzer(language);
    return this.analyzer;
  }

  private fitCache({ segments }: Manifest): void {
    const { cacheBytes, cacheShare } = this.options;
    const indexBytes = segments.reduce((sum, { length }) => sum + length, 0);
    this.cache.budget = cacheBytes ?? defaultCacheBytes(indexBytes, cacheShare);
    this.cache.isOutgrown = this.cache.budget < AMPLE_CACHE * indexBytes;
  }

  private open(entries: SegmentEntry[]): LiveSegment[] {
    const { rows, cache, options } = this;
    const kept = new Map<string, Segment>();
    const opened = entries.map((entry) => {
      const key = `${entry.id} ${entry.length} ${entry.digest}`;
      const segment =
        this.segments.get(key) ?? new Segment(new ChunkSource(rows, entry, cache), cache, options.salvage);
      if (entry.digest !== undefined) kept.set(key, segment);
      return new LiveSegment(segment, entry.deleted);
    });
    this.segments = kept;
    return opened;
  }

  /** The same array for as long as they stay the same, so that what a search derives from them outlives a commit. */
  private synonymsOf({ synonyms }: Manifest): SynonymGroup[] {
    const { latest } = this;
    if (latest && JSON.stringify(latest.manifest.synonyms) === JSON.stringify(synonyms))
      return latest.snapshot.synonyms;
    return synonyms ? readSynonyms(new ChunkSource(this.rows, synonyms, this.cache)) : [];
  }
}
