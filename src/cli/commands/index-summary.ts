// What `index` says when it is done.
import { counted, formatNumber } from "../../counting.js";
import type { AddFilesSummary, SkippedFile, SkipReason } from "../../index.js";

const NAMES_SHOWN = 5;
const KEYS_SHOWN = 12;

const SKIPS: Record<SkipReason, (count: number) => string> = {
  binary: (count) => counted(count, "binary file"),
  broken: (count) => counted(count, "broken file"),
  encrypted: (count) => counted(count, "encrypted file"),
  scanned: (count) => counted(count, "scanned PDF"),
  limit: (count) => `${counted(count, "file")} over a limit`,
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

function describeSkips(skipped: SkippedFile[]): string[] {
  const lines = Object.entries(SKIPS).flatMap(([reason, describe]) => {
    const files = skipped.filter((skip) => skip.reason === reason && !skip.repeated);
    if (files.length === 0) return [];
    if (UNLISTED.includes(reason)) return `Skipped ${describe(files.length)}.`;
    const names = files.slice(0, NAMES_SHOWN).map(({ path, cause }) => (cause ? `${path} (${cause})` : path));
    const more = files.length > NAMES_SHOWN ? " and more (--json lists all)" : "";
    return `Skipped ${describe(files.length)}: ${names.join(", ")}${more}.`;
  });
  const repeated = skipped.filter((skip) => skip.repeated).length;
  return repeated === 0 ? lines : [...lines, `Skipped ${counted(repeated, "file")} as before (--json lists them).`];
}

function describeUnsearched(keys: string[], db: string): string[] {
  if (keys.length === 0) return [];
  const names = keys.slice(0, KEYS_SHOWN).join(", ") + (keys.length > KEYS_SHOWN ? " and more" : "");
  const flag = `--field ${/^[\w.-]+$/.test(keys[0]) ? keys[0] : "KEY"}`;
  return [
    `Stored but not searched: ${names}. To search one, give ${flag} (or --field '*' for all) ` +
      `when you create an index, or run: foreword compact ${db} ${flag}`,
  ];
}

function describeOriginals(count: number): string[] {
  if (count === 0) return [];
  const files = `${counted(count, "file")}, not the ${count === 1 ? "original" : "originals"}`;
  return [`The index keeps only the text of ${files}. --exact stores mail, RTF and notebooks as they are.`];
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
    ...describeSkips(summary.skipped),
    ...describeUnsearched(summary.unsearched, db),
    ...describeOriginals(summary.filesAsText),
    `${parts.filter(Boolean).join("; ")}. ${db} holds ${counted(documents, "document")}.`,
  ];
}
