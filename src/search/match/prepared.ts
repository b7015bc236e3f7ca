import { Budget } from "../../base/budget.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { type Exclusion, onlyExcludesNotice, removedBy } from "../query/exclusions.js";
import { type ParsedQuery, type ParseOptions, parseQuery } from "../query/parser.js";
import { group, type Phrase, type Query, seeksSomething, soughtPhrases, type Word } from "../query/query.js";
import { WordLookup } from "../terms/word-lookup.js";
import { Compiler, type MatcherFactory, type OuterFinders } from "./compile.js";
import type { Matcher, SegmentContext } from "./matcher.js";
import { ScoredList } from "./scored-list.js";
import { WordFinder } from "./word-finder.js";

/** For each word. It is far more than a word can score. */
const TIER_STEP = 1000;

export interface PrepareOptions extends ParseOptions {
  onNotice?: (message: string) => void;
  /** For a run within a search, which has given the notices already. */
  servesAnother?: boolean;
  /** More words to score by. They bring in documents too, unless the query requires something. */
  added?: { text: string; weight: number }[];
  /** Finds instead the documents that were taken away by the query's exclusion of this number. */
  removedBy?: number;
  /** The most by which the caller will multiply a match's relevance. */
  mostBoost?: number;
}

/** A word that the query looks for, alone or in a phrase. */
export interface TypedWord {
  text: string;
  /** What was typed between the previous one and this. */
  before: string;
  /** Whether it was dropped as a stop word. */
  isStop: boolean;
  /** The live documents that have it. */
  documents: number;
  word: Word;
  field: string | undefined;
}

/** Undefined if the text asks for nothing, and nothing is added. */
export function prepareQuery(
  snapshot: Snapshot,
  text: string,
  options: PrepareOptions,
  budget: Budget,
): PreparedQuery | undefined {
  budget.spend(1);
  const parsed = parseQuery(text, snapshot, options, budget);
  const isEmpty = parsed ? !seeksSomething(parsed.query) : !options.added?.length;
  if (isEmpty && parsed?.exclusions.length && !options.servesAnother && options.onNotice)
    options.onNotice(onlyExcludesNotice(parsed.exclusions[0]));
  // The rules of an older segment may find a word where today's find none.
  if (isEmpty && (parsed || snapshot.segmentAnalyzers.every((own) => own === snapshot.analyzer))) return undefined;
  return new PreparedQuery(snapshot, text, options, budget, parsed);
}

/** A query whose words have been looked up, ready to work on any segment of its snapshot. */
export class PreparedQuery {
  /** For each of the query's words the documents of the whole index that have it, summed. */
  readonly documentsOfWords: number;
  private readonly lookup: WordLookup;
  /** By segment. */
  private readonly factories: MatcherFactory[] = [];
  private typedWords?: TypedWord[];
  private readonly tierStep: number;

  constructor(
    private readonly snapshot: Snapshot,
    readonly text: string,
    options: PrepareOptions,
    private readonly budget: Budget,
    private readonly parsed: ParsedQuery | undefined,
  ) {
    this.lookup = new WordLookup(snapshot, options.caseSensitive === true, budget);
    const sought = parsed ? [...soughtPhrases(parsed.query)] : [];
    const weight = sought.reduce((sum, { words, weight = 1 }) => sum + words.length * weight, 0);
    this.tierStep = TIER_STEP * Math.max(1, Math.ceil(weight * (options.mostBoost ?? 1)));
    const compiler = new Compiler(this.lookup);
    const analyzers = snapshot.segmentAnalyzers;
    for (let at = 0; at < analyzers.length; at++) {
      const analyzer = analyzers[at];
      const first = analyzers.indexOf(analyzer);
      if (first < at) {
        this.factories.push(this.factories[first]);
        continue;
      }
      // The query's parts have been counted once, and that is enough.
      const own = analyzer === snapshot.analyzer ? parsed : parseQuery(text, snapshot, options, new Budget(), analyzer);
      this.factories.push(compiler.compile(queryOf(own, options), own?.stopWords));
    }
    this.documentsOfWords = this.lookup.documents;
  }

  matcherFor(context: SegmentContext, outer?: OuterFinders): Matcher {
    return this.factories[context.number](context, outer);
  }

  /** The part of a score that keeps a tier of matches above the next. The rest is relevance, which may be changed. */
  floorOf(score: number): number {
    return score - (score % this.tierStep);
  }

  get exclusions(): Exclusion[] {
    return this.parsed?.exclusions ?? [];
  }

  /** In the order typed, with the stop words and without what is excluded. */
  get typed(): TypedWord[] {
    if (this.typedWords) return this.typedWords;
    const { text, parsed } = this;
    const stopWords = new Set(parsed?.stopWords);
    const phrases = new Map<Word, Phrase>();
    for (const phrase of parsed ? soughtPhrases(parsed.query, new Set(stopWords)) : []) {
      for (const word of phrase.words) phrases.set(word, phrase);
    }
    let end = 0;
    this.typedWords = [...phrases]
      .sort(([a], [b]) => (a.start ?? 0) - (b.start ?? 0))
      .map(([word, phrase]) => {
        const before = text.slice(end, word.start);
        end = (word.start ?? 0) + word.text.length;
        const { documents } = this.lookup.find(word);
        return { text: word.text, before, isStop: stopWords.has(phrase), documents, word, field: phrase.field };
      });
    return this.typedWords;
  }

  /**
   * Finds a typed word in some ascending documents of a segment, all of which match. Postings are read again only if
   * the `held` finders, which found those documents, do not have them.
   */
  finderOf({ word, field }: TypedWord, segment: number, documents: number[], held?: OuterFinders): WordFinder {
    const known = held?.get(word);
    if (known?.isRead) return known;
    const live = this.snapshot.segments[segment];
    const finder = new WordFinder(live, this.lookup.find(word).segments[segment], field, 0, this.budget);
    const within = new ScoredList(documents.length);
    for (const document of documents) within.push(document, 0);
    finder.read(within);
    return finder;
  }
}

/** No text has a word without letters. */
const NOTHING: Phrase = { type: "phrase", words: [{ text: "", match: "spelling" }] };

function queryOf(parsed: ParsedQuery | undefined, options: PrepareOptions): Query {
  if (options.removedBy === undefined) return withAdded(parsed, options.added);
  const exclusion = parsed?.exclusions[options.removedBy];
  return parsed && exclusion ? removedBy(exclusion, parsed.query) : NOTHING;
}

function withAdded(parsed: ParsedQuery | undefined, words: PrepareOptions["added"] = []): Query {
  const added = words.map(({ text, weight }): Phrase => ({ type: "phrase", words: [{ text, match: "stem" }], weight }));
  if (!parsed) return added.length > 0 ? group({ should: added }) : NOTHING;
  const { query, isRequired } = parsed;
  if (!seeksSomething(query)) return NOTHING;
  if (added.length === 0) return query;
  if (query.type === "group" && (query.must.length > 0 || !isRequired)) {
    return { ...query, should: [...query.should, ...added] };
  }
  return group(isRequired ? { must: [query], should: added } : { should: [query, ...added] });
}
