// Turns what a program passes to `add` into a document of its own, which later changes to the original cannot reach.
import { type Document, isPlainObject, type Json, LIMITS, type Metadata, quoteId } from "./document.js";
import { warnOnce } from "./warnings.js";

/** What `add` takes. Keys other than these become metadata. */
export interface NewDocument<Meta = object> {
  /** A number is stored as its digits. Adding a known id replaces that document. */
  id: string | number | bigint;
  title?: string | number | Date | null;
  text?: string | null;
  meta?: Meta | null;
}

/** More would stall the event loop. */
const COPIED_AT_ONCE = 10_000;
const OWN_KEYS = new Set(["id", "title", "text", "meta"]);

/** Whatever is wrong with the four known keys is left for `validateDocument` to name. */
export function toDocument(given: unknown): Document {
  if (typeof given !== "object" || given === null) return given as Document;
  const record = given as Record<string, unknown>;
  const document = { id: asId(record.id) ?? record.id, text: asText(record.text ?? "") ?? record.text } as Document;
  const { title, meta } = record;
  if (title !== undefined && title !== null) document.title = (asText(title) ?? title) as string;
  if (meta !== undefined && meta !== null) document.meta = (new Copier().copy(meta) ?? meta) as Metadata;
  const others = Object.keys(record).filter((key) => !OWN_KEYS.has(key));
  if (others.length > 0) addOthers(document, record, others);
  return document;
}

/**
 * A write begins later, and the caller may change its documents meanwhile, so they are copied now. Those past
 * COPIED_AT_ONCE are copied as the write reaches them.
 */
export function takeDocuments(given: unknown[]): Iterable<Document> {
  const first = Array.from(given.slice(0, COPIED_AT_ONCE), toDocument);
  return (function* () {
    yield* first;
    for (let at = first.length; at < given.length; at++) yield toDocument(given[at]);
  })();
}

export function* toDocuments(given: Iterable<unknown>): Generator<Document> {
  for (const document of given) yield toDocument(document);
}

export function asId(value: unknown): string | undefined {
  if (typeof value === "bigint" || Number.isFinite(value)) return String(value);
  // MongoDB exports its ids as {"$oid": "..."}.
  const id = isPlainObject(value) ? value.$oid : value;
  return typeof id === "string" && id !== "" ? id : undefined;
}

function asText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (Number.isFinite(value)) return String(value);
  if (value instanceof Date) return value.toJSON();
  return Array.isArray(value) && value.every((item) => typeof item === "string") ? value.join("\n") : undefined;
}

function addOthers(document: Document, record: Record<string, unknown>, keys: string[]): void {
  const { id, meta } = document;
  if (meta !== undefined && !isPlainObject(meta)) return;
  const merged: Metadata = {};
  const copier = new Copier(meta);
  for (const key of keys) {
    const value = copier.copyProperty(record, key);
    if (value === ABSENT) continue;
    if (value !== undefined && !(meta && Object.hasOwn(meta, key))) setKey(merged, key, value);
    else {
      const cause = value === undefined ? copier.fault : "`meta` has the same key";
      warnOnce(`key ${key}`, `The key ${quoteId(key)} of document ${quoteId(String(id))} is left out: ${cause}.`);
    }
  }
  // LangChain and BEIR keep the metadata under this key.
  const isWrapped = meta === undefined && keys.length === 1 && isPlainObject(merged.metadata);
  const others = isWrapped ? (merged.metadata as Metadata) : merged;
  if (Object.keys(others).length > 0) document.meta = meta ? { ...meta, ...others } : others;
}

const ABSENT = Symbol("absent");

/** Copies values as JSON would store them, within the room that one document's metadata has. */
class Copier {
  /** Why the last copy failed. */
  fault = "";
  private room: number = LIMITS.meta;
  private readonly parents: unknown[] = [];

  constructor(beside?: Metadata) {
    if (beside) this.room -= roomTakenBy(beside);
  }

  copyProperty(record: Record<string, unknown>, key: string): Json | undefined | typeof ABSENT {
    const { room } = this;
    try {
      const value = record[key];
      if (value === undefined) return ABSENT;
      // It will lie one level down in the metadata.
      this.parents[0] = record;
      this.parents.length = 1;
      const copy = this.copy(value);
      this.room = room;
      if (copy === undefined) return undefined;
      const size = JSON.stringify(key).length + (typeof copy === "number" ? 25 : JSON.stringify(copy).length) + 3;
      if (size > room) return this.refuse(TOO_LARGE);
      this.room -= size;
      return copy;
    } catch {
      this.room = room;
      return this.refuse("reading it throws");
    }
  }

  /** Undefined if JSON cannot hold the value. */
  copy(value: unknown): Json | undefined {
    // Objects that share their parts may be far larger as JSON than they are in memory.
    if (--this.room < 0) return this.refuse(TOO_LARGE);
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "number") return Number.isFinite(value) ? value : this.refuse(`JSON has no ${value}`);
    if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (typeof value !== "object") return this.refuse(`JSON cannot hold a value of type ${typeof value}`);
    if (this.parents.includes(value)) return this.refuse("it contains itself");
    if (this.parents.length >= LIMITS.metaDepth) return this.refuse(`it is nested over ${LIMITS.metaDepth} deep`);
    this.parents.push(value);
    const copy = this.copyObject(value);
    this.parents.pop();
    return copy;
  }

  private copyObject(value: object): Json | undefined {
    if (Array.isArray(value)) {
      const items: Json[] = [];
      for (const item of value) {
        const copy = this.copy(item);
        if (copy === undefined) return undefined;
        items.push(copy);
      }
      return items;
    }
    if (isPlainObject(value)) return this.copyProperties(value);
    // Dates, URLs and database ids say how they are to be stored. So does a Buffer, but as a list of its bytes.
    if ("toJSON" in value && typeof value.toJSON === "function" && !ArrayBuffer.isView(value)) {
      return this.copy(value.toJSON());
    }
    // An instance of a program's own class has its data in properties. A Map or an Error would lose its data.
    const isOrdinary = Object.prototype.toString.call(value) === "[object Object]" && Object.keys(value).length > 0;
    if (isOrdinary) return this.copyProperties(value as Record<string, unknown>);
    return this.refuse(`JSON cannot hold a value of type ${value.constructor?.name}`);
  }

  private copyProperties(value: Record<string, unknown>): Metadata | undefined {
    const object: Metadata = {};
    for (const key of Object.keys(value)) {
      if (value[key] === undefined) continue;
      const copy = this.copy(value[key]);
      if (copy === undefined) return undefined;
      setKey(object, key, copy);
    }
    return object;
  }

  private refuse(fault: string): undefined {
    this.fault = fault;
    return undefined;
  }
}

const TOO_LARGE = "the metadata would be over its limit";

function roomTakenBy(meta: Metadata): number {
  try {
    return JSON.stringify(meta).length;
  } catch {
    return 0;
  }
}

/** Assigning to `__proto__` would not make a key. */
function setKey(object: Metadata, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
