// What the index remembers of the file that a document came from. This is a released format, set out in
// docs/format.md: add keys, and never change what one means.
import type { Metadata } from "../../base/document.js";
import type { Format } from "../common/options.js";
import type { Patch } from "../encoding/patches.js";

/** How to turn a whole text file's document back into its bytes. Each key is left out when it has nothing to say. */
export type Recipe = {
  encoding?: string;
  bom?: true;
  gzip?: true;
  patches?: Patch[];
};

/** Carried by the last document of a file, since only then is all of it known. */
export type FileStamp = Recipe & {
  hash: string;
  size?: number;
  /** The later of the file's modification and change times; left out if too recent to trust. */
  time?: number;
  /** The file's inode number. Another file that takes its place may have the same size and time. */
  fileInode?: number;
  /** The file's documents, if not one. */
  count?: number;
  /** The records that were left out as bad, if any. */
  bad?: number;
  /** The reading options as JSON, if any were given. */
  options?: string;
  /** The version of the reader of the file's format, if not 0. */
  reader?: number;
};

export type Origin = Partial<FileStamp> & {
  /** What the document is of its file. Left out for a whole text file; "extract" is the text of a PDF or the like. */
  kind?: "html" | "extract" | "part" | "record";
  /** The file's format, if only its text is kept and it is not HTML. */
  format?: Format;
  /** Stands in for the extension of a file whose name a program made up. */
  type?: string;
  /** The file's modification time when it was read, in whole seconds since 1970. */
  modified?: number;
  /** The offset in the text at which each page or slide starts. */
  pages?: number[];
  /** The offset at which the text after front matter and a leading title starts. */
  body?: number;
  /** The headings; see base/headings.ts. */
  outline?: Metadata;
  /** Where the site's name starts in the title, with the separator before it. */
  siteAt?: number;
  /** What the file's path below the root follows in its URL. For a file that was given by itself, the whole URL. */
  base?: string;
  /** How many of the id's parts between slashes are the root's name, if not one. */
  depth?: number;
  /** The real path of the folder or file that was given. Left out for a pipe. */
  root?: string;
  /** The root's inode number and time of birth, which a move leaves alone. */
  inode?: string;
  /** The file's id, if that is not the document's. */
  file?: string;
  /** Marks the first record or part of a file in a folder. A search for the file's name finds this one. */
  first?: true;
  /** On the first row of a sheet, its name. A search for that name finds this row. */
  sheet?: string;
  /** Counts how often the file has been read again. */
  revision?: number;
};

export function asOrigin(stored: Metadata | undefined): Origin | undefined {
  return stored as Origin | undefined;
}

/** Whether the document is a whole text file, which can be given back byte for byte. */
export function isExactCopy(origin: Origin | undefined): origin is Origin & FileStamp {
  return origin?.hash !== undefined && origin.kind === undefined;
}

/** The format of the document's file, if the index has only its text and therefore cannot give it back. */
export function extractedFrom(origin: Origin | undefined): Format | undefined {
  return origin?.kind === "html" ? "html" : origin?.format;
}

/** Where a document came from, as messages say it. */
export function placeOf(origin: Origin): string {
  return origin.root ?? "standard input";
}

/** JSON has no undefined, and a key left out costs no bytes. */
export function toStored(origin: Origin): Metadata {
  return Object.fromEntries(Object.entries(origin).filter(([, value]) => value !== undefined)) as Metadata;
}
