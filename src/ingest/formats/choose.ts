// Which format a file is in, from its name and its first characters.
import { EXTRACTED_FORMATS, type Format, KEEPABLE_FORMATS } from "../common/options.js";

const EXTENSIONS: Partial<Record<Format, string>> = {
  text: "txt text log rst",
  markdown: "md markdown mdown mkd mdx rmd qmd",
  html: "html htm xhtml",
  jsonl: "jsonl ndjson",
  json: "json",
  csv: "csv",
  tsv: "tsv tab",
  trec: "trec",
  pdf: "pdf",
  docx: "docx docm dotx",
  odt: "odt ott",
  pptx: "pptx pptm ppsx",
  odp: "odp",
  xlsx: "xlsx xlsm",
  ods: "ods",
  epub: "epub",
  rtf: "rtf",
  ipynb: "ipynb",
  eml: "eml emlx",
  mbox: "mbox mbx",
  mhtml: "mhtml mht",
};
/** These count only if the file begins like a zip file or a compound file: a .dot file may as well be for Graphviz. */
const CONTAINER_EXTENSIONS: Partial<Record<Format, string>> = {
  doc: "doc dot",
  xls: "xls xlt",
  msg: "msg oft",
  docx: "dotm",
  pptx: "potx potm ppsm ppt",
  xlsx: "xltx xltm",
  odt: "odm oth odf",
  odp: "otp odg otg",
  ods: "ots",
  zip: "zip",
};

function byExtension(lists: Partial<Record<Format, string>>): Map<string | undefined, Format> {
  const entries = Object.entries(lists) as [Format, string][];
  return new Map(entries.flatMap(([format, list]) => list.split(" ").map((name) => [name, format])));
}
const [BY_EXTENSION, CONTAINER_BY_EXTENSION] = [EXTENSIONS, CONTAINER_EXTENSIONS].map(byExtension);

/** Office's old binary formats begin with this, and so does a new file that has a password. */
export const COMPOUND_START = "\xd0\xcf\x11\xe0";
const ZIP_START = "PK\x03\x04";
const HTML_START = /^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype\s+html|html[\s>])/i;

export type ExtractedFormat = (typeof EXTRACTED_FORMATS)[number];

export function isExtracted(format: Format | undefined): format is ExtractedFormat {
  return EXTRACTED_FORMATS.some((name) => name === format);
}

export function canKeepExactly(format: Format | undefined): boolean {
  return KEEPABLE_FORMATS.some((name) => name === format);
}

export function extensionOf(path: string): string | undefined {
  return /[^/\\]\.([^./\\]+)$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[1];
}

export function formatByName(path: string): Format | undefined {
  return BY_EXTENSION.get(extensionOf(path));
}

export interface Guess {
  format: Format;
  /** False if the file may yet turn out to be plain text. */
  sure: boolean;
}

export interface Clues {
  path: string;
  /** The start of the file as text, of which only the ASCII is sure to be right. */
  sketch: string;
  /** False for a file that was found in a folder. */
  named: boolean;
  inMaildir?: boolean;
}

const MAIL_HEADER_LENGTH = 2 ** 15;

/** A note may begin with "From:" too, so without a name that says mail, it takes the headers of a real message. */
function mailFormat(given: string, isExpected: boolean): Format | undefined {
  const sketch = given.slice(0, MAIL_HEADER_LENGTH).replace(/\r\n?/g, "\n");
  const start = /^\s*(From [^\n]*\n)?[\w-]+:/.exec(sketch);
  if (start === null) return undefined;
  const headers = sketch.trimStart().split("\n\n", 1)[0];
  const has = (names: string) => new RegExp(`^(${names}):`, "im").test(headers);
  const isMail = /^From:.*(\n[ \t].*)?@/im.test(headers) && has("Date|Message-ID|MIME-Version|Received");
  return isExpected || isMail ? (start[1] ? "mbox" : "eml") : undefined;
}

function extractedFormat({ path, sketch, inMaildir }: Clues): Format | undefined {
  const [byName, extension] = [formatByName(path), extensionOf(path)];
  if (sketch.startsWith("%PDF-")) return "pdf";
  if (/^\s*\{\\rtf/.test(sketch) && (byName === undefined || isExtracted(byName))) return "rtf";
  // A single message may have kept the line that began it in a mailbox.
  if (byName === "eml" || inMaildir) return mailFormat(sketch.replace(/^\d+ *\r?\n/, ""), true) && "eml";
  if (byName === "mhtml") return mailFormat(sketch, true) && "mhtml";
  if (byName === "mbox") return mailFormat(sketch, true);
  if (isExtracted(byName)) return byName === "rtf" ? undefined : byName;
  const container = CONTAINER_BY_EXTENSION.get(extension);
  // One reader takes all the zipped documents and another all compound files, and they tell them apart.
  const isPackage = /^PK.*(\[Content_Types\]|_rels\/\.rels|mimetypeapplication\/)/s.test(sketch);
  if (sketch.startsWith(COMPOUND_START) && container !== "zip") return extension === undefined ? "doc" : container;
  if (container === "zip" && /^PK.{28}(\[Content_Types\]|mimetypeapplication\/)/s.test(sketch)) return "docx";
  if (sketch.startsWith(ZIP_START)) return extension === undefined ? (isPackage ? "docx" : undefined) : container;
  if (mayBeWebPage(path) && /^MIME-Version:/i.test(sketch)) return "mhtml";
  return extension === undefined || container === "msg" ? mailFormat(sketch, false) : undefined;
}

/** Word, Excel and many servers save web pages under these extensions. */
export const mayBeWebPage = (path: string): boolean => /^(doc|xls)$/.test(extensionOf(path) ?? "");

/** `splitting` is true if the user expects plain text, and `exact` if what is text is to be kept as it is. */
export function guessFormat(clues: Clues, { splitting = false, exact = false }): Guess {
  const { path, sketch, named } = clues;
  const byName = formatByName(path);
  const extracted = extractedFormat(clues);
  if (extracted !== undefined || isExtracted(byName)) {
    const isKept = (splitting || exact) && canKeepExactly(extracted);
    return { format: extracted === undefined || isKept ? "text" : extracted, sure: true };
  }
  if (byName === undefined && splitting) return { format: "text", sure: true };
  const start = sketch.slice(0, 4096).trimStart();
  // TREC collections come under every kind of name, .txt among them.
  if (/^<DOC>[\s\S]*<DOCNO>/i.test(start)) return { format: "trec", sure: true };
  if (byName === "trec" && !named) return { format: "text", sure: true };
  if (byName !== undefined) return { format: byName, sure: named };
  const isOfficePage =
    mayBeWebPage(path) && !exact && (HTML_START.test(start) || /^<(table|head|meta|body|div)\b/i.test(start));
  if (isOfficePage) return { format: "html", sure: true };
  if (!named && extensionOf(path) !== undefined) return { format: "text", sure: true };
  if (HTML_START.test(start)) return { format: "html", sure: true };
  if (!named) return { format: "text", sure: true };
  if (/^(\[\s*)?\{\s*"/.test(start)) return { format: "json", sure: extensionOf(path) === undefined };
  const header = /^[\w "-]{1,40}([,;\t][\w "-]{0,40})+[\r\n]/.exec(start)?.[0];
  if (header !== undefined && /\b(_?id|title)\b/i.test(header)) {
    return { format: header.includes("\t") ? "tsv" : "csv", sure: false };
  }
  return { format: "text", sure: true };
}
