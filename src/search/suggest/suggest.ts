// "Did you mean": a query's unknown words, replaced by known ones.

import { Budget } from "../../base/budget.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { INTENDED_WORD, isLacking, LIKELIEST_CORRECTION } from "../alternatives/alternative.js";
import { Widener } from "../match/widener.js";
import { checkMatchOptions, type MatchOptions } from "../options/options.js";
import { parseQuery } from "../query/parser.js";
import { type Phrase, soughtPhrases, type Word } from "../query/query.js";
import { search } from "../search.js";
import { corrections } from "../terms/corrections.js";
import { WordLookup } from "../terms/word-lookup.js";

/** Each takes a pass over the lexicon, and a query with more unknown words than this is no typing slip. */
const MOST_CORRECTIONS = 4;
const LEAST_LETTERS = 3;
const ONE_EDIT_LETTERS = 4;

type Span = [start: number, end: number];

/** A span of the query, and what is to stand there. */
interface Correction {
  span: Span;
  word: string;
}

/** Undefined if there is nothing to correct. With `typos`, it has the very corrections that a search ranks first. */
export function suggest(snapshot: Snapshot, text: string, options: MatchOptions): string | undefined {
  checkMatchOptions(options);
  const budget = new Budget(options);
  const query = parseQuery(text, snapshot, options, budget)?.query;
  if (!query) return undefined;
  const corrector = new Corrector(snapshot, text, options, budget);
  const found = [...soughtPhrases(query)].flatMap((phrase) => corrector.correct(phrase));
  const suggestion = corrected(text, [0, text.length], found);
  return suggestion === text ? undefined : suggestion;
}

class Corrector {
  private readonly lookup: WordLookup;
  private readonly widener: Widener;
  private readonly nearest = new Map<string, string | undefined>();
  private queryWords?: Span[];

  constructor(
    private readonly snapshot: Snapshot,
    private readonly text: string,
    options: MatchOptions,
    private readonly budget: Budget,
  ) {
    this.lookup = new WordLookup(snapshot, false, budget);
    this.widener = new Widener(snapshot, snapshot.analyzer, this.lookup, options, budget);
  }

  correct(phrase: Phrase): Correction[] {
    const { bare, words } = phrase;
    const isUnknown = (word: Word): boolean =>
      word.match !== "prefix" && word.match !== "fuzzy" && this.lookup.find(word).documents === 0;
    const isLacked = words.some(isUnknown) && (!bare || (!/\*./.test(bare.text) && isLacking(bare, this.widener)));
    if (!isLacked && !this.widener.options.typos) return [];
    const [likeliest] = this.widener.alternativesOf(phrase);
    if (likeliest?.likeness === (isLacked ? LIKELIEST_CORRECTION : INTENDED_WORD)) {
      const replaced = words.map((word, at) => ({ span: spanOf(word), word: likeliest.words[at].text.toLowerCase() }));
      return replaced.filter((_, at) => likeliest.words[at] !== words[at]);
    }
    if (likeliest || this.widener.options.typos) return [];
    const unknown = words.filter(isUnknown).map(spanOf);
    if (phrase.words.length > 1) return this.correctPhrase(phrase.words, unknown);
    this.queryWords ??= this.snapshot.analyzer.wordSpans(this.text);
    const correction = this.correctWord(unknown[0], this.queryWords, /^\s+$/);
    // A stop word would be dropped from the query, and many a good word is one edit from one: jam and am.
    return correction && !this.snapshot.analyzer.isStopWord(correction.word) ? [correction] : [];
  }

  /** The words of a phrase must fit together, so a correction stands only if the phrase then occurs. */
  private correctPhrase(words: Word[], unknown: Span[]): Correction[] {
    const spans = words.map(spanOf);
    const last = words[words.length - 1];
    const whole: Span = [spans[0][0], spanOf(last)[1]];
    const isSpaced = /\s/.test(this.text.slice(...whole));
    const quote = isSpaced ? '"' : "";
    const ending = last.match === "prefix" ? "*" : last.match === "fuzzy" ? `~${last.edits}` : "";
    const occursWith = (corrections: Correction[]): boolean => {
      const query = quote + corrected(this.text, whole, corrections) + ending + quote;
      const options = { limit: 1, snippets: false, ranking: "bm25" } as const;
      return corrections.length > 0 && search(this.snapshot, query, options, this.budget).length > 0;
    };
    const byWord = unknown.flatMap((span) => this.correctWord(span, spans, /^/) ?? []);
    if (occursWith(byWord)) return byWord;
    const closed = isSpaced || ending ? undefined : this.nearestTo(words.map(({ text }) => text).join(""));
    return closed && !this.snapshot.analyzer.isStopWord(closed) ? [{ span: whole, word: closed }] : [];
  }

  /** A word that the index has only together with its neighbour is joined to it: "e mail" gives email, not "e email". */
  private correctWord(span: Span, words: Span[], joinableGap: RegExp): Correction | undefined {
    const { text } = this;
    const at = words.findIndex(([start]) => start === span[0]);
    for (const [left, right] of [words.slice(Math.max(0, at - 1), at + 1), words.slice(at, at + 2)]) {
      if (!right || !joinableGap.test(text.slice(left[1], right[0]))) continue;
      const word = (text.slice(...left) + text.slice(...right)).toLowerCase();
      if (this.lookup.find({ text: word, match: "spelling" }).documents > 0) return { span: [left[0], right[1]], word };
    }
    const typed = text.slice(...span);
    const word = (span[1] === text.length ? this.completed(typed) : undefined) ?? this.nearestTo(typed);
    return word === undefined ? undefined : { span, word };
  }

  /** The last word is more likely unfinished than misspelled: "web brow" is no slip for "web row". */
  private completed(text: string): string | undefined {
    const { scanner } = this.lookup;
    if (text.length < LEAST_LETTERS || /\d$/.test(text)) return undefined;
    return scanner.knownWords(scanner.completions({ text, match: "prefix" }).entries)[0]?.text.toLowerCase();
  }

  /** In lower case, since AND or NOT would turn into an operator. */
  private nearestTo(word: string): string | undefined {
    const { nearest } = this;
    const isWorthIt = word.length >= LEAST_LETTERS && !/^\d+$/.test(word) && nearest.size < MOST_CORRECTIONS;
    if (isWorthIt && !nearest.has(word)) {
      const edits = word.length > ONE_EDIT_LETTERS ? 2 : 1;
      nearest.set(word, corrections(word, this.lookup.scanner, { edits })[0]?.text.toLowerCase());
    }
    return nearest.get(word);
  }
}

function spanOf({ start = 0, text }: Word): Span {
  return [start, start + text.length];
}

/** A span of the text with corrections in it. Of those that overlap, the first is made. */
function corrected(text: string, [from, to]: Span, corrections: Correction[]): string {
  let result = "";
  let at = from;
  for (const { span, word } of corrections.toSorted((a, b) => a.span[0] - b.span[0])) {
    if (span[0] < at) continue;
    result += text.slice(at, span[0]) + word;
    at = span[1];
  }
  return result + text.slice(at, to);
}
