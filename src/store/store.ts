import { rmSync } from "node:fs";
import type { Database, Statement } from "better-sqlite3";
import { ForewordError } from "../errors.js";
import { FieldSet, type FieldWeights } from "../fields.js";
import { Cache } from "../segment/cache.js";
import { DEFAULT_LAYOUT, type Layout } from "../segment/layout.js";
import { Segment } from "../segment/segment.js";
import { LiveSegment, Snapshot } from "../segment/snapshot.js";
import { Analyzer, languageCode } from "../text/analyzer.js";
import { DEFAULT_LANGUAGE } from "../text/languages.js";
import { ChunkTable } from "./chunks.js";
import { COMMIT_WAIT_MS, openDatabase } from "./database.js";
import { explain } from "./failures.js";
import { FrozenIndex } from "./frozen.js";
import { type Manifest, readManifest } from "./manifest.js";
import type { Transaction } from "./transaction.js";
import { WriteQueue } from "./write-queue.js";

/** With what V8 has yet to collect, this keeps a searching process under 250 MB. */
const DEFAULT_CACHE_BYTES = 48 * 2 ** 20;
const DEFAULT_WRITE_WAIT_MS = 10_000;

export interface StoreOptions {
  create?: boolean;
  language?: string;
  fields?: FieldWeights | readonly string[];
  cacheBytes?: number;
  writeWaitMs?: number;
  /** Opens a damaged index as far as it can be, for reading only. */
  salvage?: boolean;
  layout?: Partial<Layout>;
}

/** An open index file: consistent reads, and one write at a time. */
export class Store {
  readonly chunks: ChunkTable;
  private readonly cache: Cache;
  private analyzer: Analyzer;
  private readonly statements: Record<"begin" | "commit" | "rollback" | "version", Statement>;
  private segments = new Map<string, Segment>();
  /** SQLite's data_version when `manifest` was read. It moves when another connection commits. */
  private version: unknown;
  private currentManifest: Manifest;
  private snapshot?: Snapshot;
  private readonly writes: WriteQueue;

  private constructor(
    readonly path: string,
    readonly db: Database,
    private readonly created: boolean,
    private readonly options: StoreOptions,
  ) {
    this.chunks = new ChunkTable(db);
    this.writes = new WriteQueue(path, options.writeWaitMs ?? DEFAULT_WRITE_WAIT_MS);
    this.cache = new Cache(options.cacheBytes ?? DEFAULT_CACHE_BYTES, "selective");
    const version = db.prepare("PRAGMA data_version").pluck();
    this.statements = {
      begin: db.prepare("BEGIN"),
      commit: db.prepare("COMMIT"),
      rollback: db.prepare("ROLLBACK"),
      version,
    };
    this.version = version.get();
    this.currentManifest = readManifest(db, options.salvage);
    this.analyzer = new Analyzer(this.language);
  }

  static open(path: string, options: StoreOptions = {}): Store {
    const language = options.language === undefined ? undefined : languageCode(options.language);
    const fields = FieldSet.from(options.fields);
    let db: Database | undefined;
    try {
      const createWith = options.create ? { language: language ?? DEFAULT_LANGUAGE, fields } : undefined;
      const opened = openDatabase(path, { createWith, salvage: options.salvage });
      db = opened.db;
      const store = new Store(path, db, opened.created, options);
      if (options.fields !== undefined && !fields.equals(store.fields)) {
        const cure = "to change them, compact the index with the new fields";
        throw new ForewordError("CONFLICT", `The fields of ${path} are ${store.fields}, not ${fields}; ${cure}.`);
      }
      if (language === undefined || language === store.language) return store;
      const cure = "to change it, export the documents and index them again";
      throw new ForewordError(
        "CONFLICT",
        `The language of ${path} is "${store.language}", not "${language}"; ${cure}.`,
      );
    } catch (error) {
      db?.close();
      throw explain(error, path);
    }
  }

  /** Opens or creates an index for one write. If that fails, an index that was created for it is taken away again. */
  static async create<T>(
    path: string,
    options: StoreOptions,
    work: (transaction: Transaction) => Promise<T>,
  ): Promise<T> {
    const store = Store.open(path, { ...options, create: true });
    try {
      return await store.write(work);
    } catch (error) {
      store.discardIfUnused();
      throw error;
    } finally {
      store.close();
    }
  }

