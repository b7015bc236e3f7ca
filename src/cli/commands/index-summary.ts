// What `index` says when it is done.
import { counted, formatNumber } from "../../counting.js";
import type { AddFilesSummary, SkipReason } from "../../ingest/summary.js";

const NAMES_SHOWN = 5;

const SKIPS: Record<SkipReason, (count: number) => string> = {
  binary: (count) => counted(count, "binary file"),
  unreadable: (count) => counted(count, "unreadable file or folder", "unreadable files or folders"),
  special: (count) => counted(count, "device, pipe or socket", "devices, pipes or sockets"),
  loop: (count) => counted(count, "link loop"),
  linked: (count) => counted(count, "second link to a folder", "second links to folders"),
  index: () => "the index itself",
  hidden: (count) => `${counted(count, "hidden name")} (see --hidden)`,
  ignored: (count) => `${counted(count, "name")} ignored by .gitignore (see --no-ignore)`,
  excluded: (count) => `${counted(count, "name")} by --include or --exclude`,
};

/** The user asked for these to be left out, so their names are no news. */
const UNLISTED = ["hidden", "ignored", "excluded"];

function describeSkips(summary: AddFilesSummary): string[] {
  return Object.entries(SKIPS).flatMap(([reason, describe]) => {
    const paths = summary.skipped.filter((skip) => skip.reason === reason).map((skip) => skip.path);
    if (paths.length === 0) return [];
    if (UNLISTED.includes(reason)) return `Skipped ${describe(paths.length)}.`;
    const more = paths.length > NAMES_SHOWN ? " and more (--json lists all)" : "";
    return `Skipped ${describe(paths.length)}: ${paths.slice(0, NAMES_SHOWN).join(", ")}${more}.`;
  });
}

export function describeRun(summary: AddFilesSummary, db: string): string[] {
  const { indexed, replaced, removed, filesRead, filesUnchanged, duplicateIds, badRecords, documents } = summary;
  const parts = [
    `Indexed ${counted(indexed, "document")} from ${counted(filesRead, "file")}`,
    replaced > 0 && `${formatNumber(replaced)} replaced`,
    removed > 0 && `${formatNumber(removed)} removed`,
    filesUnchanged > 0 && `${counted(filesUnchanged, "file")} unchanged`,
    duplicateIds > 0 && counted(duplicateIds, "duplicate id"),
    badRecords > 0 && `${counted(badRecords, "bad record")} skipped`,
  ];
  return [
    ...describeSkips(summary),
    `${parts.filter(Boolean).join("; ")}. ${db} holds ${counted(documents, "document")}.`,
  ];
}
