// What a run of indexing did, and what the user should know about it.

import type { Metadata } from "../../base/document.js";
import type { FieldSet } from "../../base/fields.js";
import { formatNumber } from "../../base/format-number.js";
import type { Format } from "../common/options.js";
import type { AddFilesSummary, SkippedFile } from "../common/summary.js";
import { isSearched } from "../formats/fields.js";
import { Duplicates } from "./duplicates.js";

/** So that a file of a million bad records costs neither memory nor a million lines. */
const WARNINGS_OF_A_KIND = 20;

/** Records may make up keys as they go. */
const UNSEARCHED_KEYS = 100;

export type WarningKind = "bad" | "duplicate" | "empty" | "encoding" | "layout" | "folder";

export class Report {
  /** Documents in the index before the run. */
  before = 0;
  /** Documents read and added, counting those that replaced others. */
  indexed = 0;
  removed = 0;
  filesRead = 0;
  filesUnchanged = 0;
  private readonly textOnly: AddFilesSummary["textOnly"] = {};
  readonly skipped: SkippedFile[] = [];
  readonly guessed: { path: string; encoding: string }[] = [];
  readonly duplicates = new Duplicates();
  private readonly keys = new Set<string>();
  /** The first few of each kind. */
  private readonly warnings: string[] = [];
  private readonly warningCounts: Record<WarningKind, number> = {
    bad: 0,
    duplicate: 0,
    empty: 0,
    encoding: 0,
    layout: 0,
    folder: 0,
  };

  warn(kind: WarningKind, message: string): void {
    if (++this.warningCounts[kind] <= WARNINGS_OF_A_KIND) this.warnings.push(message);
  }

  noteTextOnly(format: Format): void {
    this.textOnly[format] = (this.textOnly[format] ?? 0) + 1;
  }

  noteKeys(meta: Metadata): void {
    for (const key in meta) if (this.keys.size < UNSEARCHED_KEYS) this.keys.add(key);
  }

  /** Call it once. `replaced` counts the documents that took the place of another, from this run or an earlier one. */
  summary(replaced: number, searched: FieldSet | undefined): AddFilesSummary {
    const { before, indexed, removed, duplicates, warnings, warningCounts } = this;
    for (const warning of duplicates.warnings()) this.warn("duplicate", warning);
    const leftOut = Object.values(warningCounts).reduce((sum, count) => sum + count, 0) - warnings.length;
    if (leftOut > 0) warnings.push(`Warnings like these that are not shown: ${formatNumber(leftOut)}.`);
    return {
      documents: before + indexed - replaced - removed,
      indexed,
      replaced: replaced - duplicates.fresh,
      removed,
      filesRead: this.filesRead,
      filesUnchanged: this.filesUnchanged,
      textOnly: this.textOnly,
      badRecords: warningCounts.bad,
      duplicateIds: duplicates.count,
      skipped: this.skipped,
      guessed: this.guessed,
      unsearched: [...this.keys].filter((key) => !isSearched(key, searched)),
      warnings,
    };
  }
}
