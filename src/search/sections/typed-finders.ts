import type { Match, SegmentSearch } from "../collect/segment-search.js";
import type { PreparedQuery, TypedWord } from "../match/prepared.js";
import type { WordFinder } from "../match/word-finder.js";

export type FinderOf = (word: TypedWord) => WordFinder;

/** Finds the typed words in some matches. A word's postings are read once for each segment, when they are wanted. */
export function typedFinders(query: PreparedQuery, matches: Match[]): (match: Match) => FinderOf {
  const bySearch = new Map<SegmentSearch, FinderOf>();
  const findersIn = (search: SegmentSearch): FinderOf => {
    const documents = matches.flatMap((match) => (match.search === search ? match.document : [])).sort((a, b) => a - b);
    const finders = new Map<TypedWord, WordFinder>();
    return (word) => {
      const finder = finders.get(word) ?? query.finderOf(word, search.number, documents);
      finders.set(word, finder);
      return finder;
    };
  };
  return ({ search }) => {
    const finderOf = bySearch.get(search) ?? findersIn(search);
    bySearch.set(search, finderOf);
    return finderOf;
  };
}
