// What `addFiles` returns. These types are public.
import type { Format } from "./options.js";

/** Why a file or folder was not read. Later releases may add reasons. */
export type SkipReason =
  | "binary"
  | "broken"
  | "encrypted"
  | "scanned"
  | "limit"
  | "unreadable"
  | "special"
  | "loop"
  | "linked"
  | "index"
  | "hidden"
  | "ignored"
  | "excluded"
  | "noindex";

export interface SkippedFile {
  path: string;
  reason: SkipReason;
  /** A clause such as "it needs a password", if this call tried to read the file. */
  cause?: string;
  /** The last call for the same folder skipped it too, for the same reason. */
  repeated?: true;
}

/** What a call of `addFiles` did. `foreword index --json` prints these figures too. */
export interface AddFilesSummary {
  /** The documents that the index holds now. */
  documents: number;
  /** The documents that were read and added, including those that replaced others. */
  indexed: number;
  /** The documents of earlier calls whose ids were added again. */
  replaced: number;
  /** The documents that `prune` removed. */
  removed: number;
  filesRead: number;
  filesUnchanged: number;
  /** Counts, by format, the files read of which the index keeps the text and not the original: `{ pdf: 2 }`. */
  textOnly: { [format in Format]?: number };
  /** The records that `skipBad` left out. */
  badRecords: number;
  /** The documents that gave way to a later one with the same id. */
  duplicateIds: number;
  skipped: SkippedFile[];
  /** The files whose encoding had to be guessed. */
  guessed: { path: string; encoding: string }[];
  /** The keys or columns of the records read that are stored but not searched. The option `fields` searches them. */
  unsearched: string[];
  /** Sentences for the user: the first 20 of each kind, and then one that counts the rest. */
  warnings: string[];
}
