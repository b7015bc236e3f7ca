// A web page as one document.

import { checkRecordLength, MAX_RECORD_LENGTH } from "../common/lines.js";
import { afterTitle } from "../extract/extract.js";
import { readPage } from "../extract/html/page.js";
import { TimeLimit, Unreadable } from "../extract/limits.js";
import { extensionOf } from "./choose.js";
import type { FileContents, Input } from "./reader.js";

export async function readHtml({ id, label, text, options }: Input): Promise<FileContents> {
  const markup = await text.start(MAX_RECORD_LENGTH + 1);
  checkRecordLength(markup.length, label, 1);
  const settings = { isXml: extensionOf(label) === "xhtml", keepMenus: options.keepMenus };
  const { headings, noindex, ...page } = new TimeLimit().run(() => readPage(markup, settings));
  if (noindex && options.baseUrl !== undefined) throw new Unreadable("noindex", "its robots tag says noindex");
  const entries = [[{ line: 1, document: { id, ...page } }]];
  return { origin: { kind: "html", body: afterTitle(page) }, headings, entries };
}
