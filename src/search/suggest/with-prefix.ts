import { Budget } from "../../base/budget.js";
import { ForewordError } from "../../base/errors.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { MatchOptions } from "../options/options.js";
import { FieldNames } from "../query/field-names.js";
import { lex } from "../query/lexer.js";
import { search } from "../search.js";
import { WordLookup } from "../terms/word-lookup.js";

/**
 * The query to run for one that is still being typed. Its last word becomes a prefix if that helps: if the index lacks
 * the word but has longer ones, or if only the prefix gives any hits. A whole word keeps its stem and its ranking.
 */
export function withPrefix(snapshot: Snapshot, text: string, options: MatchOptions): string {
  const tokens = options.plain ? [] : lex(text, snapshot.analyzer, new FieldNames(() => snapshot.fieldNames));
  const [before, last] = [tokens.at(-2), tokens.at(-1)];
  const word = last?.kind === "words" ? last.words.at(-1) : undefined;
  const isExcluded = before?.kind === "-" || before?.kind === "NOT";
  if (!word || word.match === "fuzzy" || isExcluded || !text.endsWith(word.text)) return text;

  const budget = new Budget(options);
  const trial = {
    ...options,
    limit: 1,
    snippets: false,
    ranking: "bm25",
    onNotice: undefined,
    servesAnother: true,
  } as const;
  const hasHits = (query: string): boolean => search(snapshot, query, trial, budget).length > 0;
  const typedHasHits = hasHits(text);
  const lookup = new WordLookup(snapshot, options.caseSensitive === true, budget);
  if (typedHasHits && lookup.find({ ...word, match: "any" }).documents > 0) return text;
  try {
    const helps = typedHasHits ? lookup.find({ text: word.text, match: "prefix" }).documents > 0 : hasHits(`${text}*`);
    return helps ? `${text}*` : text;
  } catch (error) {
    // The prefix stands for too many words, and nobody asked for it.
    if (error instanceof ForewordError && error.code === "LIMIT") return text;
    throw error;
  }
}
