import type { Phrase, Query, Word, WordReading } from "../query/query.js";
import type { FoundWord, WordLookup } from "../terms/word-lookup.js";
import { ReadingsMatcher } from "./alternatives.js";
import { GroupMatcher } from "./group.js";
import type { Matcher, Operand, SegmentContext } from "./matcher.js";
import { NearMatcher } from "./near.js";
import { PhraseMatcher } from "./phrase.js";
import { WordMatcher } from "./word.js";
import type { WordFinder } from "./word-finder.js";

/** Receives the finders of the words whose postings will be read for every document that matches. */
export type OuterFinders = Map<Word, WordFinder>;
export type MatcherFactory<T = Matcher> = (context: SegmentContext, outer?: OuterFinders) => T;

const STOP_WORD_WEIGHT = 0.1;
/** Another reading of a typed word scores at most this share of what the typed one can, however rare it is. */
const READING_SHARE = 0.9;

/** Looks a query's words up once, and gives a function that makes its matcher for a segment. */
export class Compiler {
  private readonly numbers = new Map<Query, number>();
  private readonly numbersByName = new Map<string, number>();

  constructor(private readonly lookup: WordLookup) {}

  /** `stopWords` add a little to the default ranking's scores, and never make a document match. */
  compile(query: Query, stopWords: Phrase[] = []): MatcherFactory {
    const isGroup = query.type === "group";
    const own = isGroup ? this.group(query, 1, stopWords) : this.part(query, 1);
    if (isGroup || stopWords.length === 0) return own;
    const withStopWords = this.group({ must: [query], should: [], not: [] }, 1, stopWords);
    return (context, outer) => (context.bm25.isPlain ? own : withStopWords)(context, outer);
  }

  private part(query: Query, weight: number): MatcherFactory {
    if (query.type === "near") {
      const [left, right] = [this.phrase(query.left, weight), this.phrase(query.right, weight)];
      return (context) => new NearMatcher(left(context), right(context), query.distance, context.budget);
    }
    if (query.type === "group") {
      const group = this.group(query, weight);
      return (context) => group(context);
    }
    const phrase = this.phrase(query, weight);
    const { text, match } = query.words[0];
    if (query.words.length > 1 || match !== "fuzzy") return phrase;
    // The word as typed counts once more, so that it ranks above its neighbours.
    const exact = this.phrase({ ...query, words: [{ text, match: "spelling" }] }, weight);
    return (context, outer) =>
      new GroupMatcher(context, { must: [phrase(context, outer)], should: [exact(context)], not: [], extra: [] });
  }

  private group(
    parts: Record<"must" | "should" | "not", Query[]>,
    weight: number,
    stopWords: Phrase[] = [],
  ): MatcherFactory {
    const must = this.distinct(parts.must, weight);
    const should = this.distinct(parts.should, weight);
    const not = this.distinct(parts.not, weight);
    let extra: MatcherFactory[] | undefined;
    return (context, outer) => {
      if (!context.bm25.isPlain) extra ??= this.distinct(stopWords.map(withoutReadings), STOP_WORD_WEIGHT);
      return new GroupMatcher(context, {
        must: makeEach(must, context, outer),
        should: makeEach(should, context, outer),
        not: makeEach(not, context),
        extra: makeEach(context.bm25.isPlain ? [] : (extra ?? []), context, outer),
      });
    };
  }

  /** A part that is repeated is read once and counted as often as it is there. */
  private distinct(parts: Query[], weight: number): MatcherFactory[] {
    if (this.surelyDiffer(parts)) return parts.map((part) => this.part(part, weight));
    const distinct = new Map<number, { part: Query; repeats: number }>();
    for (const part of parts) {
      const entry = distinct.get(this.numberOf(part)) ?? { part, repeats: 0 };
      entry.repeats++;
      distinct.set(this.numberOf(part), entry);
    }
    return Array.from(distinct.values(), ({ part, repeats }) => this.part(part, weight * repeats));
  }

