// A message in the Internet's format, and a web page that was saved as one (MHTML).
import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import PostalMime, { type Address, type Attachment, type Email } from "postal-mime";
import { formatNumber } from "../../../base/format-number.js";
import { decodeAll } from "../../encoding/decoding.js";
import { innerFile, type ReadContext } from "../context.js";
import { asTitle, type Extract } from "../extract.js";
import { EXTRACT_LIMITS, mebibytes, pastLimit } from "../limits.js";
import { extractOf, type Message, type Person } from "./message.js";

const BARE_BODY_BYTES = 2 ** 20;
const C1_CONTROLS = /[\x80-\x9f]+/g;
const UTF7 = /utf-?7$/i;
/** Mail that is really UTF-8 often has one of these labels. */
const ONE_BYTE = /^(iso-?8859|windows-?125|cp125|latin)/i;
/** Labels that say nothing about bytes that are not UTF-8. */
const NO_LABEL = /^(|(us-)?ascii|utf-?8|(x-)?unknown.*)$/i;
/** For these, the type counts more than the name, which may be missing or be a subject. */
const EXTENSIONS = new Map([
  ["message/rfc822", "eml"],
  ["message/global", "eml"],
  ["text/html", "html"],
]);
/** No mail program shows these. */
const NOT_SHOWN = /^(image|audio|video|font)\/|^text\/css|javascript|pgp-|pkcs7-signature/;

/** The parser cannot be stopped once it runs, but its time is in proportion to these two. */
function checkSize(bytes: Buffer): void {
  const { messageBytes, messageLines } = EXTRACT_LIMITS;
  if (bytes.length > messageBytes) throw pastLimit(`the message is larger than ${mebibytes(messageBytes)}`);
  for (let at = bytes.indexOf(10), lines = 0; at >= 0; at = bytes.indexOf(10, at + 1)) {
    if (++lines > messageLines) throw pastLimit(`the message has more than ${formatNumber(messageLines)} lines`);
  }
}

/** The TextDecoder of Node 20 reads Windows-1252 as Latin-1, which turns curly quotes and the euro into controls. */
const mend = (text: string) => text.replace(C1_CONTROLS, (run) => iconv.decode(Buffer.from(run, "latin1"), "cp1252"));

/** What postal-mime keeps of a part. It has no public way to choose a part's charset. */
interface Part {
  content: ArrayBuffer | Uint8Array | null;
  contentType: { parsed: { value: string; params: { charset?: string; format?: string } } };
  contentTransferEncoding: { encoding: string };
  getTextContent(): string;
}
type PartCollector = { collectNode(part: Part, ...rest: unknown[]): Promise<void> };

/** Old mail often names no charset, and a message that an editor saved may no longer be in the one that it names. */
async function textOf(part: Part, bytes: Buffer, fallback: string | undefined): Promise<string> {
  const label = part.contentType.parsed.params.charset ?? "";
  const wasCoded = /^(base64|quoted)/.test(part.contentTransferEncoding.encoding);
  if (UTF7.test(label)) return iconv.decode(bytes, "utf7");
  if (NO_LABEL.test(label)) return decodeAll(bytes, { fallback });
  const isMislabelled = !isAscii(bytes) && isUtf8(bytes) && (!wasCoded || ONE_BYTE.test(label));
  return isMislabelled ? bytes.toString() : mend(part.getTextContent());
}

/** Headers should be ASCII. Where they are not, nor UTF-8, they are in the charset of the body. */
async function withUtf8Headers(bytes: Buffer, fallback: string | undefined): Promise<Buffer> {
  const start = bytes.toString("latin1", 0, BARE_BODY_BYTES);
  const headers = bytes.subarray(0, Math.max(0, start.search(/\n\r?\n/)));
  if (isUtf8(headers)) return bytes;
  const label = /^content-type:.{0,200}?charset="?([\w-]+)/ims.exec(start)?.[1] ?? "";
  const known = !NO_LABEL.test(label) && iconv.encodingExists(label) ? label : fallback;
  const text = (await decodeAll(bytes.subarray(0, BARE_BODY_BYTES), { fallback: known })).split(/\n\r?\n/, 1)[0];
  return Buffer.concat([Buffer.from(text), bytes.subarray(headers.length)]);
}

