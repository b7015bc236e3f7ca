import type { Document, Metadata, StoredDocument } from "../../base/document.js";
import { asOrigin, type Origin, toStored } from "./origin.js";

/** Offsets into the text, and the recipe that turns it back into the file's bytes. */
const OF_THE_TEXT: (keyof Origin)[] = ["pages", "body", "outline", "encoding", "bom", "gzip", "patches"];

/**
 * The origin of a document that a program has changed, without what is no longer true. The file's stamp stays, so
 * indexing again keeps the change until the file itself changes.
 */
export function afterEdit(old: StoredDocument, { title, text }: Document): Metadata | undefined {
  if (old.origin === undefined || (title === old.title && text === old.text)) return old.origin;
  const origin = { ...asOrigin(old.origin) };
  if (title !== old.title) delete origin.siteAt;
  if (text !== old.text) {
    for (const key of OF_THE_TEXT) delete origin[key];
    // Without a kind it would pass for an exact copy.
    origin.kind ??= "extract";
  }
  return toStored(origin);
}
