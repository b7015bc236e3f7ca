// An Outlook item: a message, a meeting or a contact.
import { decompressRTF } from "@kenjiuno/decompressrtf";
import library, { type FieldsData } from "@kenjiuno/msgreader";
import { decodeAll } from "../../encoding/decoding.js";
import { codePageName } from "../code-pages.js";
import { innerFile, type ReadContext, unlessBroken } from "../context.js";
import { type Extract, joinParagraphs } from "../extract.js";
import { broken } from "../limits.js";
import { extractOf, type Person } from "./message.js";

/** The package is CommonJS, whose default export some loaders unwrap and others do not. */
const MsgReader = library.default ?? library;
/** What a meeting or a contact shows besides its subject and its body. */
const DETAILS =
  /^(apptLocation|companyName|department.*|title|postalAddress|workAddress|email1EmailAddress|.*(Telephone|Fax)Number|businessHomePage)$/;
/** No code of compressed RTF stands for more than this many times its size. */
const RTF_GROWTH = 9;

/** The first that is a string. A field has whatever type the file gives it. */
function firstText(...values: unknown[]): string | undefined {
  return values.find((value) => typeof value === "string");
}

/** Exchange's own addresses, such as /O=FIRM/CN=ANN, mean nothing to a reader. */
function personOf(name: unknown, ...given: unknown[]): Person {
  const address = given.map((value) => firstText(value)).find((text) => text?.includes("@") && !text.startsWith("/"));
  return { name: name === address ? undefined : firstText(name), address };
}

async function richText({ compressedRtf }: FieldsData, context: ReadContext): Promise<string> {
  if (compressedRtf === undefined) return "";
  const { allowance } = context;
  allowance.spend(RTF_GROWTH * compressedRtf.length);
  const stated = Buffer.from(compressedRtf).readUInt32LE(0);
  if (stated > compressedRtf.length) throw broken("it is cut short");
  const rtf = allowance.time.run(() => Uint8Array.from(decompressRTF(Array.from(compressedRtf))));
  return (await context.readInner(innerFile("body.rtf", rtf))).text;
}

/** Call it only for a compound file that has been opened without an error. */
export async function readMsg(bytes: Buffer, context: ReadContext): Promise<Extract> {
  const { time } = context.allowance;
  const open = (ansiEncoding: string) => {
    const reader = new MsgReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    reader.parserConfig = { ansiEncoding };
    return { reader, fields: time.run(() => reader.getFileData()) };
  };
  // Old items are not in Unicode, and name their code page among their fields.
  const first = open(context.encoding ?? "cp1252");
  const encoding = codePageName(first.fields.messageCodepage) ?? codePageName(first.fields.internetCodepage);
  const { reader, fields } = encoding === undefined || encoding === "utf8" ? first : open(encoding);
  if (fields.error !== undefined) throw broken("it is not an Outlook item");

  const fallback = codePageName(fields.internetCodepage) ?? context.encoding;
  const html = firstText(fields.bodyHtml) ?? (fields.html && (await decodeAll(Buffer.from(fields.html), { fallback })));
  const body =
    firstText(fields.body)?.trim() ||
    (html ? "" : await unlessBroken(context, "its body", () => richText(fields, context)));
  const details = Object.entries(fields).flatMap(([key, value]) => (DETAILS.test(key) ? String(value) : []));
  const [to, cc, bcc] = ["to", "cc", "bcc"].map((kind) =>
    (fields.recipients ?? [])
      .filter(({ recipType = "to" }) => recipType === kind)
      .map(({ name, smtpAddress, email }) => personOf(name, smtpAddress, email)),
  );
  const attachments = (fields.attachments ?? []).map((attachment) => {
    const filename = firstText(attachment.fileName, attachment.fileNameShort, attachment.name);
    const name = attachment.innerMsgContent ? `${filename ?? "attachment"}.msg` : (filename ?? "attachment");
    const read = () => Buffer.from(time.run(() => reader.getAttachment(attachment).content));
    // An embedded item has no size until it is written out. Its own attachments have.
    return { name, filename, size: attachment.contentLength ?? (attachment.innerMsgContent ? 1 : 0), read };
  });
  const from = [personOf(fields.senderName, fields.senderSmtpAddress, fields.senderEmail)];
  const date = fields.clientSubmitTime ?? fields.messageDeliveryTime;
  const text = joinParagraphs([body ?? "", details.join("\n")]);
  return extractOf({ subject: firstText(fields.subject), from, to, cc, bcc, date, text, html, attachments }, context);
}
