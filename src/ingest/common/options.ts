// Every start of the command loads this file, so it imports nothing.

/** These are text files themselves, so `exact` can store them as they are. */
export const KEEPABLE_FORMATS = ["rtf", "ipynb", "eml", "mbox", "mhtml"] as const;
/** Of these, only the text is kept. */
export const EXTRACTED_FORMATS = [
  ...(["pdf", "docx", "doc", "odt", "pptx", "odp", "xlsx", "xls", "ods", "epub", "msg", "zip"] as const),
  ...KEEPABLE_FORMATS,
] as const;
export const FORMATS = [
  "text",
  "markdown",
  "html",
  "jsonl",
  "json",
  "csv",
  "tsv",
  "trec",
  ...EXTRACTED_FORMATS,
] as const;
export const SPLITS = ["lines", "paragraphs"] as const;

export type Format = (typeof FORMATS)[number];
export type Split = (typeof SPLITS)[number];

/** As the id field, numbers the records instead. */
export const NUMBERED = "#";

export interface FieldOptions {
  /** The field or column that holds a record's id. "#" numbers the records instead. */
  idField?: string;
  /** The field or column that holds a record's title. */
  titleField?: string;
  /** The fields or columns that hold a record's text. They are joined. */
  textField?: string[];
}

/** How a file becomes documents. A file is read again when these differ from last time. */
export interface ReadOptions extends FieldOptions {
  /** Reads every file in this format. By default, a file's name and first bytes decide. */
  format?: Format;
  /** The encoding of text files, such as "windows-1251". By default it is detected. */
  encoding?: string;
  /** Makes a document of each line or paragraph of a text file. */
  split?: Split;
  /** Stores mail, RTF and notebooks exactly as they are, instead of their text. */
  exact?: boolean;
  /** Keeps the menus and footers of HTML pages. */
  keepMenus?: boolean;
  /**
   * Where the folder is published, such as "https://example.org/docs/" or "/docs/". Hits then have a `url`, and pages
   * that say `noindex` are left out.
   */
  baseUrl?: string;
}

/** Which files of a folder are read. */
export interface WalkOptions {
  /** Globs. Only files that match one are read. */
  include?: string[];
  /** Globs. Files and folders that match one are left out. */
  exclude?: string[];
  /** Also reads names that begin with a dot. */
  hidden?: boolean;
  /** False also reads what .gitignore lists. */
  ignore?: boolean;
}

/** The options of `addFiles`. Each flag of `foreword index` has the same name: `--skip-bad` is `skipBad`. */
export interface AddFilesOptions extends ReadOptions, WalkOptions {
  /** Begins ids with this instead of the input's own name. */
  name?: string;
  /** Takes over the documents of another folder or file of the same name. */
  replace?: boolean;
  /** Removes the documents whose files or records are gone from these inputs. */
  prune?: boolean;
  /** Leaves out bad records instead of failing. */
  skipBad?: boolean;
  /** Reads every file again, even if it has not changed. */
  reread?: boolean;
  /** Called often, with the bytes read so far and the bytes of all the files. */
  onProgress?: (done: number, total: number) => void;
  /** @internal Hears of each folder before it is listed, with a test for the names in it whose changes matter. */
  onFolder?: (path: string, matters: (name: string) => boolean) => void;
}
