// Opens SQLite connections, and tells an index from any other file.
import { accessSync, closeSync, constants, openSync, readSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, resolve, sep } from "node:path";
import Sqlite from "better-sqlite3";
import indexSchema from "../../../schema/index.sql";
import { damaged, ForewordError, fileError } from "../../base/errors.js";
import { PAGE_BYTES } from "../../reader/chunks.js";
import { type IndexSettings, isNewerFormat, newerFormat } from "../../reader/manifest.js";
import { checkDriver } from "./driver.js";
import { damageDetail, isBusy } from "./failures.js";
import { ManifestTable } from "./manifest-table.js";
import { BRIEF_WAIT_MS, READ_WAIT_MS, waitingAtMost } from "./waiting.js";

export const IN_MEMORY = ":memory:";
export const APPLICATION_ID = Buffer.from("FWRD").readInt32BE();
const APPLICATION_ID_OFFSET = 68;

export interface OpenMode {
  /** The settings of the index to create if there is none. */
  createWith?: IndexSettings;
  /** Reads on past a damaged header or a missing end. */
  salvage?: boolean;
}

export function openDatabase(
  path: string,
  { createWith, salvage }: OpenMode,
): { db: Sqlite.Database; created: boolean } {
  if (typeof path !== "string") throw new ForewordError("BAD_OPTION", "The path of an index must be a string.");
  const isNew = path === IN_MEMORY || isMissing(path, createWith !== undefined);
  const db = connect(path === IN_MEMORY ? path : absolute(path), { fileMustExist: !isNew });
  try {
    if (salvage) {
      // With this, SQLite accepts a file that is shorter than its header says.
      db.unsafeMode(true).exec("PRAGMA writable_schema = ON; PRAGMA query_only = ON");
    }
    // A commit is the deletion of the journal, and only EXTRA syncs the folder after that.
    db.exec("PRAGMA synchronous = EXTRA");
    const created = createWith !== undefined && createIfBlank(db, createWith);
    identify(db, path, salvage);
    // Decoded data has a cache of its own, so SQLite's can be small.
    db.exec("PRAGMA cache_size = -2048; PRAGMA secure_delete = ON; PRAGMA cell_size_check = ON");
    return { db, created };
  } catch (error) {
    db.close();
    throw damageDetail(error) === undefined || bearsOurMark(path) ? error : notAnIndex(path);
  }
}

export function connect(name: string, options: Sqlite.Options = {}): Sqlite.Database {
  checkDriver();
  return new Sqlite(name, { timeout: READ_WAIT_MS, ...options });
}

/** It cannot be mistaken for a URI. Only Windows may shorten `link/..`: elsewhere that is the parent of the target. */
function absolute(path: string): string {
  if (process.platform === "win32") return resolve(path);
  return isAbsolute(path) ? path : `${process.cwd()}${sep}${path}`;
}

function isMissing(path: string, mayCreate: boolean): boolean {
  if (path === "" || path !== path.trimEnd()) {
    throw new ForewordError("BAD_OPTION", "The path of an index must not be empty or end in white space.");
  }
  let stats: Stats | undefined;
  try {
    stats = statSync(path, { throwIfNoEntry: false });
    if (stats) accessSync(path, constants.R_OK);
    else if (mayCreate) accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError(mayCreate ? "create" : "open", path, error);
  }
  if (!stats && !mayCreate) throw new ForewordError("NOT_FOUND", `There is no index at ${path}.`);
  // SQLite takes a file of one byte for an empty database, and would overwrite it.
  if (stats && (!stats.isFile() || stats.size === 1)) throw notAnIndex(path);
  return !stats;
}

/** Says whether it did. Another process may get there first, and then keep the lock for a long write. */
function createIfBlank(db: Sqlite.Database, settings: IndexSettings): boolean {
  for (const deadline = Date.now() + READ_WAIT_MS; isBlank(db); ) {
    db.exec(`PRAGMA page_size = ${PAGE_BYTES}`);
    const create = db.transaction(() => {
      // With auto_vacuum there is no free list, so the file shrinks after every merge. Setting it takes the lock, and
      // would be a commit of its own outside a transaction.
      db.exec("PRAGMA auto_vacuum = FULL");
      if (!isBlank(db)) return false;
      db.exec(indexSchema);
      new ManifestTable(db).save({ ...settings, nextSegmentId: 1, segments: [] });
      return true;
    });
    try {
      return waitingAtMost(db, BRIEF_WAIT_MS, create);
    } catch (error) {
      if (!isBusy(error) || Date.now() >= deadline) throw error;
    }
  }
  return false;
}

/** No pages, or the one that holds only auto_vacuum, which version 0.1.0 left behind when it was interrupted. */
function isBlank(db: Sqlite.Database): boolean {
  const pragma = (name: string): unknown => db.pragma(name, { simple: true });
  const pages = pragma("page_count");
  if (pages !== 1) return pages === 0;
  return pragma("auto_vacuum") === 1 && pragma("application_id") === 0 && pragma("user_version") === 0;
}

/** Throws unless the file is an index of a format that can be read. */
export function identify(db: Sqlite.Database, path: string, salvage = false): void {
  if (db.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    // A sound manifest shows that only the mark was hit, which `check` reports.
    if (!hasSoundManifest(db)) throw notAnIndex(path);
  }
  const format = db.pragma("user_version", { simple: true }) as number;
  if (salvage) return;
  if (format < 1) throw damaged("its header names no format");
  if (isNewerFormat(format)) throw newerFormat(path, format, hasSoundManifest(db) ? ", or its header is damaged" : "");
}

function hasSoundManifest(db: Sqlite.Database): boolean {
  try {
    new ManifestTable(db).load();
    return true;
  } catch {
    return false;
  }
}

/** For a file that SQLite cannot read. */
function bearsOurMark(path: string): boolean {
  const mark = Buffer.alloc(4);
  const file = openSync(path, "r");
  readSync(file, mark, 0, 4, APPLICATION_ID_OFFSET);
  closeSync(file);
  return mark.readInt32BE() === APPLICATION_ID;
}

function notAnIndex(path: string): ForewordError {
  return new ForewordError("WRONG_FORMAT", `${path} is not a Foreword index, or is damaged beyond recognition.`);
}
