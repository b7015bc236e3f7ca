// The public shapes of `stats` and `check`. They stand apart so that the package's types need none of SQLite's.
export type { ByteCounts, Stats } from "../../reader/stats.js";

/** The outcome of checking an index. */
export interface CheckReport {
  ok: boolean;
  documents: number;
  /** A line for each piece of damage found. */
  problems: string[];
}