/** All parts that are text come out in UTF-8, and forwarded messages as attachments. */
async function parse(bytes: Buffer, { allowance, encoding }: ReadContext): Promise<Email> {
  checkSize(bytes);
  const parser = new PostalMime({ forceRfc822Attachments: true });
  const collector = parser as unknown as PartCollector;
  const collect = collector.collectNode.bind(parser);
  collector.collectNode = async (part, ...rest) => {
    const { value, params } = part.contentType.parsed;
    if (/^text\/(plain|html|calendar|csv|markdown)/.test(value) && part.content !== null) {
      // Flowed lines are joined when the text is asked for again.
      const { format } = params;
      params.format = undefined;
      part.content = new TextEncoder().encode(await textOf(part, Buffer.from(part.content as ArrayBuffer), encoding));
      Object.assign(params, { charset: "utf-8", format });
    }
    return collect(part, ...rest);
  };
  return allowance.time.count(async () => parser.parse(await withUtf8Headers(bytes, encoding)));
}

/** A message with a wrong Content-Type, or without the parts that it announces, still has something to read. */
function bareBody(bytes: Buffer): string {
  const [, body = ""] = /\n\r?\n(.*)/s.exec(bytes.toString("utf8", 0, BARE_BODY_BYTES)) ?? [];
  return /^content-type:|[\w+/]{60}/im.test(body) ? "" : body;
}

function people(list: Address[] = []): Person[] {
  return list.flatMap((entry) => entry.group ?? [entry]).map(({ name, address }) => ({ name: mend(name), address }));
}

function attachmentOf({ filename, mimeType, content }: Attachment): Message["attachments"][number] {
  const own = filename ? mend(filename) : undefined;
  const extension = EXTENSIONS.get(mimeType);
  const name = extension && !own?.toLowerCase().endsWith(extension) ? `${own ?? "attachment"}.${extension}` : own;
  const bytes = new Uint8Array(NOT_SHOWN.test(mimeType) ? [] : (content as ArrayBuffer));
  return { ...innerFile(name ?? "attachment", bytes), filename: own };
}

/** Apple Mail puts the message's length before it, and a list of properties after it. */
function withoutAppleWrapping(bytes: Buffer): Buffer {
  const [line, length] = /^(\d+) *\r?\n/.exec(bytes.toString("latin1", 0, 32)) ?? [];
  if (line === undefined) return bytes;
  const properties = bytes.lastIndexOf("<?xml");
  const hasProperties = properties > 0 && bytes.includes("<plist", properties);
  return bytes.subarray(line.length, hasProperties ? properties : line.length + Number(length));
}

export async function readMime(given: Buffer, context: ReadContext): Promise<Extract> {
  const bytes = withoutAppleWrapping(given);
  const email = await parse(bytes, context);
  const { subject, date, html, attachments } = email;
  const [from, to, cc, bcc] = [email.from && [email.from], email.to, email.cc, email.bcc].map(people);
  const isBare = html === undefined && attachments.length === 0;
  const text = email.text ?? (isBare ? bareBody(bytes) : undefined);
  const message = { subject: mend(subject ?? ""), from, to, cc, bcc, date, text, html };
  return extractOf({ ...message, attachments: attachments.map(attachmentOf) }, context);
}

/** The page and its frames. */
export async function readSavedPage(bytes: Buffer, context: ReadContext): Promise<Extract> {
  const { html, text = "", subject = "" } = await parse(bytes, context);
  const { readPage } = await import("../html/page.js");
  const page: Extract =
    html === undefined ? { text } : context.allowance.time.run(() => readPage(html, { keepMenus: true }));
  return { ...page, title: page.title ?? asTitle(mend(subject)) };
}
