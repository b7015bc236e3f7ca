import { accessSync, constants, statSync } from "node:fs";
import { tmpdir } from "node:os";
import indexSchema from "../../../schema/index.sql";
import { ForewordError } from "../../base/errors.js";
import { Chunks, ChunkTable } from "./chunks.js";
import { connect } from "./database.js";
import { sqliteCode } from "./failures.js";

/** Opening a database takes longer than all the rest of a small write, so this much is kept without one. */
const MOST_LOOSE_BYTES = 2 ** 20;

/** Chunks of a private database. Past 16 MiB it spills to a temporary file, which vanishes with the process. */
export class ScratchChunks extends Chunks {
  private readonly loose = new Map<number, Uint8Array>();
  private looseBytes = 0;
  private table?: ChunkTable;

  /** Reading spills too, when it needs room in the cache. */
  blob(id: number): unknown {
    return this.loose.get(id) ?? blamingFolder(() => this.table?.blob(id));
  }

  putBlob(id: number, blob: Uint8Array): void {
    if (this.looseBytes < MOST_LOOSE_BYTES) this.replaceBlob(id, blob);
    else blamingFolder(() => this.openTable().putBlob(id, blob));
  }

  replaceBlob(id: number, blob: Uint8Array): void {
    this.loose.set(id, blob);
    this.looseBytes += blob.length;
  }

  close(): void {
    this.table?.db.close();
  }

  private openTable(): ChunkTable {
    if (this.table) return this.table;
    const db = connect("");
    db.unsafeMode(true).exec(`PRAGMA journal_mode = OFF; PRAGMA cache_size = -16384; BEGIN; ${indexSchema}`);
    this.table = new ChunkTable(db);
    return this.table;
  }
}

function blamingFolder<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!/^SQLITE_(FULL|IOERR|CANTOPEN)/.test(sqliteCode(error))) throw error;
    const folder = temporaryFolder();
    const cause = folder
      ? `The temporary folder ${folder} is full, or refused a write`
      : "There is no temporary folder that can be written to";
    const cure = "set SQLITE_TMPDIR to a folder with room";
    throw new ForewordError("IO", `${cause}; ${cure}. The index is unchanged.`, { cause: error });
  }
}

/** The one that SQLite chooses. */
function temporaryFolder(): string | undefined {
  if (process.platform === "win32") return tmpdir();
  const { SQLITE_TMPDIR, TMPDIR } = process.env;
  return [SQLITE_TMPDIR, TMPDIR, "/var/tmp", "/usr/tmp", "/tmp", "."].find((folder = "") => {
    try {
      accessSync(folder, constants.W_OK | constants.X_OK);
      return statSync(folder).isDirectory();
    } catch {
      return false;
    }
  });
}
