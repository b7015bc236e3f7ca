// Opens SQLite connections, and tells an index from any other file.
import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type Sqlite from "better-sqlite3";
import { damaged, ForewordError, fileError } from "../errors.js";
import { ChunkTable, PAGE_BYTES } from "./chunks.js";
import { damageDetail } from "./failures.js";
import { FORMAT, type IndexSettings, readManifest, writeManifest } from "./manifest.js";

// Requiring a CommonJS package is faster than importing it, which first parses it for its exports.
const Database: typeof Sqlite = createRequire(import.meta.url)("better-sqlite3");

export const IN_MEMORY = ":memory:";
export const APPLICATION_ID = Buffer.from("FWRD").readInt32BE();
const APPLICATION_ID_OFFSET = 68;
/** Readers wait only while a writer copies its finished work in, and a writer only while a query runs. */
export const COMMIT_WAIT_MS = 120_000;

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
  const isNew = path === IN_MEMORY || isMissingOrEmpty(path, createWith !== undefined);
  const db = connect(path, { fileMustExist: !isNew });
  try {
    if (salvage) {
      // With this, SQLite accepts a file that is shorter than its header says.
      db.unsafeMode(true).exec("PRAGMA writable_schema = ON; PRAGMA query_only = ON");
    }
    const created = createWith !== undefined && createIfEmpty(db, createWith);
    identify(db, path, salvage === true);
    // Decoded data has a cache of its own, so SQLite's can be small.
    db.exec("PRAGMA cache_size = -1024; PRAGMA secure_delete = ON; PRAGMA cell_size_check = ON");
    return { db, created };
  } catch (error) {
    db.close();
    throw damageDetail(error) === undefined || bearsOurMark(path) ? error : notAnIndex(path);
  }
}

export function connect(path: string, options: Sqlite.Options): Sqlite.Database {
  // An absolute path cannot be mistaken for a URI.
  return new Database(path === IN_MEMORY ? path : resolve(path), { timeout: COMMIT_WAIT_MS, ...options });
}

/** A chunk table in a private database, which spills to a temporary file that vanishes with the process. */
export function scratchChunks(): ChunkTable {
  const db = new Database("");
  db.unsafeMode(true).exec(`PRAGMA journal_mode = OFF; PRAGMA cache_size = -16384; BEGIN; ${schema()}`);
  return new ChunkTable(db);
}

function schema(): string {
  return readFileSync(new URL("../../schema/index.sql", import.meta.url), "utf8");
}

function isMissingOrEmpty(path: string, mayCreate: boolean): boolean {
  if (path === "" || path !== path.trimEnd()) {
    throw new ForewordError("BAD_OPTION", "The path of an index must not be empty or end in white space.");
  }
  let stats: Stats | undefined;
  try {
    stats = statSync(path, { throwIfNoEntry: false });
    if (!stats && mayCreate) statSync(dirname(resolve(path)));
  } catch (error) {
    throw fileError(mayCreate ? "create" : "open", path, error);
  }
  if (!stats && !mayCreate) throw new ForewordError("NOT_FOUND", `There is no index at ${path}.`);
  // SQLite takes a file of one byte for an empty database, and would overwrite it.
  if (stats && (!stats.isFile() || stats.size === 1)) throw notAnIndex(path);
  return !stats;
}

function createIfEmpty(db: Sqlite.Database, settings: IndexSettings): boolean {
  if (db.pragma("page_count", { simple: true }) !== 0) return false;
  // With auto_vacuum there is no free list, so the file shrinks after every merge.
  db.exec(`PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = FULL`);
  const create = db.transaction(() => {
    if (db.prepare("SELECT 1 FROM sqlite_schema").get()) return false;
    db.exec(schema());
    writeManifest(db, { ...settings, nextSegmentId: 1, segments: [] });
    return true;
  });
  return create.immediate();
}

function identify(db: Sqlite.Database, path: string, salvage: boolean): void {
  if (db.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    // A sound manifest shows that only the mark was hit, which `check` reports.
    if (!hasSoundManifest(db)) throw notAnIndex(path);
  }
  const format = db.pragma("user_version", { simple: true }) as number;
  if ((format >= 1 && format <= FORMAT) || salvage) return;
  if (format < FORMAT) throw damaged("its header names no format");
  const doubt = hasSoundManifest(db) ? ", or its header is damaged" : "";
  const formats = `format ${format}; this one reads up to format ${FORMAT}`;
  throw new ForewordError("NEWER_FORMAT", `${path} was written by a newer version of Foreword (${formats})${doubt}.`);
}

function hasSoundManifest(db: Sqlite.Database): boolean {
  try {
    readManifest(db);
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
