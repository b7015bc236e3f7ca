// What the index remembers of the file that a document came from. This is a released format, set out in
// docs/input.md: add keys, and never change what one means.
import type { Metadata } from "../document.js";
import type { Patch } from "./encoding/patches.js";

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
  /** The file's documents, if not one. */
  count?: number;
  /** The records that were left out as bad, if any. */
  bad?: number;
  /** The reading options as JSON, if any were given. */
  options?: string;
};

export type Origin = Partial<FileStamp> & {
  /** What the document is of its file. Left out for a whole text file. */
  kind?: "html" | "part" | "record";
  /** The real path of the folder or file that was given. Left out for a pipe. */
  root?: string;
  /** The root's inode number and time of birth, which a move leaves alone. */
  inode?: string;
  /** The file's id, if that is not the document's. */
  file?: string;
  /** Counts how often the file has been read again. */
  revision?: number;
};

export function asOrigin(stored: Metadata | undefined): Origin | undefined {
  return stored as Origin | undefined;
}

/** Where a document came from, as messages say it. */
export function placeOf(origin: Origin): string {
  return origin.root ?? "standard input";
}

/** JSON has no undefined, and a key left out costs no bytes. */
export function toStored(origin: Origin): Metadata {
  return Object.fromEntries(Object.entries(origin).filter(([, value]) => value !== undefined)) as Metadata;
}
