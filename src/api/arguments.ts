// Checks the lists and ids that a program passes to an index.
import { ForewordError } from "../base/errors.js";
import { asId } from "../base/new-document.js";

/**
 * An array is copied, since the write begins later and the caller may empty it meanwhile. A string is refused:
 * `remove("ab")` must not remove "a" and "b".
 */
export function takeList<T>(list: T, rule: string): T {
  if (Array.isArray(list)) return list.slice() as T;
  if (isList(list)) return list;
  throw new ForewordError("BAD_OPTION", `${rule}; put a single one in an array.`);
}

export function isList(given: unknown): boolean {
  return typeof given === "object" && given !== null && (Symbol.iterator in given || Symbol.asyncIterator in given);
}

export function checkId(given: unknown): string {
  const id = typeof given === "string" ? given : asId(given);
  if (id !== undefined) return id;
  throw new ForewordError("BAD_OPTION", "An id must be a string or a number.");
}
