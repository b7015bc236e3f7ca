import { existsSync, realpathSync } from "node:fs";
import { ForewordError, isDamage } from "../../base/errors.js";

export function sqliteCode(error: unknown): string {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" && code.startsWith("SQLITE_") ? code : "";
}

export function isBusy(error: unknown): boolean {
  return /^SQLITE_(BUSY|LOCKED)/.test(sqliteCode(error));
}

export function busy(path: string, holder: string, cause: unknown): ForewordError {
  return new ForewordError("BUSY", `The index ${path} is locked by ${holder}; try again when it is done.`, { cause });
}

/** SQLite keeps it beside the file itself, not beside a link to it. */
export function journalOf(path: string): string {
  return `${existsSync(path) ? realpathSync.native(path) : path}-journal`;
}

/** How undoing a write fails, when the file, its folder or the journal cannot be written. */
const CANNOT_UNDO = /^SQLITE_(READONLY_ROLLBACK|IOERR_DELETE|CANTOPEN)$/;

/** Our statements are fixed, so one that SQLite cannot make sense of means that the schema was hit. */
const DAMAGE = /^SQLITE_(CORRUPT|NOTADB|ERROR|TOOBIG|CONSTRAINT|IOERR_SHORT_READ)/;

/** What is wrong, if an error means that stored bytes are damaged. */
export function damageDetail(error: unknown): string | undefined {
  if (isDamage(error)) return error.message;
  return DAMAGE.test(sqliteCode(error)) ? `SQLite says "${(error as Error).message}"` : undefined;
}

/** Turns what SQLite or a decoder threw into a sentence about the index at `path`. Other errors pass unchanged. */
export function explain(error: unknown, path: string): unknown {
  // Only an error that has been explained already has a cause.
  if (error instanceof ForewordError && error.cause !== undefined) return error;
  const options = { cause: error };
  const detail = damageDetail(error);
  if (detail !== undefined) {
    const advice = '"foreword export --salvage" recovers what it can';
    return new ForewordError("DAMAGED", `The index ${path} is damaged (${detail}); ${advice}.`, options);
  }
  const code = sqliteCode(error);
  if (code === "") return error;
  if (isBusy(error)) return busy(path, "another writer", error);
  if (CANNOT_UNDO.test(code) && existsSync(journalOf(path))) {
    const cause = `the index, its folder or its journal ${journalOf(path)} is read-only`;
    const cure = "Open it once with permission to write there, or copy both files to another folder";
    const message = `A write to ${path} was interrupted, and cannot be undone because ${cause}. ${cure}.`;
    return new ForewordError("READ_ONLY", message, options);
  }
  if (code === "SQLITE_READONLY_DBMOVED") {
    return new ForewordError("CONFLICT", `${path} was moved, replaced or deleted while open; open it again.`, options);
  }
  if (code.startsWith("SQLITE_READONLY")) {
    return new ForewordError("READ_ONLY", `Cannot write to ${path}: the file or its folder is read-only.`, options);
  }
  if (code === "SQLITE_FULL" || code === "SQLITE_IOERR_WRITE") {
    const cause = "its disk is full, or refused the write";
    return new ForewordError("IO", `Cannot write to ${path}: ${cause}. The index is unchanged.`, options);
  }
  return new ForewordError("IO", `Cannot use ${path}: ${(error as Error).message}.`, options);
}
