// From a query's words to the symbols that they stand for in each segment, by the rules that built that segment.

import { Budget } from "../../base/budget.js";
import type { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import type { Spelling } from "../../segment/parts/lexicon/block.js";
import { mergeRows, readRows } from "../../segment/parts/postings/rows.js";
import type { Analysed, Analyzer } from "../../text/analyzer.js";
import { compose, lowerCase } from "../../text/unicode/characters.js";
import type { Word } from "../query/query.js";
import { type Entry, LexiconScanner, type ListedWord, spellingsBySegment } from "./entries.js";
import { OtherSpellings } from "./other-spellings.js";
import { countOwners, type SegmentWord, symbolsOf } from "./segment-word.js";

/** Postings that were read to count documents are kept for matching, up to this many a query. A prefix gains a fifth. */
const KEPT_POSTINGS = 4_000_000;
/** What finding a term in one lexicon costs. */
const LOOKUP_STEPS = 64;
const MANY_WORDS = new Set<Word["match"]>(["prefix", "wildcard", "fuzzy", "listed"]);
/** Divided among the segments. Words recur, and a short query takes up to a quarter longer if none is remembered. */
const REMEMBERED_WORDS = 4096;
/** V8 does not copy a longer word out of its query, so keeping the word would keep all of the query. */
const REMEMBERED_UNITS = 12;

const remembered = new WeakMap<Snapshot, Map<string, FoundWord>>();

export interface FoundWord {
  /** The same for words that are sure to match alike. */
  name: string;
  /** In the snapshot's order. */
  segments: SegmentWord[];
  /** The live documents that have the word's term or, if it stands for many words, any of them. */
  documents: number;
}

/** The spellings of a stemmed word that are the word as typed. Accents count, and case only in an acronym. */
export interface TypedForm {
  /** By segment, ascending. */
  symbols: number[][];
  documents: number;
}

export class WordLookup {
  readonly scanner: LexiconScanner;
  /** Summed over the words found so far. */
  documents = 0;
  /** By segment. */
  private readonly analyzers: Analyzer[];
  private readonly found = new Map<string | Entry[], FoundWord>();
  private readonly byWord = new Map<Word, FoundWord>();
  private forms?: Map<Word, TypedForm>;
  private keptPostings = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly caseSensitive: boolean,
    private readonly budget = new Budget(),
  ) {
    this.analyzers = snapshot.segmentAnalyzers;
    this.scanner = new LexiconScanner(snapshot, caseSensitive, budget);
  }

  /** Words that are sure to match alike get the same object. */
  find(word: Word): FoundWord {
    return this.byWord.get(word) ?? this.resolve(word);
  }

  /** Whether the text has the word. For a spelling, `documents` counts the others of its term too. */
  has(word: Word): boolean {
    if (word.match === "listed" && (word as ListedWord).entries.length === 0) return false;
    const { documents, segments } = this.find(word);
    return documents > 0 && (this.isStemmed(word) || segments.some(({ symbols }) => symbols.length > 0));
  }

  /** The lexicons' entries for a word, without the places where the text has it split. */
  entriesOf(word: Word): Entry[] {
    return this.find(word).segments.flatMap(({ spellings }, segment) =>
      spellings.map((spelling) => ({ segment, spelling, form: this.scanner.formOf(spelling.text, segment) })),
    );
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
    const found = MANY_WORDS.has(word.match) ? this.resolveMany(word) : this.resolveTerm(word);
    this.byWord.set(word, found);
    return found;
  }

  private resolveTerm(word: Word): FoundWord {
    const own = word.match === "any" && word.text.length <= REMEMBERED_UNITS ? this.recall(word) : this.lookUp(word);
    const found = this.found.get(own.name);
    if (found) return found;
    this.found.set(own.name, own);
    this.documents += own.documents;
    return own;
  }

  private recall(word: Word): FoundWord {
    const { snapshot } = this;
    if (this.caseSensitive) return this.lookUp(word);
    let words = remembered.get(snapshot);
    let found = words?.get(word.text);
    if (found) return found;
    found = this.lookUp(word);
    if (!words || words.size * snapshot.segments.length >= REMEMBERED_WORDS) words = new Map();
    remembered.set(snapshot, words.set(word.text, found));
    return found;
  }

  private lookUp(word: Word): FoundWord {
    const isExact = this.caseSensitive || word.match === "exact";
    const isStemmed = this.isStemmed(word);
    const analysed: Analysed[] = [];
    let name: string = word.match;
    for (let at = 0; at < this.analyzers.length; at++) {
      const first = this.analyzers.indexOf(this.analyzers[at]);
      const own = first < at ? analysed[first] : this.analyzers[at].analyse(word.text);
      analysed.push(own);
      if (first < at) continue;
      name += ` ${own.key} ${isExact ? compose(word.text) : isStemmed && own.otherKeys.length === 0 ? "" : own.folded}`;
    }
    return this.found.get(name) ?? this.findTerm(word, analysed, isExact, name);
  }

  /** The documents are counted from the postings, since one may have several of the words. */
  private resolveMany(word: Word): FoundWord {
    const entries = word.match === "listed" ? (word as ListedWord).entries : this.scanner.expand(word);
    const known = this.found.get(entries);
    if (known) return known;
    const bySegment = spellingsBySegment(entries, this.analyzers.length);
    const segments = bySegment.map((spellings): SegmentWord => ({ symbols: symbolsOf(spellings), spellings }));
    const found = { name: `many ${this.found.size}`, segments, documents: 0 };
    this.snapshot.segments.forEach((live, at) => {
      const postings = mergeRows(readRows(live.segment.tiers, segments[at].symbols, undefined, this.budget));
      found.documents += countOwners(live, postings, false);
      this.keptPostings += postings.length;
      if (this.keptPostings <= KEPT_POSTINGS) segments[at].postings = postings;
    });
    this.found.set(entries, found);
    this.documents += found.documents;
    return found;
  }

  private findTerm(word: Word, analysed: Analysed[], isExact: boolean, name: string): FoundWord {
    const found: FoundWord = { name, segments: [], documents: 0 };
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
      if (others) otherDocuments += others.documents(budget);
      found.segments.push({ symbols: symbolsOf(spellings), spellings, others });
    }
    found.documents = Math.min(Math.max(found.documents, otherDocuments), snapshot.documentCount);
    return found;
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
      const spellings = found.segments[at].spellings.filter(({ text }) => formOf(text) === typed);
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
}
