// A message as a document, whatever it was stored as: the subject is the title, and the attachments follow the body.
import type { Metadata } from "../../../base/document.js";
import type { InnerFile, ReadContext } from "../context.js";
import { asTitle, type Extract, joinExtracts, withLinesOf } from "../extract.js";

/** Keeps the metadata of a mass mailing within its limit. */
const LIST_ITEMS = 500;
const ITEM_LENGTH = 256;
/** A plain part this short may only say "open this message in a browser". */
const STUB_LENGTH = 400;

export interface Person {
  name?: string;
  address?: string;
}

export interface Message {
  subject?: string;
  from: Person[];
  to: Person[];
  cc: Person[];
  bcc: Person[];
  date?: string;
  text?: string;
  html?: string;
  /** `filename` is the name that the sender gave, if any. */
  attachments: (InnerFile & { filename?: string })[];
}

/** The two forms of a body should say the same, but either may say more. */
async function bodyOf({ text = "", html }: Message, { allowance }: ReadContext): Promise<string> {
  const plain = text.replace(/\r\n?/g, "\n").trim();
  if (html === undefined) return plain;
  const { readPage } = await import("../html/page.js");
  const shown = allowance.time.run(() => readPage(html, { keepMenus: true })).text;
  return plain.length <= STUB_LENGTH && shown.length > 2 * plain.length ? shown : withLinesOf(plain, shown);
}

/** People look for a message by who wrote it and what came with it, so these lines follow its body. */
function closingLines({ from, to, cc, attachments }: Message): string {
  const named = (list: Person[]) =>
    list.map(({ name, address }) => (name && address ? `${name} <${address}>` : name || address));
  const lines = {
    From: named(from),
    To: named(to),
    Cc: named(cc),
    Attachments: attachments.map(({ filename }) => filename),
  };
  return Object.entries(lines)
    .flatMap(([label, items]) => (items.some(Boolean) ? `${label}: ${items.filter(Boolean).join(", ")}` : []))
    .join("\n");
}

function metadataOf({ from: [sender], to, cc, bcc, attachments, date: stated }: Message): Metadata {
  const list = (items: (string | undefined)[]) =>
    items.flatMap((item) => (item ? item.slice(0, ITEM_LENGTH) : [])).slice(0, LIST_ITEMS);
  const addresses = (people: Person[]) => list(people.map(({ address }) => address));
  const date = new Date(stated ?? "");
  const meta = {
    from: list([sender?.address, sender?.name])[0],
    fromName: list([sender?.name])[0],
    to: addresses(to),
    cc: addresses(cc),
    bcc: addresses(bcc),
    toNames: list([...to, ...cc, ...bcc].map(({ name }) => name)),
    date: Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace(".000", ""),
    attachments: list(attachments.map(({ filename }) => filename)),
  };
  return Object.fromEntries(Object.entries(meta).filter(([, value]) => value?.length)) as Metadata;
}

export async function extractOf(message: Message, context: ReadContext): Promise<Extract> {
  const parts: Extract[] = [{ text: await bodyOf(message, context) }, { text: closingLines(message) }];
  for (const attachment of message.attachments) {
    const { text, title } = await context.readInner(attachment);
    // Each is a section, so that a hit names the attachment that it is in.
    const label = attachment.filename ?? title;
    if (text !== "") parts.push({ text, headings: label ? [{ start: 0, end: 0, level: 1, label }] : [] });
  }
  return { title: asTitle(message.subject), ...joinExtracts(parts), meta: metadataOf(message) };
}
