import { ForewordError } from "./errors.js";
import { formatNumber } from "./format-number.js";

/** A value that JSON can hold. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A document's metadata: stored and filterable. Only the keys named in `fields` are searched as text. */
export type Metadata = { [key: string]: Json };

/** What an index stores, and gives back exactly. */
export interface Document {
  /** Any non-empty string. Adding a known id replaces that document. */
  id: string;
  /** Searched like the text, with more weight. */
  title?: string;
  text: string;
  meta?: Metadata;
}

/** A document with a note of the file it was read from. The store keeps the note; only ingest/ looks inside. */
export interface StoredDocument extends Document {
  /** Neighbours that share one origin object store it once. */
  origin?: Metadata;
}

/** In UTF-16 units; metadata is measured as JSON. */
export const LIMITS = { text: 128 * 2 ** 20, title: 2 ** 16, id: 4096, meta: 2 ** 20, metaDepth: 64 } as const;

/** Throws unless `value` is a document that can be stored and given back unchanged. */
export function validateDocument(value: unknown): asserts value is Document {
  if (typeof value !== "object" || value === null) {
    throw new ForewordError("BAD_INPUT", "A document must be an object with an id and a text.");
  }
  const { id, title, text, meta } = value as Record<string, unknown>;
  if (typeof id !== "string" || id === "") {
    throw new ForewordError("BAD_INPUT", "A document's id must be a string that is not empty.");
  }
  checkString(id, "id", id);
  checkString(id, "text", text);
  if (title !== undefined) checkString(id, "title", title);
  if (meta === undefined) return;
  if (!isPlainObject(meta) || !isJson(meta, LIMITS.metaDepth)) {
    const rule = `an object of JSON values, nested at most ${LIMITS.metaDepth} deep`;
    throw new ForewordError("BAD_INPUT", `The meta of document ${quoteId(id)} must be ${rule}.`);
  }
  checkString(id, "meta", JSON.stringify(meta));
}

/** An id as messages show it. */
export function quoteId(id: string): string {
  return JSON.stringify(id.length > 200 ? `${id.slice(0, 60)}…` : id);
}

function checkString(id: string, field: "id" | "text" | "title" | "meta", value: unknown): void {
  if (typeof value !== "string") {
    throw new ForewordError("BAD_INPUT", `The ${field} of document ${quoteId(id)} must be a string.`);
  }
  if (value.length > LIMITS[field]) {
    const sizes = `${formatNumber(value.length)} characters; the limit is ${formatNumber(LIMITS[field])}`;
    throw new ForewordError("LIMIT", `The ${field} of document ${quoteId(id)} has ${sizes}.`);
  }
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isJson(value: unknown, depthLeft: number): boolean {
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value === "number") return Number.isFinite(value);
  if (depthLeft === 0) return false;
  if (Array.isArray(value)) return Array.from(value).every((item) => isJson(item, depthLeft - 1));
  return (
    isPlainObject(value) && Object.values(value).every((item) => item === undefined || isJson(item, depthLeft - 1))
  );
}