  get language(): string {
    return this.currentManifest.language;
  }

  get fields(): FieldSet {
    return this.currentManifest.fields;
  }

  get documentCount(): number {
    const { segments } = this.locked((manifest) => manifest);
    return segments.reduce((sum, { documents, deleted }) => sum + documents - deleted.length, 0);
  }

  /** Runs `work` on the last committed state, which cannot change meanwhile. */
  read<T>(work: (snapshot: Snapshot) => T): T {
    return this.locked((manifest) => {
      this.snapshot ??= this.openSegments(manifest);
      return work(this.snapshot);
    });
  }

  /** Like `read`, for work on the stored bytes. */
  locked<T>(work: (manifest: Manifest) => T): T {
    this.assertOpen();
    // During a write the file is still unchanged, and the writer's lock already keeps it so.
    const needsLock = !this.db.inTransaction;
    try {
      if (needsLock) this.statements.begin.run();
      this.refresh();
      return work(this.currentManifest);
    } catch (error) {
      throw explain(error, this.path);
    } finally {
      if (needsLock) this.release();
    }
  }

  /** A private copy, which the caller closes. */
  freeze(mend = this.options.salvage === true): FrozenIndex {
    return this.locked((manifest) => new FrozenIndex(this.path, this.chunks, manifest, mend));
  }

  /** One transaction. Writes on this connection take turns, and reads go on meanwhile. */
  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.writes.run(() => this.writeNow(work));
  }

  /** A write that is still under way is abandoned, and its promise rejects. */
  close(): void {
    this.db.close();
    this.segments.clear();
    this.snapshot = undefined;
  }

  private async writeNow<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const { Transaction } = await import("./transaction.js");
    await this.writes.retryWhileBusy(() => {
      this.assertOpen();
      this.beginWithoutWaiting();
    });
    let transaction: Transaction | undefined;
    try {
      const { path, chunks, writes } = this;
      const layout = { ...DEFAULT_LAYOUT, ...this.options.layout };
      transaction = this.locked(
        (manifest) => new Transaction({ path, chunks, manifest, analyzer: this.analyzer, layout, onStep: writes.step }),
      );
      const result = await work(transaction);
      await this.commit(transaction);
      return result;
    } catch (error) {
      this.assertOpen();
      throw error;
    } finally {
      transaction?.close();
      this.release();
    }
  }

  private async commit(transaction: Transaction): Promise<void> {
    try {
      await transaction.finish();
      this.version = undefined;
      transaction.apply();
      this.statements.commit.run();
    } catch (error) {
      throw explain(error, this.path);
    }
  }

  private beginWithoutWaiting(): void {
    try {
      this.db.exec("PRAGMA busy_timeout = 0; BEGIN IMMEDIATE");
    } finally {
      this.db.exec(`PRAGMA busy_timeout = ${COMMIT_WAIT_MS}`);
    }
  }

  private release(): void {
    if (this.db.open && this.db.inTransaction) this.statements.rollback.run();
  }

  private refresh(): void {
    const version = this.statements.version.get();
    if (version === this.version) return;
    this.currentManifest = readManifest(this.db, this.options.salvage);
    // A backup in another language may have been restored over the file.
    if (this.language !== this.analyzer.language) this.analyzer = new Analyzer(this.language);
    this.snapshot = undefined;
    this.version = version;
  }

  private openSegments({ segments: entries, fields }: Manifest): Snapshot {
    const { chunks, cache } = this;
    const keys = entries.map((entry) => chunks.fingerprint(entry));
    const segments = entries.map(
      (entry, at) => this.segments.get(keys[at]) ?? new Segment(chunks.source(entry, cache), cache),
    );
    this.segments = new Map(keys.map((key, at) => [key, segments[at]]));
    const live = entries.map(({ deleted }, at) => new LiveSegment(segments[at], deleted));
    return new Snapshot(live, this.analyzer, fields);
  }

  discardIfUnused(): void {
    if (!this.created) return;
    try {
      this.beginWithoutWaiting();
      if (readManifest(this.db).nextSegmentId !== 1) return;
    } catch {
      // Another writer has found the file, or it cannot be read. Either way it is not ours to delete.
      return;
    }
    this.close();
    rmSync(this.path, { force: true });
  }

  private assertOpen(): void {
    if (!this.db.open) throw new ForewordError("CLOSED", `The index ${this.path} has been closed.`);
  }
}
