import type { Snapshot } from "../../segment/snapshot.js";
import type { Budget } from "../budget.js";
import { type ParseOptions, parseQuery } from "../query/parser.js";
import { WordLookup } from "../word-lookup.js";
import { compile, type MatcherFactory } from "./compile.js";

export interface PrepareOptions extends ParseOptions {
  onNotice?: (message: string) => void;
}

/** A query whose words have been looked up, ready to work on any segment of its snapshot. */
export interface PreparedQuery {
  matcherFor: MatcherFactory;
  /** For each of the query's words the documents of the whole index that have it, summed. */
  documentsOfWords: number;
}

/** Undefined if the text asks for nothing. */
export function prepareQuery(
  snapshot: Snapshot,
  text: string,
  options: PrepareOptions,
  budget: Budget,
): PreparedQuery | undefined {
  budget.spend(1);
  const query = parseQuery(text, snapshot.analyzer, options);
  if (!query) return undefined;
  const lookup = new WordLookup(snapshot, options.caseSensitive === true);
  const matcherFor = compile(query, lookup);
  return { matcherFor, documentsOfWords: lookup.documents };
}
