// The default ranking's second step. The best few matches are scored again for what only decoding can show. Scores only
// rise, and the few are the same for every page, so paging is stable.

import { Best } from "../../base/best.js";
import { FILE_NAME, TITLE } from "../../base/fields.js";
import type { Field } from "../../segment/decode/field.js";
import { SearchRun } from "../collect/search-run.js";
import type { Match, SegmentSearch } from "../collect/segment-search.js";
import { compareScores, TopScoreCollector } from "../collect/top-scores.js";
import type { PreparedQuery, TypedWord } from "../match/prepared.js";
import type { WordFinder } from "../match/word-finder.js";
import type { MatchOptions, Settings } from "../options/options.js";
import { Bm25 } from "../score/bm25.js";
import { Nearness, type Pair, pairsOf } from "./nearness.js";

const RESCORED = 30;
/** How many of the titles that hold the query are looked at, the shortest first, if none of the best is the query. */
const SOUGHT_TITLES = 3;
const MOST_TITLE_WORDS = 32;
const MOST_EXTRA_WORDS = 2;

/** The `wanted` best matches of a run, in order. */
export function bestMatches(run: SearchRun, options: MatchOptions, settings: Settings, wanted: number): Match[] {
  const { query, snapshot } = run;
  const collect = (count: number): Match[] => run.feed(new TopScoreCollector(count)).matches();
  if (!query || settings.ranking === "bm25") return collect(wanted);
  const bm25 = new Bm25(snapshot, settings);
  const pairs = pairsOf(query.typed, bm25);
  const names = [TITLE, FILE_NAME].filter((name) => snapshot.fieldSizes.get(name)?.words && bm25.weightOf(name) > 0);
  const mayBeName = names.length > 0 && query.typed.length > 0 && query.typed.length <= MOST_TITLE_WORDS;
  if (pairs.length === 0 && !mayBeName) return collect(wanted);

  const found = collect(Math.max(wanted, RESCORED));
  const rescorer = new Rescorer(query, bm25, pairs, mayBeName ? names : []);
  const candidates = rescorer.consider(found.slice(0, RESCORED));
  if (mayBeName && names.includes(TITLE) && found.length >= RESCORED && !candidates.some(({ isName }) => isName)) {
    candidates.push(...rescorer.consider(titledLike(run, options, settings)).filter(({ isName }) => isName));
  }
  const isCandidate = (match: Match): boolean =>
    candidates.some(({ match: { search, document } }) => search === match.search && document === match.document);
  const rest = found.slice(RESCORED).filter((match) => !isCandidate(match));
  return [...bestOf(candidates, wanted), ...rest].slice(0, wanted);
}

interface Candidate {
  match: Match;
  /** Whether its title, or its file's name, is the query. */
  isName: boolean;
  nearness: Nearness;
}

class Rescorer {
  constructor(
    private readonly query: PreparedQuery,
    private readonly bm25: Bm25,
    private readonly pairs: Pair[],
    private readonly names: string[],
  ) {}

  consider(matches: Match[]): Candidate[] {
    const finders = new Map<SegmentSearch, (word: TypedWord) => WordFinder>();
    return matches.map((match) => {
      const { search, document } = match;
      const finderOf = finders.get(search) ?? this.findersIn(search, matches);
      finders.set(search, finderOf);
      // The hit's snippet is likely to want a passage that is decoded here.
      match.fields ??= search.live.segment.fields(document);
      const fields = match.fields.all.filter(({ name }) => this.bm25.weightOf(name) > 0);
      const isName = fields.some((field) => this.names.includes(field.name) && this.isQuery(field, finderOf));
      return { match, isName, nearness: new Nearness(this.pairs, fields, finderOf, search.budget) };
    });
  }

  private findersIn(search: SegmentSearch, matches: Match[]): (word: TypedWord) => WordFinder {
    const documents = matches.flatMap((match) => (match.search === search ? match.document : [])).sort((a, b) => a - b);
    const finders = new Map<TypedWord, WordFinder>();
    return (word) => {
      const finder = finders.get(word) ?? this.query.finderOf(word, search.number, documents);
      finders.set(word, finder);
      return finder;
    };
  }

  private isQuery(field: Field, finderOf: (word: TypedWord) => WordFinder): boolean {
    const { typed } = this.query;
    // A word typed closed may stand split, and a file's name has its extension.
    if (field.wordCount < typed.length || field.wordCount > typed.length + MOST_EXTRA_WORDS) return false;
    if (typed.some((word) => finderOf(word).nextPassage(field, field.firstPassage) === field.endPassage)) return false;
    let position = 0;
    for (const word of typed) {
      const places = finderOf(word).placesIn(field, field.passageAt(position));
      const place = places.find(({ start }) => start === position);
      if (!place) return false;
      position = place.end;
    }
    const left = field.wordCount - position;
    return left === 0 || (left === 1 && field.name === FILE_NAME && /\.[^\s.]+$/.test(field.text()));
  }
}

/** Matches of a run whose titles hold its words as a phrase. A short text can leave such a document far down. */
function titledLike(run: SearchRun, options: MatchOptions, settings: Settings): Match[] {
  const phrase = `${TITLE}:"${run.query?.typed.map(({ text }) => text).join(" ")}"`;
  const titles = new SearchRun(
    run.snapshot,
    phrase,
    { where: options.where, servesAnother: true },
    run.budget,
    settings,
  );
  const found = titles.feed(new TopScoreCollector(SOUGHT_TITLES)).matches();
  return found.flatMap(({ search, document }) => run.searches[search.number].matchOf(document) ?? []);
}

/** Decodes the most promising first, until none of the rest could take a place. */
function bestOf(candidates: Candidate[], wanted: number): Match[] {
  const lead = Math.max(0, ...candidates.map(({ match, nearness }) => match.score + nearness.most));
  const bounded = candidates.map(({ match, isName, nearness }) => {
    const sure = match.score + (isName ? lead : 0);
    return { sure, nearness, bound: { ...match, score: sure + nearness.most } };
  });
  const best = new Best<Match>(wanted, compareScores);
  for (const { sure, nearness, bound } of bounded.sort((a, b) => compareScores(a.bound, b.bound))) {
    if (!best.hasPlaceFor(bound)) break;
    best.offer({ ...bound, score: sure + nearness.gain() });
  }
  return best.inOrder();
}
