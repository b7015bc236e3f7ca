// What the readers of all formats share.
import type { Document } from "../../base/document.js";
import type { Heading } from "../../base/headings.js";
import type { Rewindable } from "../common/bytes.js";
import type { ReadOptions } from "../common/options.js";
import type { Decoding } from "../encoding/decoding.js";
import type { Origin } from "../origin/origin.js";
import type { RoleOptions } from "./fields.js";

export type ReadSettings = ReadOptions & RoleOptions;

export interface Input {
  /** The file's id, from which documents without ids of their own take theirs. */
  id: string;
  /** The file as messages name it. */
  label: string;
  /** On the disk, if it is known. */
  size?: number;
  bytes: Rewindable;
  text: Decoding;
  options: ReadSettings;
  /** True if nobody said that the file holds records, so that it is read as text unless it clearly does. */
  tentative: boolean;
  note(message: string): void;
}

/** Something that cannot be read, and why, as a clause. */
export interface Problem {
  line: number;
  problem: string;
}

/** Where a document's pages, its body and its sections start, and which sheet starts with it. */
export type Structure = Pick<Origin, "pages" | "body" | "sheet"> & { headings?: Heading[] };

/** `structure` is for a member of an archive, or a row. That of a whole file is in its `FileContents`. */
export type Entry = { line: number; document: Document; structure?: Structure } | Problem;

/** A JSON object or a table's row, before its fields are given their roles. */
export type Row = { line: number; fields: Record<string, unknown> } | Problem;

/** Readers hand things on a chunk's worth at a time, because an await for each would show in the build time. */
export type Batches<T> = AsyncGenerator<T[]>;

export interface FileContents {
  /** What the origins of the documents say about the way the file was read. */
  origin: Origin;
  /** Only for a file that is one document. They may come in any order. */
  headings?: Heading[];
  entries: AsyncIterable<Entry[]> | Iterable<Entry[]>;
}

/** Thrown by a reader of a tentative input, before its first document. */
export class NotDocuments extends Error {}
