// The table of schema/notes.sql. Losing a note loses no document, so notes have no checksums and are not merged.
import type { Database } from "better-sqlite3";
import notesSchema from "../../../schema/notes.sql";

export class Notes {
  private readonly changes = new Map<string, string | undefined>();

  constructor(private readonly db: Database) {}

  get areChanged(): boolean {
    return this.changes.size > 0;
  }

  get(key: string): string | undefined {
    return this.changes.has(key) ? this.changes.get(key) : this.stored(key);
  }

  set(key: string, value: string | undefined): void {
    if (value === this.stored(key)) this.changes.delete(key);
    else this.changes.set(key, value);
  }

  /** Inside the caller's SQLite transaction. */
  apply(): void {
    if (!this.areChanged) return;
    this.db.exec(notesSchema);
    for (const [key, value] of this.changes) {
      if (value === undefined) this.db.prepare("DELETE FROM notes WHERE key = ?").run(key);
      else this.db.prepare("INSERT OR REPLACE INTO notes VALUES (?, ?)").run(key, value);
    }
  }

  private stored(key: string): string | undefined {
    if (!this.db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'notes'").get()) return undefined;
    const value = this.db.prepare("SELECT value FROM notes WHERE key = ?").pluck().get(key);
    return typeof value === "string" ? value : undefined;
  }
}
