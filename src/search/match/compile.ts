import type { Phrase, Query } from "../query/query.js";
import type { FoundWord, WordLookup } from "../word-lookup.js";
import { GroupMatcher } from "./group.js";
import type { Matcher } from "./matcher.js";
import { NearMatcher } from "./near.js";
import { PhraseMatcher } from "./phrase.js";
import { type SegmentContext, WordMatcher } from "./word.js";

export type MatcherFactory<T = Matcher> = (context: SegmentContext) => T;

/** Looks the query's words up once, and gives a function that makes its matcher for a segment. */
export function compile(query: Query, lookup: WordLookup, times = 1): MatcherFactory {
  if (query.type === "near") {
    const left = compilePhrase(query.left, lookup, times);
    const right = compilePhrase(query.right, lookup, times);
    return (context) => new NearMatcher(left(context), right(context), query.distance);
  }
  if (query.type === "group") {
    const [must, should, not] = [query.must, query.should, query.not].map((parts) => compileAll(parts, lookup, times));
    return groupFactory(must, should, not);
  }
  const phrase = compilePhrase(query, lookup, times);
  const [word] = query.words;
  if (query.words.length > 1 || word.match !== "fuzzy") return phrase;
  // The word as typed counts once more, so that it ranks above its neighbours.
  const exact = compilePhrase({ ...query, words: [{ text: word.text, match: "spelling" }] }, lookup, times);
  return groupFactory([phrase], [exact], []);
}

function groupFactory(must: MatcherFactory[], should: MatcherFactory[], not: MatcherFactory[]): MatcherFactory {
  return (context) => {
    const make = (factories: MatcherFactory[]): Matcher[] => factories.map((factory) => factory(context));
    return new GroupMatcher(context.live, make(must), make(should), make(not));
  };
}

/** A part that is repeated is read once and counted as often as it is there. */
function compileAll(parts: Query[], lookup: WordLookup, times: number): MatcherFactory[] {
  const distinct = new Map<FoundWord | string, { part: Query; repeats: number }>();
  for (const part of parts) {
    const isWord = part.type === "phrase" && part.words.length === 1 && !part.titleOnly;
    const identity = isWord ? lookup.find(part.words[0]) : JSON.stringify(part);
    distinct.set(identity, { part, repeats: (distinct.get(identity)?.repeats ?? 0) + 1 });
  }
  return Array.from(distinct.values(), ({ part, repeats }) => compile(part, lookup, times * repeats));
}

function compilePhrase(phrase: Phrase, lookup: WordLookup, times: number): MatcherFactory<WordMatcher | PhraseMatcher> {
  const found = phrase.words.map((word) => lookup.find(word));
  if (found.length === 1) return (context) => new WordMatcher(context, found[0], phrase.titleOnly, times);
  return (context) => {
    const matchers = new Map<FoundWord, WordMatcher>();
    const words = found.map((word) => {
      const matcher = matchers.get(word) ?? new WordMatcher(context, word, phrase.titleOnly, times);
      matchers.set(word, matcher);
      return matcher;
    });
    return new PhraseMatcher(words);
  };
}
