// What a run of indexing did, and what the user should know about it.
import { formatNumber } from "../counting.js";
import type { AddFilesSummary, SkippedFile } from "./summary.js";

/** So that a file of a million bad records costs neither memory nor a million lines. */
const WARNINGS_OF_A_KIND = 20;

export type WarningKind = "bad" | "duplicate" | "encoding" | "layout" | "folder";

export class Report {
  /** Documents in the index before the run. */
  before = 0;
  /** Documents read and added, counting those that replaced others. */
  indexed = 0;
  removed = 0;
  filesRead = 0;
  filesUnchanged = 0;
  readonly skipped: SkippedFile[] = [];
  readonly guessed: { path: string; encoding: string }[] = [];
  /** The first few of each kind. */
  readonly warnings: string[] = [];
  readonly warningCounts: Record<WarningKind, number> = { bad: 0, duplicate: 0, encoding: 0, layout: 0, folder: 0 };

  warn(kind: WarningKind, message: string): void {
    if (++this.warningCounts[kind] <= WARNINGS_OF_A_KIND) this.warnings.push(message);
  }

  /** `replaced` counts the documents that took the place of another, from this run or an earlier one. */
  summary(replaced: number): AddFilesSummary {
    const { before, indexed, removed, filesRead, filesUnchanged, skipped, guessed, warningCounts } = this;
    const warnings = [...this.warnings];
    const leftOut = Object.values(warningCounts).reduce((sum, count) => sum + count, 0) - warnings.length;
    if (leftOut > 0) warnings.push(`Warnings like these that are not shown: ${formatNumber(leftOut)}.`);
    return {
      documents: before + indexed - replaced - removed,
      indexed,
      replaced: replaced - warningCounts.duplicate,
      removed,
      filesRead,
      filesUnchanged,
      badRecords: warningCounts.bad,
      duplicateIds: warningCounts.duplicate,
      skipped,
      guessed,
      warnings,
    };
  }
}
