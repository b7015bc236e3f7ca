// What `update` takes, and what it makes of a stored document.
import { isPlainObject, type Json, type Metadata, quoteId, type StoredDocument } from "../base/document.js";
import { ForewordError } from "../base/errors.js";
import { JsonCopier, setKey } from "../base/json-copy.js";
import { asId, asText, type NewDocument, otherKeys } from "../base/new-document.js";
import { afterEdit } from "../ingest/origin/edited.js";

/** What `update` takes. Other keys, like those inside `meta`, are keys of the metadata. Undefined removes a key. */
export interface DocumentChange<Meta = object> {
  id: NewDocument["id"];
  title?: NewDocument["title"] | undefined;
  text?: NewDocument["text"] | undefined;
  meta?: { [Key in keyof Meta]?: Meta[Key] | undefined } | null | undefined;
}

/** A copy of a change, which later changes to the original cannot reach. */
export class Change {
  readonly id: string;
  /** Whatever is wrong with these is left for `validateDocument` to name. */
  private readonly own: { title?: unknown; text?: unknown } = {};
  private readonly keys = new Map<string, Json | undefined>();
  private readonly clearsMeta: boolean;

  constructor(given: unknown) {
    const record = (typeof given === "object" ? (given ?? {}) : {}) as Record<string, unknown>;
    const id = asId(record.id);
    if (id === undefined) throw new ForewordError("BAD_INPUT", "A change must be an object with a document's id.");
    this.id = id;
    const { title, text, meta } = record;
    if ("title" in record) this.own.title = asText(title) ?? title ?? undefined;
    if ("text" in record) this.own.text = asText(text) ?? text ?? "";
    this.clearsMeta = "meta" in record && (meta === undefined || meta === null);
    if (meta !== undefined && meta !== null) {
      if (Object.prototype.toString.call(meta) !== "[object Object]") this.refuse("meta", "it must be an object");
      this.copyKeys(meta as Record<string, unknown>, Object.keys(meta));
    }
    this.copyKeys(record, otherKeys(record));
  }

  applyTo(old: StoredDocument): StoredDocument {
    const document = { ...old, ...this.own } as StoredDocument;
    if (this.clearsMeta || this.keys.size > 0) {
      const meta: Metadata = this.clearsMeta ? {} : { ...old.meta };
      for (const [key, value] of this.entriesFor(meta)) {
        if (value === undefined) delete meta[key];
        else setKey(meta, key, value);
      }
      document.meta = Object.keys(meta).length > 0 ? meta : undefined;
    }
    document.origin = afterEdit(old, document);
    return document;
  }

  /** As in `add`, a lone key `metadata` holds the keys, unless the document has a key of that name. */
  private entriesFor(meta: Metadata): Iterable<[string, Json | undefined]> {
    const inner = this.keys.size === 1 && !Object.hasOwn(meta, "metadata") && this.keys.get("metadata");
    return isPlainObject(inner) ? Object.entries(inner as Metadata) : this.keys;
  }

  private copyKeys(record: Record<string, unknown>, keys: string[]): void {
    for (const key of keys) {
      const value = record[key];
      const copier = new JsonCopier();
      const copy = copier.copy(value);
      if (copy === undefined && value !== undefined) this.refuse(key, copier.fault);
      this.keys.set(key, copy);
    }
  }

  private refuse(key: string, cause: string): never {
    const subject = `The key ${quoteId(key)} of document ${quoteId(this.id)}`;
    throw new ForewordError("BAD_INPUT", `${subject} cannot be stored: ${cause}. Nothing was changed.`);
  }
}
