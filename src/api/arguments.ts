// Checks the lists, ids and synonyms that a program passes to an index.
import { ForewordError } from "../base/errors.js";
import { asId } from "../base/new-document.js";
import type { SynonymGroup } from "../base/synonyms.js";

export type Listed<T> = Iterable<T> | AsyncIterable<T>;

const LONGEST_SYNONYM = 256;
const WORD_CHARACTER = /[\p{L}\p{N}\p{Extended_Pictographic}]/u;

/**
 * An array is copied, since the write begins later and the caller may empty it meanwhile. A string is refused:
 * `remove("ab")` must not remove "a" and "b".
 */
export function takeList<T>(list: T, rule: string): T {
  if (Array.isArray(list)) return list.slice() as T;
  if (isList(list)) return list;
  throw new ForewordError("BAD_OPTION", `${rule}; put a single one in an array.`);
}

/**
 * Converts the items of an array or a set now, since the write begins later and the caller may change them meanwhile.
 * Those of any other list are converted as the write reads them.
 */
export function takeEach<T>(list: Listed<unknown>, rule: string, convert: (item: unknown) => T): Listed<T> {
  if (Array.isArray(list) || list instanceof Set) return Array.from(list, (item) => convert(item));
  const given = takeList(list, rule);
  if (Symbol.asyncIterator in given) {
    return (async function* () {
      for await (const item of given) yield convert(item);
    })();
  }
  return (function* () {
    for (const item of given) yield convert(item);
  })();
}

export function isList(given: unknown): boolean {
  return typeof given === "object" && given !== null && (Symbol.iterator in given || Symbol.asyncIterator in given);
}

export function checkId(given: unknown): string {
  const id = typeof given === "string" ? given : asId(given);
  if (id !== undefined) return id;
  throw new ForewordError("BAD_OPTION", "An id must be a string or a number.");
}

/** A copy of groups of synonyms, without white space around their words. Throws at the first fault. */
export function takeSynonyms(given: Iterable<unknown>): SynonymGroup[] {
  return Array.from(takeList(given, "setSynonyms takes a list of groups"), (group, at) => {
    const fault = synonymFault(group);
    if (fault) throw new ForewordError("BAD_INPUT", `Group ${at + 1} of the synonyms ${fault}.`);
    const trimmed = (entries: string[]): string[] => entries.map((entry) => entry.trim());
    const sound = group as SynonymGroup;
    return Array.isArray(sound) ? trimmed(sound) : { from: trimmed(sound.from), to: trimmed(sound.to) };
  });
}

/** What is wrong with a group of synonyms, as the rest of a sentence about it. */
export function synonymFault(group: unknown): string | undefined {
  if (Array.isArray(group)) return group.length < 2 ? "needs at least two words or phrases" : entryFault(group);
  const { from, to, ...others } = (group ?? {}) as Record<string, unknown>;
  if (!Array.isArray(from) || !Array.isArray(to) || Object.keys(others).length > 0) {
    return "must be a list of words or phrases, or { from, to } with two such lists";
  }
  return from.length === 0 || to.length === 0 ? "needs a word or phrase on each side" : entryFault([...from, ...to]);
}

function entryFault(entries: unknown[]): string | undefined {
  for (const entry of entries) {
    if (typeof entry !== "string") return "has an entry that is not a string";
    if (entry.length > LONGEST_SYNONYM) return `has an entry of over ${LONGEST_SYNONYM} characters`;
    if (!WORD_CHARACTER.test(entry)) return `has the entry ${JSON.stringify(entry)}, in which there is no word`;
  }
  return undefined;
}
