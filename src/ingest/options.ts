// Every start of the command loads this file, so it imports nothing.

export const FORMATS = ["text", "markdown", "html", "jsonl", "json", "csv", "tsv", "trec"] as const;
export const SPLITS = ["lines", "paragraphs"] as const;

export type Format = (typeof FORMATS)[number];
export type Split = (typeof SPLITS)[number];

/** As the id field, numbers the records instead. */
export const NUMBERED = "#";

export interface FieldOptions {
  idField?: string;
  titleField?: string;
  textField?: string[];
}

/** How a file becomes documents. A file is read again when these differ from last time. */
export interface ReadOptions extends FieldOptions {
  format?: Format;
  encoding?: string;
  split?: Split;
}

/** Which files of a folder are read. */
export interface WalkOptions {
  include?: string[];
  exclude?: string[];
  hidden?: boolean;
  /** False turns .gitignore off. */
  ignore?: boolean;
}

export interface IngestOptions extends ReadOptions, WalkOptions {
  /** Stands in for the input's own name at the start of ids. */
  name?: string;
  /** Treats any earlier input of the same name as this one. */
  replace?: boolean;
  prune?: boolean;
  skipBad?: boolean;
}
