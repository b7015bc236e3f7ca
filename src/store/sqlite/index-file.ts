// An open index file and its locks.
//
// A write holds SQLite's RESERVED lock from its start, which keeps other writers out and lets readers in. That lock
// cannot be relied on: POSIX drops all of a process's locks on a file when any of its threads closes any descriptor of
// it, as a program does that reads or copies the file, and SQLite is not told. So a write changes nothing until it has
// taken the EXCLUSIVE lock, and has seen under it that the manifest is still the one that it began from.
import { existsSync, rmSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Database, Statement } from "better-sqlite3";
import { ForewordError } from "../../base/errors.js";
import type { Manifest } from "../../reader/manifest.js";
import { ChunkTable } from "./chunks.js";
import { identify, type OpenMode, openDatabase } from "./database.js";
import { type DiskState, diskStateOf, isSameState } from "./disk-state.js";
import { damageDetail, explain, isBusy, journalOf } from "./failures.js";
import { ManifestTable } from "./manifest-table.js";
import { BRIEF_WAIT_MS, waitingAtMost } from "./waiting.js";

export class IndexFile {
  readonly db: Database;
  readonly chunks: ChunkTable;
  readonly manifests: ManifestTable;
  /** Whether opening it made the index. */
  readonly created: boolean;
  /** With its links resolved, and empty for an index in memory. */
  readonly realPath: string;
  /** As it was last read. It is another object whenever what it describes may have changed. */
  manifest: Manifest;
  private readonly statements: Record<"begin" | "rollback" | "version", Statement>;
  /** When SQLite's cache of pages was last known to be true. */
  private diskState?: DiskState;
  /** SQLite's data_version when `manifest` was read. It moves when another connection commits. */
  private version: unknown;
  private isReading = false;

  constructor(
    readonly path: string,
    private readonly mode: OpenMode,
  ) {
    const { db, created } = openDatabase(path, mode);
    try {
      this.db = db;
      this.created = created;
      this.chunks = new ChunkTable(db);
      this.manifests = new ManifestTable(db, mode.salvage);
      this.realPath = (db.pragma("database_list") as { file: string }[])[0].file;
      this.statements = {
        begin: db.prepare("BEGIN"),
        rollback: db.prepare("ROLLBACK"),
        version: db.prepare("PRAGMA data_version").pluck(),
      };
      this.manifest = this.manifests.load();
    } catch (error) {
      db.close();
      throw error;
    }
  }

  /** Runs `work` on the last committed state, which cannot change meanwhile. */
  locked<T>(work: (manifest: Manifest) => T): T {
    for (let isFirstTry = true; ; isFirstTry = false) {
      this.assertOpen();
      try {
        const result = this.isReading ? work(this.manifest) : this.lockAndRead(work);
        this.assertOpen();
        return result;
      } catch (error) {
        // A callback may have closed the index.
        this.assertOpen();
        // What looks like damage may be a change that no lock held back.
        const isInDoubt = isFirstTry && !this.isReading && damageDetail(error) !== undefined && this.wasTouched();
        if (!isInDoubt) throw explain(error, this.path);
      }
    }
  }

  /** Takes the writer's lock, or throws SQLite's BUSY at once. */
  beginWrite(): void {
    this.assertOpen();
    this.dropDoubtfulPages();
    waitingAtMost(this.db, 0, () => this.db.exec("BEGIN IMMEDIATE"));
  }

  /** Commits what `apply` writes. If this throws SQLite's BUSY, nothing has been applied, and it can be tried again. */
  commit(base: Manifest, apply: () => void): void {
    this.assertOpen();
    try {
      waitingAtMost(this.db, BRIEF_WAIT_MS, () => this.lockOthersOut(base));
    } catch (error) {
      if (isBusy(error)) this.renewWriteLock();
      throw error;
    }
    this.version = undefined;
    apply();
    this.db.exec("COMMIT");
  }

