import { accessSync, constants, statSync } from "node:fs";
import { tmpdir } from "node:os";
import indexSchema from "../../../schema/index.sql";
import { ForewordError } from "../../base/errors.js";
import { ChunkTable } from "./chunks.js";
import { connect } from "./database.js";
import { sqliteCode } from "./failures.js";

/** A chunk table in a private database. Past 16 MiB it spills to a temporary file, which vanishes with the process. */
export class ScratchTable extends ChunkTable {
  constructor() {
    const db = connect("");
    db.unsafeMode(true).exec(`PRAGMA journal_mode = OFF; PRAGMA cache_size = -16384; BEGIN; ${indexSchema}`);
    super(db);
  }

  /** Reading spills too, when it needs room in the cache. */
  override blob(id: number): unknown {
    return blamingFolder(() => super.blob(id));
  }

  override putBlob(id: number, blob: Uint8Array): void {
    blamingFolder(() => super.putBlob(id, blob));
  }

  close(): void {
    this.db.close();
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
