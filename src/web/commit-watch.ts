// A commit waits until no other process is reading, and SQLite holds one read lock for all the threads of a process.
// Workers whose reads overlap would never let it go, so the server looks for the journal that a commit writes first.
import { realpathSync, statSync } from "node:fs";

const EVERY_MS = 250;
/** An older journal was left by a writer that died, or is that of one which has long had the file to itself. */
const RECENT_MS = 30_000;

/** A test for whether a writer seems to be waiting. It looks at the disk, and says yes, at most every `EVERY_MS`. */
export function watchForCommits(path: string): () => boolean {
  let nextLook = 0;
  return () => {
    if (performance.now() < nextLook) return false;
    nextLook = performance.now() + EVERY_MS;
    try {
      const journal = statSync(`${realpathSync.native(path)}-journal`, { throwIfNoEntry: false });
      return journal !== undefined && Math.abs(Date.now() - journal.mtimeMs) < RECENT_MS;
    } catch {
      // The index is gone, which the next request will report.
      return false;
    }
  };
}
