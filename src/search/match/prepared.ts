import { Budget } from "../../base/budget.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { Analyzer } from "../../text/analyzer.js";
import type { SourceOptions } from "../alternatives/alternative.js";
import { type Exclusion, onlyExcludesNotice, removedBy } from "../query/exclusions.js";
import { type ParsedQuery, type ParseOptions, parseQuery } from "../query/parser.js";
import { endOf, group, type Phrase, type Query, seeksSomething, soughtPhrases, type Word } from "../query/query.js";
import { unionOf } from "../terms/segment-word.js";
import { WordLookup } from "../terms/word-lookup.js";
import { Compiler, type MatcherFactory } from "./compile.js";
import type { Matcher, SegmentContext } from "./matcher.js";
import { ScoredList } from "./scored-list.js";
import { type Sought, TierMatcher, type TierOptions, type Tiers, tiersOf } from "./tiers.js";
import { Widener } from "./widener.js";
import { WordFinder } from "./word-finder.js";

export interface PrepareOptions extends ParseOptions, SourceOptions, TierOptions {
  onNotice?: (message: string) => void;
  /** For a run within a search, which has given the notices already. */
  servesAnother?: boolean;
  /** More words to score by. They bring in documents too, unless the query requires something. */
  added?: { text: string; weight: number }[];
  /** Finds instead the documents that were taken away by the query's exclusion of this number. */
  removedBy?: number;
}

/** A word that the query looks for, alone or in a phrase. */
export interface TypedWord {
  text: string;
  /** What was typed between the previous one and this. */
  before: string;
  /** Whether it was dropped as a stop word. */
  isStop: boolean;
  /** The live documents that have it or, if there are none, its likeliest alternative. */
  documents: number;
  word: Word;
  /** What takes its place in the alternatives that are other words. */
  others: Word[];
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
  const query = new PreparedQuery(snapshot, text, options, budget, parsed);
  if (!options.servesAnother && options.onNotice) for (const notice of query.notices) options.onNotice(notice);
  return query;
}

/** A query whose words have been looked up, ready to work on any segment of its snapshot. */
export class PreparedQuery {
  /** For each of the query's words the documents of the whole index that have it, summed. */
  readonly documentsOfWords: number;
  private readonly lookup: WordLookup;
  /** By segment. */
  private readonly factories: MatcherFactory[] = [];
  private typedWords?: TypedWord[];
  private readonly widener: Widener;
  private readonly tiers?: Tiers;

  constructor(
    private readonly snapshot: Snapshot,
    readonly text: string,
    options: PrepareOptions,
    private readonly budget: Budget,
    private readonly parsed: ParsedQuery | undefined,
  ) {
    this.lookup = new WordLookup(snapshot, options.caseSensitive === true, budget);
    this.widener = new Widener(snapshot, snapshot.analyzer, this.lookup, options, budget);
    const analyzers = snapshot.segmentAnalyzers;
    analyzers.forEach((analyzer, at) => {
      const first = analyzers.indexOf(analyzer);
      this.factories.push(first < at ? this.factories[first] : this.compile(analyzer, options));
    });
    this.documentsOfWords = this.lookup.documents;
    if (parsed) this.tiers = tiersOf(parsed.query, this.widener, options);
  }

  matcherFor(context: SegmentContext): Matcher {
    const { tiers } = this;
    const factory = this.factories[context.number];
    if (!tiers || (context.bm25.isPlain && !tiers.areAskedFor)) return factory(context);
    const sought: Sought[] = [];
    return new TierMatcher(factory(context, sought), sought, tiers.step);
  }

  /** The part of a score that keeps a tier of matches above the next. The rest is relevance, which may be changed. */
  floorOf(score: number): number {
    return this.tiers ? score - (score % this.tiers.step) : 0;
  }

  get notices(): Iterable<string> {
    return this.widener.notices;
  }

  get exclusions(): Exclusion[] {
    return this.parsed?.exclusions ?? [];
  }

  /** In the order typed, with the stop words and without what is excluded. */
  get typed(): TypedWord[] {
    if (this.typedWords) return this.typedWords;
    const { text, parsed } = this;
    const stopWords = new Set(parsed?.stopWords);
    const typed = new Map<Word, Omit<TypedWord, "before">>();
    for (const phrase of parsed ? soughtPhrases(parsed.query, new Set(stopWords)) : []) {
      if (phrase.bare?.kind === "run") continue;
      const isStop = stopWords.has(phrase);
      const alternatives = (isStop ? [] : this.widener.alternativesOf(phrase)).filter(
        ({ words, likeness }) =>
          words.length === phrase.words.length && (likeness.doubt > 0 || phrase.bare?.isUnfinished),
      );
      phrase.words.forEach((word, at) => {
        const others = alternatives.map(({ words }) => words[at]).filter((other) => other !== word);
        const documents = this.lookup.find(word).documents || (others[0] ? this.lookup.find(others[0]).documents : 0);
        typed.set(word, { text: word.text, isStop, documents, word, others, field: phrase.field });
      });
    }
    let end = 0;
    this.typedWords = [...typed.values()]
      .sort((a, b) => (a.word.start ?? 0) - (b.word.start ?? 0))
      .map((own) => {
        const before = text.slice(end, own.word.start);
        end = endOf(own.word);
        return { ...own, before };
      });
    return this.typedWords;
  }

  /** Finds a typed word and its `others` in some ascending documents of a segment. */
  finderOf({ word, others, field }: TypedWord, segment: number, documents: number[]): WordFinder {
    const found = [word, ...others].map((own) => this.lookup.find(own).segments[segment]);
    const finder = new WordFinder(this.snapshot.segments[segment], unionOf(found), field, 0, this.budget);
    const within = new ScoredList(documents.length);
    for (const document of documents) within.push(document, 0);
    finder.read(within);
    return finder;
  }

  private compile(analyzer: Analyzer, options: PrepareOptions): MatcherFactory {
    const { snapshot, lookup, budget } = this;
    const isCurrent = analyzer === snapshot.analyzer;
    // The query's parts have been counted once, and that is enough.
    const parsed = isCurrent ? this.parsed : parseQuery(this.text, snapshot, options, new Budget(), analyzer);
    const widener = isCurrent ? this.widener : new Widener(snapshot, analyzer, lookup, options, budget);
    return new Compiler(lookup, widener).compile(queryOf(parsed, options), parsed?.stopWords);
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
