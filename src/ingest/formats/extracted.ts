// The formats of which only the text is kept. Each one's reader is loaded when a file needs it.
import type { Document } from "../../base/document.js";
import { Rewindable } from "../common/bytes.js";
import { isWide } from "../encoding/codecs.js";
import { afterTitle, type Extract } from "../extract/extract.js";
import { blamingFile, broken, EXTRACT_LIMITS, mebibytes, pastLimit, TimeLimit, Unreadable } from "../extract/limits.js";
import { Workbook } from "../extract/workbook.js";
import type { ExtractedFormat } from "./choose.js";
import type { Batches, Entry, FileContents, Input } from "./reader.js";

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

async function extract(format: ExtractedFormat, input: Input): Promise<Extract | Workbook> {
  const bytes = await wholeFile(format === "eml" ? new Rewindable(mailBytes(input)) : input.bytes, input.size);
  const time = new TimeLimit();
  switch (format) {
    case "pdf": {
      const { readPdf } = await import("../extract/pdf/pdf.js");
      return blamingFile(() => readPdf(bytes, time, (clause) => input.note(`${input.label}: ${clause}.`)));
    }
    case "rtf": {
      const { readRtf } = await import("../extract/rtf.js");
      return blamingFile(() => time.run(() => readRtf(bytes)));
    }
    case "ipynb": {
      const { readNotebook } = await import("../extract/notebook.js");
      const json = await input.text.start(Number.POSITIVE_INFINITY);
      return blamingFile(() => time.run(() => readNotebook(json)));
    }
    case "eml": {
      const { readMessage } = await import("../extract/mail.js");
      return blamingFile(() => readMessage(bytes, input.options.encoding));
    }
    default: {
      const { readPackage } = await import("../extract/packages.js");
      return blamingFile(() => readPackage(bytes, time));
    }
  }
}

function toDocument(id: string, { title, text, meta }: Extract): Document {
  return { id, ...(title && { title }), text, ...(meta && Object.keys(meta).length > 0 && { meta }) };
}

/** A message that cannot be read is left out, so that it cannot keep the rest of a mailbox from being indexed. */
async function* readMailbox(input: Input): Batches<Entry> {
  const { id, label, options, note } = input;
  const [{ splitMailbox }, { readMessage }] = await Promise.all([
    import("../extract/mbox.js"),
    import("../extract/mail.js"),
  ]);
  let count = 0;
  for await (const { line, bytes: message } of splitMailbox(mailBytes(input))) {
    const messageId = `${id}#${++count}`;
    const result = await blamingFile(() => readMessage(message, options.encoding)).catch((error: unknown) => {
      if (!(error instanceof Unreadable)) throw error;
      note(`${label}, line ${line}: left out a message, because ${error.message}.`);
    });
    yield result ? [{ line, document: toDocument(messageId, result) }] : [];
  }
}

export async function readExtracted(format: ExtractedFormat, input: Input): Promise<FileContents> {
  if (format === "mbox") return { origin: { kind: "part", format }, entries: readMailbox(input) };
  let content = await extract(format, input);
  if (content instanceof Workbook) {
    const sheets = new (await import("./sheets.js")).SheetReader(content, input);
    if (sheets.hasTables) return { origin: { kind: "record", format }, entries: sheets.entries() };
    content = sheets.whole();
  }
  const document = toDocument(input.id, content);
  const body = format === "eml" ? undefined : afterTitle(content);
  const { pages, headings } = content;
  return { origin: { kind: "extract", format, pages, body }, headings, entries: [[{ line: 1, document }]] };
}
