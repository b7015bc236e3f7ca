// What `addFiles` returns. These types are public.

/** Why a file or folder was not read. Later releases may add reasons. */
export type SkipReason =
  "binary" | "unreadable" | "special" | "loop" | "linked" | "index" | "hidden" | "ignored" | "excluded";

export interface SkippedFile {
  path: string;
  reason: SkipReason;
}

/** What a call of `addFiles` did. `foreword index --json` prints the same, without `warnings`. */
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
  /** The records that `skipBad` left out. */
  badRecords: number;
  /** The documents that gave way to a later one with the same id. */
  duplicateIds: number;
  skipped: SkippedFile[];
  /** The files whose encoding had to be guessed. */
  guessed: { path: string; encoding: string }[];
  /** Sentences for the user: the first 20 of each kind, and then one that counts the rest. */
  warnings: string[];
}
