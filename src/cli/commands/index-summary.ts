// What `index` says when it is done.
import { counted, formatNumber } from "../../base/format-number.js";
import type { AddFilesSummary, FieldWeights, SkippedFile, SkipReason } from "../../index.js";
import { fieldFlags, shellWord } from "../../ingest/common/flags.js";
import { KEEPABLE_FORMATS } from "../../ingest/common/options.js";

const NAMES_SHOWN = 5;
const KEYS_SHOWN = 12;
const KEYS_ADVISED = 4;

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
  noindex: (count) => `${counted(count, "page")} marked noindex`,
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

function describeUnsearched(keys: string[], db: string, fields: FieldWeights): string[] {
  if (keys.length === 0) return [];
  const names = keys.slice(0, KEYS_SHOWN).join(", ") + (keys.length > KEYS_SHOWN ? " and more" : "");
  const wanted = keys.length > KEYS_ADVISED && !("*" in fields) ? ["*"] : keys.slice(0, KEYS_ADVISED);
  const flags = fieldFlags(wanted, fields);
  return [`Stored but not searched: ${names}. To search them too: foreword compact ${shellWord(db)} ${flags}`];
}

function describeOriginals(textOnly: AddFilesSummary["textOnly"]): string[] {
  const counts = Object.entries(textOnly).sort(([, a], [, b]) => b - a);
  if (counts.length === 0) return [];
  const files = counted(
    counts.reduce((sum, [, count]) => sum + count, 0),
    "file",
  );
  const formats = counts.map(([format, count]) => `${formatNumber(count)} ${format}`).join(", ");
  const hasKeepable = KEEPABLE_FORMATS.some((format) => format in textOnly);
  const advice = hasKeepable ? " --exact stores mail, RTF and notebooks as they are." : "";
  return [`The index keeps the text and not the original of ${files} (${formats}).${advice}`];
}

/** What `--json` prints. The two keys that most runs have no use for are left out when they are empty. */
export function figuresOf({ warnings: _, skipped, textOnly, unsearched, ...counts }: AddFilesSummary): object {
  return {
    ...counts,
    skipped: skipped.map(({ path, reason, cause }) => ({ path, reason, cause })),
    textOnly: Object.keys(textOnly).length > 0 ? textOnly : undefined,
    unsearched: unsearched.length > 0 ? unsearched : undefined,
  };
}

export function describeRun(summary: AddFilesSummary, db: string, fields: FieldWeights): string[] {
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
    ...describeUnsearched(summary.unsearched, db, fields),
    ...describeOriginals(summary.textOnly),
    `${parts.filter(Boolean).join("; ")}. ${db} holds ${counted(documents, "document")}.`,
  ];
}
