// TREC collections: <DOC> elements, each with a <DOCNO>.
import type { Document, Metadata } from "../../base/document.js";
import type { Batches, Entry, Input } from "./reader.js";
import { plainText, readElements } from "./sgml.js";

const TITLES = ["TITLE", "HEADLINE", "HEAD", "HL", "TI"];
/** Bookkeeping, which becomes metadata. All other elements are searched, since their names differ by collection. */
const METADATA = ["DOCID", "DOCOLDNO", "DOCHDR", "FILEID", "PARENT", "PROFILE", "DATE", "DATE1", "DD", "URL"];

const TAGS = new Map(
  ["DOCNO", ...TITLES, ...METADATA].map((name) => [
    name,
    [new RegExp(`<${name}>`, "i"), new RegExp(`</${name}>`, "i")],
  ]),
);

async function toEntry(content: string, line: number): Promise<Entry> {
  // The web collections hold whole pages, after a header of their own.
  const pageAt = content.search(/<!doctype\s+html|<html[\s>]/i);
  let rest = pageAt < 0 ? content : content.slice(0, pageAt);
  const cut = (name: string): string | undefined => {
    const [opening, closing] = TAGS.get(name) as RegExp[];
    const start = rest.search(opening);
    const length = start < 0 ? -1 : rest.slice(start).search(closing);
    if (length < 0) return undefined;
    const value = plainText(rest.slice(start, start + length));
    rest = `${rest.slice(0, start)}\n${rest.slice(start + length + name.length + 3)}`;
    return value;
  };

  const id = cut("DOCNO");
  if (!id) return { line, problem: "this <DOC> has no <DOCNO>" };
  let title: string | undefined;
  for (const name of TITLES) title ??= cut(name)?.replace(/\s+/g, " ");
  const meta: Metadata = {};
  for (const name of METADATA) {
    const value = cut(name);
    if (value) meta[name.toLowerCase()] = value;
  }
  const document: Document = { id, text: plainText(rest) };
  if (pageAt >= 0) {
    const page = (await import("../extract/html/page.js")).readPage(content.slice(pageAt), { keepMenus: true });
    document.text = `${document.text}\n${page.text}`.trim();
    title ||= page.title;
  }
  if (title) document.title = title;
  if (Object.keys(meta).length > 0) document.meta = meta;
  return { line, document };
}

export async function* readTrec({ text, label }: Input): Batches<Entry> {
  for await (const elements of readElements(text, label, "DOC", true)) {
    const entries: Entry[] = [];
    for (const element of elements) {
      entries.push("content" in element ? await toEntry(element.content, element.line) : element);
    }
    yield entries;
  }
}
