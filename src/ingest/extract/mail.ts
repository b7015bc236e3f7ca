// One mail message: the subject is the title, and attachments are only named.
import { isAscii, isUtf8 } from "node:buffer";
import PostalMime, { type Address, type Email, type Mailbox } from "postal-mime";
import type { Metadata } from "../../base/document.js";
import { formatNumber } from "../../base/format-number.js";
import { loadIconv } from "../encoding/codecs.js";
import { decodeAll } from "../encoding/decoding.js";
import { asTitle, type Extract, joinParagraphs } from "./extract.js";
import { EXTRACT_LIMITS, mebibytes, pastLimit, TimeLimit } from "./limits.js";

/** Keeps the metadata of a mass mailing within its limit. */
const LIST_ITEMS = 500;
const ITEM_LENGTH = 256;
/** A plain part this short may only say "open this message in a browser". */
const STUB_LENGTH = 400;
const BARE_BODY_BYTES = 2 ** 20;
const C1_CONTROLS = /[\x80-\x9f]+/g;

/** The parser cannot be stopped once it runs, but its time is in proportion to these two. */
function checkSize(bytes: Buffer): void {
  const { messageBytes, messageLines } = EXTRACT_LIMITS;
  if (bytes.length > messageBytes) throw pastLimit(`the message is larger than ${mebibytes(messageBytes)}`);
  for (let at = bytes.indexOf(10), lines = 0; at >= 0; at = bytes.indexOf(10, at + 1)) {
    if (++lines > messageLines) throw pastLimit(`the message has more than ${formatNumber(messageLines)} lines`);
  }
}

const CHARSET = /(charset\s*=\s*"?)[\w-]+/gi;

const parseAsUtf8 = (message: string) => PostalMime.parse(message.replace(CHARSET, "$1utf-8"));

/** Old mail often names no charset, and a message that an editor saved may no longer be in the one that it names. */
async function parse(bytes: Buffer, fallback: string | undefined): Promise<Email> {
  if (isAscii(bytes)) return PostalMime.parse(bytes);
  const raw = bytes.toString("latin1");
  if (isUtf8(bytes)) {
    const hasCodedParts = /^content-transfer-encoding:\s*(base64|quoted)/im.test(raw);
    return hasCodedParts ? PostalMime.parse(bytes) : parseAsUtf8(bytes.toString());
  }
  const email = await PostalMime.parse(bytes);
  const isGarbled = [email.subject, email.text, email.html].some((text) => text?.includes("\ufffd"));
  if (!isGarbled || /charset\s*=\s*"?(?![\s"]|us-ascii|utf-?8)/i.test(raw)) return email;
  return parseAsUtf8(await decodeAll(bytes, { fallback }));
}

/** A message with a wrong Content-Type, or without the parts that it announces, still has something to read. */
function bareBody(bytes: Buffer): string {
  const [, body = ""] = /\n\r?\n(.*)/s.exec(bytes.toString("utf8", 0, BARE_BODY_BYTES)) ?? [];
  return /^content-type:|[\w+/]{60}/im.test(body) ? "" : body;
}

async function bodyOf({ text, html }: Email, bytes: Buffer): Promise<string> {
  const plain = (text ?? (html === undefined ? bareBody(bytes) : "")).replace(/\r\n?/g, "\n").trim();
  if (html === undefined || plain.length > STUB_LENGTH) return plain;
  const { readPage } = await import("./html/page.js");
  const shown = new TimeLimit().run(() => readPage(html, { keepMenus: true })).text;
  return shown.length > 2 * plain.length ? shown : plain;
}

function people(...lists: (Address[] | undefined)[]): Mailbox[] {
  return lists.flatMap((list) => list ?? []).flatMap((address) => address.group ?? [address]);
}

/** People look for a message by who wrote it and what came with it, so these lines follow its body. */
function closingLines({ from, to, cc, attachments }: Email): string {
  const named = (list: Address[] | undefined) =>
    people(list).map(({ name, address }) => (name && address ? `${name} <${address}>` : name || address));
  const lines = {
    From: named(from && [from]),
    To: named(to),
    Cc: named(cc),
    Attachments: attachments.map(({ filename }) => filename),
  };
  return Object.entries(lines)
    .flatMap(([label, items]) => (items.some(Boolean) ? `${label}: ${items.filter(Boolean).join(", ")}` : []))
    .join("\n");
}

function metadataOf(email: Email, mend: (text: string) => string): Metadata {
  const list = (items: (string | null | undefined)[]) =>
    items.flatMap((item) => (item ? mend(item.slice(0, ITEM_LENGTH)) : [])).slice(0, LIST_ITEMS);
  const addresses = (given: Address[] | undefined) => list(people(given).map(({ address }) => address));
  const [sender] = people(email.from && [email.from]);
  const date = new Date(email.date ?? "");
  const meta = {
    from: list([sender?.address, sender?.name])[0],
    fromName: list([sender?.name])[0],
    to: addresses(email.to),
    cc: addresses(email.cc),
    bcc: addresses(email.bcc),
    toNames: list(people(email.to, email.cc, email.bcc).map(({ name }) => name)),
    date: Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace(".000", ""),
    attachments: list(email.attachments.map(({ filename }) => filename)),
  };
  return Object.fromEntries(Object.entries(meta).filter(([, value]) => value?.length)) as Metadata;
}

/** `encoding` is for a message that names none. */
export async function readMessage(bytes: Buffer, encoding: string | undefined): Promise<Extract> {
  checkSize(bytes);
  const email = await parse(bytes, encoding);
  const iconv = await loadIconv();
  // The TextDecoder of Node 20 reads Windows-1252 as Latin-1, which turns curly quotes and the euro into controls.
  const mend = (text: string) => text.replace(C1_CONTROLS, (run) => iconv.decode(Buffer.from(run, "latin1"), "cp1252"));
  return {
    title: asTitle(mend(email.subject ?? "")),
    text: joinParagraphs([await bodyOf(email, bytes), closingLines(email)].map(mend)),
    meta: metadataOf(email, mend),
  };
}
