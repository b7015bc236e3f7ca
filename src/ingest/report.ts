// What a run of indexing did, and what the user should know about it.
import type { SkipReason } from "./source.js";

/** So that a file of a million bad records costs neither memory nor a million lines. */
const WARNINGS_OF_A_KIND = 20;

export type WarningKind = "bad" | "duplicate" | "encoding" | "layout" | "folder";

export class Report {
  /** Documents in the index before the run. */
  before = 0;
  /** Documents read and added, counting those that replaced others. */
  indexed = 0;
  /** Documents of earlier runs whose ids were added again. */
  replaced = 0;
  removed = 0;
  filesRead = 0;
  filesUnchanged = 0;
  readonly skipped: { path: string; reason: SkipReason }[] = [];
  readonly guessed: { path: string; encoding: string }[] = [];
  /** The first few of each kind. */
  readonly warnings: string[] = [];
  readonly warningCounts: Record<WarningKind, number> = { bad: 0, duplicate: 0, encoding: 0, layout: 0, folder: 0 };

  warn(kind: WarningKind, message: string): void {
    if (++this.warningCounts[kind] <= WARNINGS_OF_A_KIND) this.warnings.push(message);
  }

  /** Documents in the index after the run. */
  get after(): number {
    return this.before + this.indexed - this.warningCounts.duplicate - this.replaced - this.removed;
  }

  get warningsLeftOut(): number {
    return Object.values(this.warningCounts).reduce((sum, count) => sum + count, 0) - this.warnings.length;
  }
}
