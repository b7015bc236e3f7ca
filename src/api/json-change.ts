import { isPlainObject } from "../base/document.js";
import type { DocumentChange } from "./document-change.js";

/** JSON has no undefined, so null removes a key, as in a JSON merge patch. `update` checks the rest. */
export function changeFromJson(given: unknown): DocumentChange {
  if (!isPlainObject(given)) return given as DocumentChange;
  const change = withoutNulls(given as object);
  if (isPlainObject(change.meta)) change.meta = withoutNulls(change.meta as object);
  return change as object as DocumentChange;
}

function withoutNulls(record: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, value ?? undefined]));
}
