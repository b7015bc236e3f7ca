import { type Alternative, AS_TYPED } from "../alternatives/alternative.js";
import type { Phrase, Query, Word } from "../query/query.js";
import type { FoundWord, WordLookup } from "../terms/word-lookup.js";
import { ChoiceMatcher } from "./choice.js";
import { GroupMatcher } from "./group.js";
import type { Matcher, Operand, SegmentContext } from "./matcher.js";
import { NearMatcher } from "./near.js";
import { matcherOf } from "./phrase.js";
import type { Sought } from "./tiers.js";
import type { Widener } from "./widener.js";

/** If given, `sought` receives the matchers that tiers are made from. */
export type MatcherFactory<T = Matcher> = (context: SegmentContext, sought?: Sought[]) => T;

const STOP_WORD_WEIGHT = 0.1;

/** Looks a query's words up once, and gives a function that makes its matcher for a segment. */
export class Compiler {
  private readonly numbers = new Map<Query, number>();
  private readonly numbersByName = new Map<string, number>();

  constructor(
    private readonly lookup: WordLookup,
    private readonly widener: Widener,
  ) {}

  /** `stopWords` add a little to the default ranking's scores, and never make a document match. */
  compile(query: Query, stopWords: Phrase[] = []): MatcherFactory {
    const isGroup = query.type === "group";
    const own = isGroup ? this.group(query, 1, stopWords) : this.part(query, 1);
    if (isGroup || stopWords.length === 0) return own;
    const withStopWords = this.group({ must: [query], should: [], not: [] }, 1, stopWords);
    return (context, sought) => (context.bm25.isPlain ? own : withStopWords)(context, sought);
  }

  private part(query: Query, weight: number): MatcherFactory {
    if (query.type === "group") return this.group(query, weight);
    if (query.type === "near") {
      const [left, right] = [this.phrase(query.left, weight), this.phrase(query.right, weight)];
      return (context, sought) =>
        new NearMatcher(left(context, sought), right(context, sought), query.distance, context.budget);
    }
    const phrase = this.phrase(query, weight);
    const { text, match } = query.words[0];
    if (query.words.length > 1 || match !== "fuzzy") return phrase;
    // The word as typed counts once more, so that it ranks above its neighbours.
    const exact = this.phrase({ ...query, words: [{ text, match: "spelling" }], bare: undefined }, weight);
    return (context, sought) =>
      new GroupMatcher(context, { must: [phrase(context, sought)], should: [exact(context)], not: [], extra: [] });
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
    return (context, sought) => {
      if (!context.bm25.isPlain) extra ??= this.distinct(stopWords.map(withoutAlternatives), STOP_WORD_WEIGHT);
      return new GroupMatcher(context, {
        must: makeEach(must, context, sought),
        should: makeEach(should, context, sought),
        not: makeEach(not, context),
        extra: makeEach(context.bm25.isPlain ? [] : (extra ?? []), context),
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

  /** Most queries are a few different words, which need no names. See `lexSimple` for the gain. */
  private surelyDiffer(parts: Query[]): boolean {
    if (parts.length < 2) return true;
    const firstWords = new Set<FoundWord>();
    for (const part of parts) if (part.type === "phrase") firstWords.add(this.lookup.find(part.words[0]));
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
    let name = `phrase ${query.weight} ${query.bare?.kind}`;
    for (const { words } of [query, ...this.widener.alternativesOf(query)]) {
      for (const word of words) {
        name += `,${this.lookup.find(word).name} ${word.isAcronym ? word.text : word.text.toLowerCase()} ${word.gap}`;
      }
      name += ";";
    }
    return query.field === undefined ? name : `${name}\n${query.field}`;
  }

  private phrase(phrase: Phrase, outerWeight: number): MatcherFactory<Operand> {
    const { lookup } = this;
    const { words, field, bare } = phrase;
    const weight = outerWeight * (phrase.weight ?? 1);
    const alternatives = this.widener.alternativesOf(phrase);
    const isKnown = leastDocuments(words, lookup) > 0;
    const ways = isKnown ? [{ words, likeness: AS_TYPED }, ...alternatives] : alternatives;
    return (context, sought) => {
      const hasTiers = sought && bare && !bare.isExcluded && ways.length > 0;
      if (alternatives.length === 0 && !hasTiers) return matcherOf(words, lookup, context, field, weight);
      const matcher = choiceOf(ways, lookup, context, field, weight);
      if (hasTiers) sought.push({ matcher, isRun: bare.kind === "run" });
      return matcher;
    };
  }
}

/** The way with the least doubt counts by its weight. Each of the others scores at most its share of that. */
function choiceOf(
  ways: Alternative[],
  lookup: WordLookup,
  context: SegmentContext,
  field: string | undefined,
  weight: number,
): ChoiceMatcher {
  const [first, ...others] = ways.toSorted((a, b) => a.likeness.doubt - b.likeness.doubt);
  const make = (words: Word[], share = 1): Operand => matcherOf(words, lookup, context, field, weight * share);
  const leader = make(first.words, first.likeness.weight);
  const scaled = others.map(({ words, likeness }) => {
    const matcher = make(words);
    const most = (leader.ceiling * likeness.weight) / first.likeness.weight;
    const doubt = likeness.doubt - first.likeness.doubt;
    return { matcher: matcher.ceiling <= most ? matcher : make(words, most / matcher.ceiling), doubt };
  });
  const estimate = ways.reduce((sum, { words }) => sum + leastDocuments(words, lookup), 0);
  return new ChoiceMatcher([{ matcher: leader, doubt: 0 }, ...scaled], estimate, context.budget);
}

function leastDocuments(words: Word[], lookup: WordLookup): number {
  let least = Number.POSITIVE_INFINITY;
  for (const word of words) least = Math.min(least, lookup.find(word).documents);
  return least;
}

function makeEach(factories: MatcherFactory[], context: SegmentContext, sought?: Sought[]): Matcher[] {
  const matchers: Matcher[] = [];
  for (let at = 0; at < factories.length; at++) matchers.push(factories[at](context, sought));
  return matchers;
}

function withoutAlternatives(phrase: Phrase): Phrase {
  return { ...phrase, bare: undefined };
}
