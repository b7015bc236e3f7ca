import type { Metadata, StoredDocument } from "../document.js";

/** The changes of one transaction. Nobody sees them until it commits. Await each call before the next. */
export interface Batch {
  /** Validates a document and adds it, replacing any earlier one of its id. A refused document changes nothing. */
  add(document: StoredDocument): Promise<void>;
  /** Removes a document that the index held when the transaction began, and says whether there was one. */
  remove(id: string): boolean;
  /** The documents that the index held when the transaction began, in order, without decoding their text. */
  origins(): Iterable<{ id: string; origin: Metadata | undefined }>;
  /** How many added documents took the place of an earlier one. */
  readonly replaced: number;
  /** Set this to hear of each id that is added twice in this transaction. The later document stands. */
  onDuplicate?: (id: string, earlier: Metadata | undefined, later: Metadata | undefined) => void;
}
