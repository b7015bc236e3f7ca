import { isMainThread } from "node:worker_threads";
import type { StoredDocument } from "../base/document.js";
import { ForewordError, isDamage } from "../base/errors.js";
import { FieldSet, type FieldWeights } from "../base/fields.js";
import type { Snapshot } from "../reader/snapshot.js";
import { type ReadOptions, Snapshots } from "../reader/snapshots.js";
import { DEFAULT_LAYOUT, type Layout } from "../segment/format/layout.js";
import { languageCode } from "../text/analyzer.js";
import { DEFAULT_LANGUAGE } from "../text/languages.js";
import { damageDetail, explain } from "./sqlite/failures.js";
import { FrozenIndex } from "./sqlite/frozen.js";
import { IndexFile } from "./sqlite/index-file.js";
import { RecentDocuments } from "./write/recent-documents.js";
import { SharedCommit } from "./write/shared-commit.js";
import type { Transaction } from "./write/transaction.js";
import { WriteQueue } from "./write/write-queue.js";

const DEFAULT_WRITE_WAIT_MS = 10_000;
const MOST_SHARING_DOCUMENTS = 100;

export interface StoreOptions extends ReadOptions {
  create?: boolean;
  language?: string;
  fields?: FieldWeights | readonly string[];
  writeWaitMs?: number;
  /** Opens a damaged index as far as it can be, for reading only. */
  salvage?: boolean;
  layout?: Partial<Layout>;
}

/** An open index. Short work uses `read`, long work a copy from `freeze`, and every change is a `write`. */
export class Store {
  private snapshots: Snapshots;
  private readonly writes: WriteQueue;
  private readonly recent = new RecentDocuments();
  /** The last write in the queue, if it has not begun and other adds may join it. */
  private sharedCommit?: SharedCommit;
  private abandonWrite?: () => void;

  private constructor(
    /** For the modules of store/ alone. */
    readonly file: IndexFile,
    private readonly options: StoreOptions,
  ) {
    this.writes = new WriteQueue(file.path, options.writeWaitMs ?? DEFAULT_WRITE_WAIT_MS);
    this.snapshots = new Snapshots(file.chunks, options);
  }

  static open(path: string, options: StoreOptions = {}): Store {
    const language = options.language === undefined ? undefined : languageCode(options.language);
    const fields = FieldSet.from(options.fields);
    let store: Store | undefined;
    try {
      const createWith =
        options.create || path === ":memory:" ? { language: language ?? DEFAULT_LANGUAGE, fields } : undefined;
      store = new Store(new IndexFile(path, { createWith, salvage: options.salvage }), options);
      if (options.fields !== undefined && !fields.equals(store.fields)) {
        const cure = "to change them, compact the index with the new fields";
        throw new ForewordError("CONFLICT", `The fields of ${path} are ${store.fields}, not ${fields}; ${cure}.`);
      }
      if (language === undefined || language === store.language) return store;
      const cure = "to change it, merge the index into a new one that has the other language";
      throw new ForewordError(
        "CONFLICT",
        `The language of ${path} is "${store.language}", not "${language}"; ${cure}.`,
      );
    } catch (error) {
      store?.close();
      throw explain(error, path);
    }
  }

  get path(): string {
    return this.file.path;
  }

  get language(): string {
    return this.file.locked(({ language }) => language);
  }

  get fields(): FieldSet {
    return this.file.locked(({ fields }) => fields);
  }

  get documentCount(): number {
    const segments = this.file.locked(({ segments }) => segments);
    return segments.reduce((sum, { documents, deleted }) => sum + documents - deleted.length, 0);
  }

  /** Runs `work` on the last committed state. It may be run again, if a change to the file cuts it short. */
  read<T>(work: (snapshot: Snapshot) => T): T {
    // Threads share their process's lock, so reads that overlap would never let go of it, and no writer could commit.
    // A worker therefore locks for one chunk at a time. Segments never change, but a commit may take one away.
    if (!isMainThread) {
      try {
        const result = work(this.file.locked((manifest) => this.snapshots.of(manifest)));
        this.file.assertOpen();
        return result;
      } catch (error) {
        this.file.assertOpen();
        if (damageDetail(error) === undefined) throw explain(error, this.path);
      }
    }
    return this.file.locked((manifest) => work(this.snapshots.of(manifest)));
  }

  /** A private copy of the last committed state, which holds up no writer. The caller closes it. */
  freeze(): FrozenIndex {
    const { file, options } = this;
    return file.locked((manifest) => new FrozenIndex(file.path, file.chunks, manifest, options.salvage === true));
  }

  /** One transaction. Writes on this connection take turns, and reads go on meanwhile. */
  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    this.sharedCommit = undefined;
    return this.writes.run(() => this.writeNow(work));
  }

  /** A write of these documents alone. If they are few, it may share its commit with its neighbours in the queue. */
  add(documents: StoredDocument[]): Promise<void> {
    if (documents.length > MOST_SHARING_DOCUMENTS) return this.write((transaction) => transaction.addAll(documents));
    if (this.sharedCommit) return this.sharedCommit.join(documents);
    const shared = new SharedCommit();
    const seal = (): SharedCommit => {
      if (this.sharedCommit === shared) this.sharedCommit = undefined;
      return shared;
    };
    this.sharedCommit = shared;
    this.writes
      .run(() => seal().run((all) => this.writeNow((transaction) => transaction.addAll(all))))
      .catch((error) => seal().fail(error));
    return shared.join(documents);
  }

  /** Closes and deletes an index that this store created, unless something has been written to it. */
  discardIfUnused(): void {
    if (this.file.created) this.file.deleteIfUnused();
  }

  /** A write that is still under way takes no more input, and its promise rejects without waiting for any. */
  close(): void {
    this.file.db.close();
    this.abandonWrite?.();
    // Lets go of what is cached.
    this.snapshots = new Snapshots(this.file.chunks);
  }

  private async writeNow<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const { Transaction } = await import("./write/transaction.js");
    const { file, writes } = this;
    await writes.retryWhileBusy("another writer", () => file.beginWrite());
    let transaction: Transaction | undefined;
    try {
      const layout = { ...DEFAULT_LAYOUT, ...this.options.layout };
      const onStep = (): void => {
        file.assertOpen();
        writes.step();
      };
      const begun = file.locked((base) => {
        const { path, chunks: table, manifests } = file;
        const [segments, analyzer] = [this.snapshots.segmentsOf(base), this.snapshots.analyzerOf(base)];
        return new Transaction({
          path,
          table,
          manifests,
          base,
          segments,
          recent: this.recent,
          analyzer,
          layout,
          onStep,
        });
      });
      transaction = begun;
      return await new Promise<T>((resolve, reject) => {
        this.abandonWrite = reject;
        this.workAndCommit(begun, work).then(resolve, reject);
      });
    } catch (error) {
      file.assertOpen();
      // A segment that another writer has merged away is missing, but not damaged.
      if (transaction && isDamage(error)) file.assertStill(transaction.base);
      throw error;
    } finally {
      this.abandonWrite = undefined;
      transaction?.close();
      file.release();
    }
  }

  private async workAndCommit<T>(transaction: Transaction, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const result = await work(transaction);
    if (!(await transaction.finish())) return result;
    await this.writes.retryWhileBusy("a slow reader", () => {
      this.file.commit(transaction.base, () => transaction.apply());
      // From here on, closing must not make the write seem to have failed.
      this.abandonWrite = undefined;
    });
    return result;
  }
}
