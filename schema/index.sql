-- A Foreword index. docs/format.md describes the blobs.
--
-- A row for each word or document would cost more than all the postings, so SQLite holds only large blobs, and
-- `foreword sql` offers `lexicon` and `documents` as virtual tables.

PRAGMA application_id = 1180127812; -- "FWRD" in ASCII
PRAGMA user_version = 2;

-- The language, the searched fields, the segments in order, and their deleted documents. Everything depends on it, so it
-- is there twice.
CREATE TABLE manifest (
  copy INTEGER PRIMARY KEY,
  data BLOB NOT NULL
);

-- The bytes of the segments, cut so that a row fills exactly two pages. id = segment * 2^24 + number of the chunk.
CREATE TABLE chunks (
  id INTEGER PRIMARY KEY,
  data BLOB NOT NULL
);
