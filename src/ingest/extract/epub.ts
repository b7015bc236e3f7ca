// An EPUB book: its chapters in reading order.
import { decodeAll } from "../encoding/decoding.js";
import { type Archive, resolvePart } from "./archive.js";
import { type Extract, statedTitle, TextBuilder } from "./extract.js";
import { readPage } from "./html/page.js";
import { broken, Unreadable } from "./limits.js";

const ENCRYPTION = "META-INF/encryption.xml";

export async function readEpub(archive: Archive): Promise<Extract> {
  const listing = (await archive.elements("META-INF/container.xml", "rootfile"))[0]?.["full-path"];
  if (listing === undefined) throw broken("it has no list of chapters");
  const items = new Map((await archive.elements(listing, "item")).map((item) => [item.id, item]));
  // Books without DRM list their scrambled fonts here too.
  const locked = archive.has(ENCRYPTION) ? await archive.elements(ENCRYPTION, "CipherReference") : [];
  const lockedPaths = new Set(locked.map(({ URI = "" }) => resolvePart("", URI)));
  const text = new TextBuilder();
  for (const id of new Set((await archive.elements(listing, "itemref")).map(({ idref }) => idref))) {
    const { href, properties = "", "media-type": type = "html" } = items.get(id) ?? {};
    // The table of contents only repeats the headings.
    if (href === undefined || !/html|xml/.test(type) || /\bnav\b/.test(properties)) continue;
    const path = resolvePart(listing, href);
    if (lockedPaths.has(path)) throw new Unreadable("encrypted", "it is locked with DRM");
    const markup = await decodeAll(archive.bytes(path));
    text.addParagraph((await archive.time.step(() => readPage(markup, { isXml: true, keepMenus: true }))).text);
  }
  return { title: statedTitle(await archive.title(listing)), text: text.toString() };
}