  /** Throws if the index is no longer what a write began from. */
  assertStill(base: Manifest): void {
    if (this.locked((manifest) => isDeepStrictEqual(manifest, base))) return;
    const cause = "reading or copying the file in a process that is writing to it lets other writers in";
    throw new ForewordError(
      "CONFLICT",
      `${this.path} was changed during this write, so nothing of it was stored; ${cause}. Try again.`,
    );
  }

  /** Gives up every lock, and whatever has not been committed. */
  release(): void {
    if (this.db.open && this.db.inTransaction) this.statements.rollback.run();
  }

  /** Closes and deletes the file, unless someone has written to it or is doing so. */
  deleteIfUnused(): void {
    try {
      this.beginWrite();
    } catch {
      return;
    }
    try {
      if (this.manifests.load().nextSegmentId !== 1) return;
      // The lock must last until the file is gone, or a write could slip in. Windows cannot delete an open file.
      if (process.platform === "win32") this.db.close();
      if (this.realPath !== "") rmSync(this.realPath);
      this.db.close();
    } catch {
      // An empty index that stays does no harm, and the caller has an error of its own to report.
    } finally {
      this.release();
    }
  }

  assertOpen(): void {
    if (!this.db.open) throw new ForewordError("CLOSED", `The index ${this.path} has been closed.`);
  }

  private lockAndRead<T>(work: (manifest: Manifest) => T): T {
    // During a write the file is still unchanged, and the writer's lock keeps it so, unless that has been dropped.
    if (this.db.inTransaction && this.wasTouched()) this.renewWriteLock();
    const needsLock = !this.db.inTransaction;
    this.isReading = true;
    try {
      if (needsLock) {
        this.dropDoubtfulPages();
        this.statements.begin.run();
      }
      this.refresh();
      return work(this.manifest);
    } finally {
      this.isReading = false;
      if (needsLock) this.release();
    }
  }

  private lockOthersOut(base: Manifest): void {
    if (this.db.inTransaction && this.upgradeLock(base)) return;
    this.release();
    this.diskState = undefined;
    this.dropDoubtfulPages();
    this.db.exec("BEGIN EXCLUSIVE");
    this.assertStill(base);
  }

  /**
   * Takes the EXCLUSIVE lock without a moment in which a waiting writer could take the RESERVED one: a lock that was
   * kept by locking_mode lasts into the next transaction. SQLite then does not look for changes or for a crashed
   * writer's journal, so this does, and says whether all is as the write found it.
   */
  private upgradeLock(base: Manifest): boolean {
    try {
      this.db.exec("PRAGMA locking_mode = EXCLUSIVE; ROLLBACK; PRAGMA locking_mode = NORMAL");
      this.db.exec("PRAGMA shrink_memory; BEGIN EXCLUSIVE");
      const hasJournal = this.realPath !== "" && existsSync(journalOf(this.realPath));
      return !hasJournal && !this.wasTouched() && isDeepStrictEqual(this.manifests.load(), base);
    } catch (error) {
      if (damageDetail(error) === undefined) throw error;
      return false;
    }
  }

  /** A write can go on without the lock. If another writer has it, the commit finds out what became of that. */
  private renewWriteLock(): void {
    this.release();
    try {
      this.beginWrite();
    } catch (error) {
      if (!isBusy(error)) throw error;
    }
  }

  private wasTouched(): boolean {
    return !isSameState(diskStateOf(this.realPath), this.diskState);
  }

  /** Call it with no lock held. */
  private dropDoubtfulPages(): void {
    const state = diskStateOf(this.realPath);
    if (this.diskState?.settled && isSameState(state, this.diskState)) return;
    this.db.exec("PRAGMA shrink_memory");
    this.version = undefined;
    this.diskState = state;
  }

  private refresh(): void {
    const version = this.statements.version.get();
    if (version === this.version) return;
    identify(this.db, this.path, this.mode.salvage);
    this.manifest = this.manifests.load();
    this.version = version;
  }
}
