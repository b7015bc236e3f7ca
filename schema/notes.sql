-- What a writer wants to remember that belongs to no document, such as the skipped files that it has already named.
-- The table is made on first use, so an index without notes does not pay a page for it. No search reads it.
CREATE TABLE IF NOT EXISTS notes (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL
) WITHOUT ROWID;
