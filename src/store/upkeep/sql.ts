// Offers the lexicon and the documents, which are stored as compressed blocks, to SQL as virtual tables.
import type { Database } from "better-sqlite3";
import { ForewordError } from "../../base/errors.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { listWords, type WordEntry } from "../../reader/word-list.js";
import { connect, IN_MEMORY } from "../sqlite/database.js";
import type { Store } from "../store.js";

export interface SqlResult {
  columns: string[];
  /** Integers come as bigints, so that none is rounded. */
  rows: unknown[][];
}

export function runSql(store: Store, sql: string): Promise<SqlResult> {
  return store.freeze().use((snapshot) => {
    // The statement never sees the index's own file.
    const db = connect(IN_MEMORY);
    try {
      defineTables(db, snapshot, /\btext\b/i.test(sql));
      const statement = db.prepare(sql);
      if (!statement.reader || !statement.readonly) {
        throw new ForewordError("READ_ONLY", "SQL can only read an index; use a SELECT statement.");
      }
      return {
        columns: statement.columns().map(({ name }) => name),
        rows: statement.raw().safeIntegers().all() as unknown[][],
      };
    } catch (error) {
      if (error instanceof ForewordError) throw error;
      throw new ForewordError("BAD_INPUT", `The SQL cannot be run: ${(error as Error).message}.`, { cause: error });
    } finally {
      db.close();
    }
  });
}

/** A virtual table cannot tell which columns are wanted, so the text is there only for a statement that names it. */
function defineTables(db: Database, snapshot: Snapshot, withText: boolean): void {
  let words: WordEntry[] | undefined;
  db.table("lexicon", {
    columns: ["word", "term", "occurrences", "documents"],
    *rows() {
      words ??= listWords(snapshot);
      for (const { word, term, occurrences, documents } of words)
        yield [word, term, BigInt(occurrences), BigInt(documents)];
    },
  });
  db.table("documents", {
    columns: ["id", "title", "words", "meta", ...(withText ? ["text"] : [])],
    *rows() {
      for (const live of snapshot.segments) {
        const { segment } = live;
        for (const document of live.documents()) {
          const { title, text } = segment.fields(document);
          const meta = segment.metas.of(document);
          const words = BigInt((title?.wordCount ?? 0) + text.wordCount);
          const row = [segment.ids.of(document), title?.text() ?? null, words, meta ? JSON.stringify(meta) : null];
          yield withText ? [...row, text.text()] : row;
        }
      }
    },
  });
}
