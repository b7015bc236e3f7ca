// Tells which files an index holds as an older reader left them.
import { EXTRACTED_FORMATS, type Format } from "../common/options.js";
import { formatByName, mayBeWebPage } from "../formats/choose.js";
import { extractedFrom, type Origin } from "../origin/origin.js";

/** Raise a format's number when its reader begins to find more. The others are at 0. */
export const READER_VERSIONS: Partial<Record<Format, number>> = {
  ...Object.fromEntries(EXTRACTED_FORMATS.map((format) => [format, 1])),
  html: 1,
  markdown: 1,
};

/** Stands for all the readers: a file that the last ones gave up on is tried again. */
export const ALL_READERS = JSON.stringify(READER_VERSIONS);

/** For a file that was stored as text, this is the format that its name suggests. */
export function formatOf(path: string, origin: Origin): Format | undefined {
  if (origin.kind !== undefined) return extractedFrom(origin);
  return mayBeWebPage(path) ? "html" : formatByName(path);
}

export function readerVersion(path: string, origin: Origin): number | undefined {
  const format = formatOf(path, origin);
  return format && READER_VERSIONS[format];
}
