// SQLite waits for a lock by blocking the thread.
import type { Database } from "better-sqlite3";

/** For a read, which is synchronous, and has to wait only while a writer copies its finished work in. */
export const READ_WAIT_MS = 120_000;
/** For a lock that is tried again after a pause. New readers are kept out for this long, so that quick ones drain. */
export const BRIEF_WAIT_MS = 50;

export function waitingAtMost<T>(db: Database, ms: number, lock: () => T): T {
  db.exec(`PRAGMA busy_timeout = ${ms}`);
  try {
    return lock();
  } finally {
    db.exec(`PRAGMA busy_timeout = ${READ_WAIT_MS}`);
  }
}