  /** Most queries are a few different words, and naming those would take longer than finding them. */
  private surelyDiffer(parts: Query[]): boolean {
    if (parts.length < 2) return true;
    const firstWords = new Set<FoundWord>();
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (part.type === "phrase") firstWords.add(this.lookup.find(part.words[0]));
    }
    return firstWords.size === parts.length;
  }

  /** The same for parts that are written alike. Each is named by its own parts' numbers, so names stay short. */
  private numberOf(query: Query): number {
    let number = this.numbers.get(query);
    if (number === undefined) {
      const name = this.nameOf(query);
      number = this.numbersByName.get(name) ?? this.numbersByName.size;
      this.numbersByName.set(name, number);
      this.numbers.set(query, number);
    }
    return number;
  }

  private nameOf(query: Query): string {
    if (query.type === "near")
      return `near ${this.numberOf(query.left)} ${this.numberOf(query.right)} ${query.distance}`;
    if (query.type === "group") {
      return [query.must, query.should, query.not].map((parts) => parts.map((part) => this.numberOf(part))).join(";");
    }
    const nameOfWord = (word: Word): string =>
      `${this.lookup.find(word).name} ${word.isAcronym ? word.text : word.text.toLowerCase()}`;
    const readings = [query, ...(query.readings ?? [])].map(({ words }) => words.map(nameOfWord).join(","));
    return `phrase ${query.weight}\n${readings.join(";")}\n${query.field === undefined ? "" : `:${query.field}`}`;
  }

  private phrase(phrase: Phrase, outerWeight: number): MatcherFactory<Operand> {
    const weight = outerWeight * (phrase.weight ?? 1);
    if (phrase.words.length === 1 && !phrase.readings) return this.word(phrase.words[0], phrase.field, weight);
    const typed = this.reading(phrase, phrase.field);
    const others = phrase.readings
      ?.map((reading) => this.reading(reading, phrase.field))
      .filter(({ documents }) => documents > 0);
    if (!others?.length) return (context, outer) => typed.make(context, weight, outer);
    const estimate = others.reduce((sum, { documents }) => sum + documents, typed.documents);
    return (context, outer) => {
      const first = typed.make(context, weight, outer);
      const most = typed.documents > 0 ? READING_SHARE * first.ceiling : Number.POSITIVE_INFINITY;
      const present = others.filter((other) => other.isIn(context.number));
      const readings = present.map(({ make }) => {
        const matcher = make(context, weight);
        return matcher.ceiling <= most ? matcher : make(context, (weight * most) / matcher.ceiling);
      });
      if (readings.length === 0 || typed.isIn(context.number)) readings.unshift(first);
      return new ReadingsMatcher(readings, estimate, context.budget);
    };
  }

  private word(word: Word, field: string | undefined, weight: number): MatcherFactory<WordMatcher> {
    const found = this.lookup.find(word);
    return (context, outer) => {
      context.budget.spend(1);
      const form = context.bm25.isPlain ? undefined : this.lookup.typedForm(word);
      const matcher = new WordMatcher(context, found, form, field, weight);
      outer?.set(word, matcher.finder);
      return matcher;
    };
  }

  private reading({ words, isTight = false }: WordReading, field: string | undefined): CompiledReading {
    const found = words.map((word) => this.lookup.find(word));
    const make: CompiledReading["make"] = (context, weight, outer) => {
      if (words.length === 1) return this.word(words[0], field, weight)(context, outer);
      context.budget.spend(words.length);
      const matchers = new Map<FoundWord, WordMatcher>();
      const inOrder = found.map((word, at) => {
        if (!matchers.has(word)) matchers.set(word, this.word(words[at], field, weight)(context));
        return matchers.get(word) as WordMatcher;
      });
      return new PhraseMatcher(context, inOrder, isTight);
    };
    return {
      make,
      documents: found.reduce((least, { documents }) => Math.min(least, documents), Number.POSITIVE_INFINITY),
      isIn: (number) => found.every(({ segments }) => segments[number].symbols.length > 0 || segments[number].others),
    };
  }
}

interface CompiledReading {
  make(context: SegmentContext, weight: number, outer?: OuterFinders): Operand;
  /** Those of its rarest word. */
  documents: number;
  /** Whether a segment has all of its words. */
  isIn(segment: number): boolean;
}

function makeEach(factories: MatcherFactory[], context: SegmentContext, outer?: OuterFinders): Matcher[] {
  const matchers: Matcher[] = [];
  for (let at = 0; at < factories.length; at++) matchers.push(factories[at](context, outer));
  return matchers;
}

function withoutReadings(phrase: Phrase): Phrase {
  return { ...phrase, readings: undefined };
}
