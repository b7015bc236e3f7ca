// An EPUB book: its chapters in reading order, then who made it.
import { decodeAll } from "../../encoding/decoding.js";
import { type Archive, type Attributes, resolvePart } from "../containers/archive.js";
import { unlessBroken } from "../context.js";
import { checkTextLength, type Extract, joinExtracts, statedTitle } from "../extract.js";
import { readPage } from "../html/page.js";
import { broken, Unreadable } from "../limits.js";

const [CONTAINER, ENCRYPTION] = ["META-INF/container.xml", "META-INF/encryption.xml"];

const elementsIn = (archive: Archive, path: string, name: string) =>
  archive.has(path) ? archive.elements(path, name) : [];

/** The spine's pages, and then those that only links lead to, such as notes. */
async function chapterPaths(archive: Archive, listing: string): Promise<Set<string>> {
  const items = new Map((await archive.elements(listing, "item")).map((item) => [item.id, item]));
  const spine = (await archive.elements(listing, "itemref")).map(({ idref }) => items.get(idref) ?? {});
  const others = [...items.values()].filter((item) => item["media-type"]?.includes("html"));
  // The table of contents only repeats the headings.
  const isChapter = ({ href, properties = "", "media-type": type = "html" }: Attributes) =>
    href !== undefined && /html|xml/.test(type) && !/\bnav\b/.test(properties);
  return new Set([...spine, ...others].filter(isChapter).map(({ href = "" }) => resolvePart(listing, href)));
}

async function readChapter(archive: Archive, path: string): Promise<Extract> {
  const markup = await decodeAll(await archive.bytes(path));
  return archive.context.allowance.time.step(() => readPage(markup, { isXml: true, keepMenus: true }));
}

export async function readEpub(archive: Archive): Promise<Extract> {
  const named = (await elementsIn(archive, CONTAINER, "rootfile")).map((file) => file["full-path"] ?? "");
  const listing = [...named, ...archive.paths.filter((path) => path.endsWith(".opf"))].find((path) =>
    archive.has(path),
  );
  if (listing === undefined) throw broken("it has no list of chapters");
  // Books without DRM list their scrambled fonts here too.
  const locked = await elementsIn(archive, ENCRYPTION, "CipherReference");
  const lockedPaths = new Set(locked.map(({ URI = "" }) => resolvePart("", URI)));
  const paths = await chapterPaths(archive, listing);
  const chapters: Extract[] = [];
  let length = 0;
  for (const path of paths) {
    if (lockedPaths.has(path)) throw new Unreadable("encrypted", "it is locked with DRM");
    const chapter = await unlessBroken(archive.context, "a chapter", () => readChapter(archive, path));
    if (chapter === undefined) continue;
    chapters.push(chapter);
    length += chapter.text.length;
    checkTextLength(length);
  }
  if (paths.size > 0 && chapters.length === 0) throw broken("none of its chapters can be read");
  const [title, ...subtitles] = await archive.texts(listing, "title");
  const credits = [...subtitles, ...(await archive.texts(listing, "creator", "contributor", "publisher"))];
  const lines = credits.map((line) => line.trim()).filter((line) => !/^(unknown( author)?)?$/i.test(line));
  return { title: statedTitle(title), ...joinExtracts([...chapters, lines.join("\n")]) };
}
