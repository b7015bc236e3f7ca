// Turns what a program passes to `add` into a document of its own, which later changes to the original cannot reach.
import { type Document, isPlainObject, type Metadata, quoteId } from "./document.js";
import { ABSENT, JsonCopier, setKey } from "./json-copy.js";
import { warnOnce } from "./warnings.js";

/** What `add` takes. Keys other than these become metadata, and win over the same keys in `meta`. */
export interface NewDocument<Meta = object> {
  /** A number is stored as its digits. Adding a known id replaces that document. */
  id: string | number | bigint;
  title?: string | number | Date | null;
  text?: string | null;
  meta?: Meta | null;
}

const OWN_KEYS = new Set(["id", "title", "text", "meta"]);

/** Whatever is wrong with the four known keys is left for `validateDocument` to name. */
export function toDocument(given: unknown): Document {
  if (typeof given !== "object" || given === null) return given as Document;
  const record = given as Record<string, unknown>;
  const document = { id: asId(record.id) ?? record.id, text: asText(record.text ?? "") ?? record.text } as Document;
  const { title, meta } = record;
  if (title !== undefined && title !== null) document.title = (asText(title) ?? title) as string;
  if (meta !== undefined && meta !== null) document.meta = (new JsonCopier().copy(meta) ?? meta) as Metadata;
  const others = otherKeys(record);
  if (others.length > 0) addOthers(document, record, others);
  return document;
}

export function otherKeys(record: object): string[] {
  return Object.keys(record).filter((key) => !OWN_KEYS.has(key));
}

export function asId(value: unknown): string | undefined {
  if (typeof value === "bigint" || Number.isFinite(value)) return String(value);
  // MongoDB exports its ids as {"$oid": "..."}.
  const id = isPlainObject(value) ? value.$oid : value;
  return typeof id === "string" && id !== "" ? id : undefined;
}

export function asText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (Number.isFinite(value)) return String(value);
  if (value instanceof Date) return value.toJSON();
  return Array.isArray(value) && value.every((item) => typeof item === "string") ? value.join("\n") : undefined;
}

function addOthers(document: Document, record: Record<string, unknown>, keys: string[]): void {
  const { id, meta } = document;
  if (meta !== undefined && !isPlainObject(meta)) return;
  const merged: Metadata = {};
  const copier = new JsonCopier(meta);
  for (const key of keys) {
    const value = copier.copyProperty(record, key);
    if (value === undefined) {
      const subject = `The key ${quoteId(key)} of document ${quoteId(String(id))}`;
      warnOnce(`key ${key}`, `${subject} is left out: ${copier.fault}.`);
    } else if (value !== ABSENT) setKey(merged, key, value);
  }
  // LangChain and BEIR keep the metadata under this key.
  const isWrapped = meta === undefined && keys.length === 1 && isPlainObject(merged.metadata);
  const others = isWrapped ? (merged.metadata as Metadata) : merged;
  if (Object.keys(others).length > 0) document.meta = meta ? { ...meta, ...others } : others;
}
