// The formats of which only the text is kept, as documents.
import type { Document } from "../../base/document.js";
import { Rewindable } from "../common/bytes.js";
import { isWide } from "../encoding/codecs.js";
import { afterTitle, asTitle, type Extract, joinParagraphs } from "../extract/extract.js";
import { asUnreadable, broken, EXTRACT_LIMITS, mebibytes, pastLimit, unknownFormat } from "../extract/limits.js";
import { Workbook } from "../extract/office/workbook.js";
import type { ExtractedFormat } from "./choose.js";
import { extractFrom } from "./extractors.js";
import { FileContext } from "./inner-files.js";
import type { Batches, Entry, FileContents, Input } from "./reader.js";

/** Leaves room in an id for the archive's own. */
const MEMBER_PATH_LENGTH = 500;

/** Mail as its parser takes it: not in UTF-16, with no byte-order mark, and not with CR alone for a line end. */
async function* mailBytes({ bytes, text }: Input): AsyncGenerator<Buffer> {
  const endsInReturn = !(await text.sketch()).includes("\n");
  for await (const piece of text.bom || isWide(text.encoding ?? "") ? text : bytes) {
    const chunk = typeof piece === "string" ? Buffer.from(piece) : piece;
    yield endsInReturn ? Buffer.from(chunk.toString("latin1").replaceAll("\r", "\n"), "latin1") : chunk;
  }
}

async function wholeFile(bytes: Rewindable, size = 0): Promise<Buffer> {
  const limit = EXTRACT_LIMITS.fileBytes;
  const whole = size > limit ? undefined : await bytes.head(limit + 1);
  if (whole === undefined || whole.length > limit) throw pastLimit(`it is larger than ${mebibytes(limit)}`);
  if (whole.length === 0) throw broken("it is empty");
  return whole;
}

function contextOf({ label, options, note }: Input, place = label): FileContext {
  return new FileContext((clause) => note(`${place}: ${clause}.`), options.encoding);
}

function toDocument(id: string, { title, text, meta }: Extract): Document {
  return { id, ...(title && { title }), text, ...(meta && Object.keys(meta).length > 0 && { meta }) };
}

/** A message that cannot be read is left out, so that it cannot keep the rest of a mailbox from being indexed. */
async function* readMailbox(input: Input): Batches<Entry> {
  const { splitMailbox } = await import("../extract/mail/mbox.js");
  for await (const { number, line, bytes } of splitMailbox(mailBytes(input))) {
    const context = contextOf(input, `${input.label}, line ${line}`);
    const message = await extractFrom("eml", bytes, context).catch((error: unknown) => {
      context.note(`left out a message, because ${asUnreadable(error).message}`);
    });
    if (!message || message instanceof Workbook) yield [];
    else
      yield [
        { line, document: toDocument(`${input.id}#${number}`, message), structure: { headings: message.headings } },
      ];
  }
}

/** Each member is a document, whose id goes on from the archive's as if that were a folder. */
async function* readArchive(bytes: Buffer, input: Input): Batches<Entry> {
  const ids = new Set<string>();
  const context = contextOf(input);
  for await (const { path, content } of context.members(bytes)) {
    const wanted = input.id + path.slice(0, MEMBER_PATH_LENGTH);
    const id = ids.has(wanted) ? `${wanted}~${ids.size + 1}` : wanted;
    ids.add(id);
    // A search finds a file by its name, so a member's is its title or its last line.
    const name = path.includes("#") && content.meta ? "" : path.slice(path.lastIndexOf("/") + 1);
    const named = content.title ? { text: joinParagraphs([content.text, name]) } : { title: asTitle(name) };
    const headings = content.headings?.map((heading) => ({ ...heading, anchor: undefined }));
    const structure = { pages: content.pages, body: content.meta ? undefined : afterTitle(content), headings };
    yield [{ line: 1, document: toDocument(id, { ...content, ...named }), structure }];
  }
  if (ids.size === 0) throw context.failure ?? unknownFormat();
}

export async function readExtracted(format: ExtractedFormat, input: Input): Promise<FileContents> {
  if (format === "mbox") return { origin: { kind: "part", format }, entries: readMailbox(input) };
  const isMail = format === "eml" || format === "mhtml";
  const bytes = await wholeFile(isMail ? new Rewindable(mailBytes(input)) : input.bytes, input.size);
  if (format === "zip") return { origin: { kind: "part", format }, entries: readArchive(bytes, input) };
  let content = await extractFrom(format, bytes, contextOf(input));
  if (content instanceof Workbook) {
    const sheets = new (await import("./sheets.js")).SheetReader(content, input);
    if (sheets.hasTables) return { origin: { kind: "record", format }, entries: sheets.entries() };
    content = sheets.whole();
  }
  const document = toDocument(input.id, content);
  const body = content.meta ? undefined : afterTitle(content);
  const { pages, headings } = content;
  return { origin: { kind: "extract", format, pages, body }, headings, entries: [[{ line: 1, document }]] };
}
