// From a query's words to the symbols that they stand for in each segment, by the rules that built that segment.

import { Budget } from "../../base/budget.js";
import type { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import type { Spelling, Term } from "../../segment/parts/lexicon/block.js";
import { sharesPrefix } from "../../segment/parts/lexicon/reader.js";
import { mergeRows, readRows } from "../../segment/parts/postings/rows.js";
import type { Analysed, Analyzer } from "../../text/analyzer.js";
import { compose, lowerCase } from "../../text/unicode/characters.js";
import type { Word } from "../query/query.js";
import { EditDistance } from "./edit-distance.js";
import { FuzzySieve } from "./fuzzy-sieve.js";
import { OtherSpellings } from "./other-spellings.js";
import { countOwners, type SegmentWord } from "./segment-word.js";

/** Postings that were read to count documents are kept for matching, up to this many a query. */
const KEPT_POSTINGS = 4_000_000;
/** What finding a term in one lexicon costs. */
const LOOKUP_STEPS = 64;

export interface FoundWord {
  /** The same for words that are sure to match alike. */
  name: string;
  /** In the snapshot's order. */
  segments: SegmentWord[];
  /** The live documents that have the word's term or, for a prefix or a fuzzy word, any word that it stands for. */
  documents: number;
}

/** The spellings of a stemmed word that are the word as typed. Accents count, and case only in an acronym. */
export interface TypedForm {
  /** By segment, ascending. */
  symbols: number[][];
  documents: number;
}

export class WordLookup {
  /** Summed over the words found so far. */
  documents = 0;
  /** By segment. */
  private readonly analyzers: Analyzer[];
  private readonly found = new Map<string, FoundWord>();
  private readonly byWord = new Map<Word, FoundWord>();
  private forms?: Map<Word, TypedForm>;
  private keptPostings = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly caseSensitive: boolean,
    private readonly budget = new Budget(),
  ) {
    this.analyzers = snapshot.segmentAnalyzers;
  }

  /** Words that are sure to match alike get the same object. */
  find(word: Word): FoundWord {
    return this.byWord.get(word) ?? this.resolve(word);
  }

  /** Undefined for a word that is not matched by its stem. */
  typedForm(word: Word): TypedForm | undefined {
    if (!this.isStemmed(word)) return undefined;
    this.forms ??= new Map();
    const form = this.forms.get(word) ?? this.findForm(word);
    this.forms.set(word, form);
    return form;
  }

  private isStemmed({ match }: Word): boolean {
    return (match === "stem" || match === "any") && !this.caseSensitive;
  }

  private resolve(word: Word): FoundWord {
    const expands = word.match === "prefix" || word.match === "fuzzy";
    const isExact = this.caseSensitive || word.match === "exact";
    const isStemmed = this.isStemmed(word);
    const analysed: Analysed[] = [];
    let name = `${word.match} ${word.edits ?? ""}`;
    for (let at = 0; at < this.analyzers.length; at++) {
      const analyzer = this.analyzers[at];
      const first = this.analyzers.indexOf(analyzer);
      if (first < at) analysed.push(analysed[first]);
      else {
        const own = expands
          ? { folded: analyzer.fold(word.text), key: "", otherKeys: [] }
          : analyzer.analyse(word.text);
        analysed.push(own);
        name += ` ${own.key} ${isExact ? compose(word.text) : isStemmed && own.otherKeys.length === 0 ? "" : own.folded}`;
      }
    }
    let found = this.found.get(name);
    if (!found) {
      found = { name, segments: [], documents: 0 };
      if (expands) this.expand(word, analysed, found);
      else this.findTerm(word, analysed, isExact, found);
      this.found.set(name, found);
      this.documents += found.documents;
    }
    this.byWord.set(word, found);
    return found;
  }

  private findTerm(word: Word, analysed: Analysed[], isExact: boolean, found: FoundWord): void {
    const { snapshot, budget } = this;
    const isStemmed = this.isStemmed(word);
    let otherDocuments = 0;
    for (let at = 0; at < analysed.length; at++) {
      const live = snapshot.segments[at];
      const analyzer = this.analyzers[at];
      const { folded, key, otherKeys } = analysed[at];
      budget.spend(LOOKUP_STEPS * (1 + otherKeys.length));
      const foldsAlike = (text: string): boolean => analyzer.fold(text) === folded;
      const term = live.segment.lexicon.find(key);
      let spellings = term?.spellings ?? [];
      if (term) found.documents += term.documents - this.deletedWith(live, spellings);
      if (otherKeys.length > 0) {
        const belongs = isStemmed ? analyzer.relatives(word.text) : foldsAlike;
        spellings = this.withRelatives(live, spellings, otherKeys, belongs, found);
      }
      if (isExact) spellings = spellings.filter(({ text }) => compose(text) === compose(word.text));
      else if (!isStemmed) spellings = spellings.filter(({ text }) => foldsAlike(text));
      const isLoose = isStemmed && word.match === "any";
      const others = isLoose ? OtherSpellings.find(live, key, term, analyzer, budget) : undefined;
      if (others) otherDocuments += others.documents;
      found.segments.push({ symbols: symbolsOf(spellings), spellings, others });
    }
    found.documents = Math.min(Math.max(found.documents, otherDocuments), snapshot.documentCount);
  }

  /** Adds the spellings of other terms that belong to the word, and counts their documents into `found`. */
  private withRelatives(
    live: LiveSegment,
    own: Spelling[],
    otherKeys: readonly string[],
    belongs: (text: string) => boolean,
    found: FoundWord,
  ): Spelling[] {
    const all = otherKeys.flatMap((key) => live.segment.lexicon.find(key)?.spellings ?? []);
    const relatives = all.filter(({ text }) => belongs(text));
    for (const relative of relatives) found.documents += relative.documents - this.deletedWith(live, [relative]);
    return own.concat(relatives).sort((a, b) => a.symbol - b.symbol);
  }

  private findForm(word: Word): TypedForm {
    const found = this.find(word);
    const formOf = (text: string): string => compose(word.isAcronym ? text : lowerCase(text));
    const typed = formOf(word.text);
    let documents = 0;
    const symbols = this.snapshot.segments.map((live, at) => {
      const spellings = found.segments[at].spellings?.filter(({ text }) => formOf(text) === typed) ?? [];
      for (const spelling of spellings) documents += spelling.documents - this.deletedWith(live, [spelling]);
      return symbolsOf(spellings);
    });
    return { symbols, documents: Math.min(documents, found.documents) };
  }

  /** Only the stripes that have deletions are read. This keeps scores equal to those of a fresh build. */
  private deletedWith(live: LiveSegment, spellings: Spelling[]): number {
    if (live.deleted.length === 0) return 0;
    const rows = readRows(live.segment.tiers, symbolsOf(spellings), live.touching(live.deleted), this.budget);
    return countOwners(live, mergeRows(rows), true);
  }

  private expand(word: Word, analysed: Analysed[], found: FoundWord): void {
    if (word.match === "fuzzy") this.budget.count("fuzzyWords");
    const forms = new Set<string>();
    found.segments = analysed.map(({ folded }, at) => ({ symbols: this.scan(at, word, folded, forms) }));
    this.snapshot.segments.forEach((live, at) => {
      const postings = mergeRows(readRows(live.segment.tiers, found.segments[at].symbols, undefined, this.budget));
      found.documents += countOwners(live, postings, false);
      this.keptPostings += postings.length;
      if (this.keptPostings <= KEPT_POSTINGS) found.segments[at].postings = postings;
    });
  }

  /** The symbols of one segment that a prefix or a fuzzy word stands for. `forms` gathers their different spellings. */
  private scan(segment: number, word: Word, folded: string, forms: Set<string>): number[] {
    const { caseSensitive, budget } = this;
    const analyzer = this.analyzers[segment];
    const typed = caseSensitive ? compose(word.text) : folded;
    const distance = word.match === "fuzzy" ? new EditDistance(typed, word.edits ?? 1) : undefined;
    const matches = (form: string): boolean => (distance ? distance.to(form) <= distance.most : form.startsWith(typed));
    const symbols: number[] = [];
    for (const term of this.termsToScan(segment, folded, distance?.most)) {
      budget.spend(term.spellings.length);
      for (const { text, symbol } of term.spellings) {
        const form = caseSensitive ? compose(text) : analyzer.fold(text);
        if (!matches(form)) continue;
        symbols.push(symbol);
        if (!forms.has(form)) budget.count("expansions");
        forms.add(form);
      }
    }
    return symbols;
  }

  /** Those of the blocks that may have a word with this prefix or, if `edits` are given, a word that near. */
  private termsToScan(segment: number, folded: string, edits: number | undefined): Iterable<Term> {
    const { lexicon } = this.snapshot.segments[segment].segment;
    if (edits === undefined) {
      return lexicon.terms((prefix) => {
        this.budget.spend(1);
        return sharesPrefix(prefix, folded);
      });
    }
    // The sieve judges folded words, which says little about edits of the exact spelling.
    if (this.caseSensitive) return lexicon.terms();
    return lexicon.sift(new FuzzySieve(folded, edits, (word) => this.analyzers[segment].fold(word), this.budget));
  }
}

function symbolsOf(spellings: Spelling[]): number[] {
  // `map` makes arrays of another kind once V8 has compiled it, and all the code that reads them is then compiled again.
  const symbols: number[] = [];
  for (let at = 0; at < spellings.length; at++) symbols.push(spellings[at].symbol);
  return symbols;
}
