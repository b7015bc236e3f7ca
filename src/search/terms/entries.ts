// From a pattern to the entries of the lexicons that match it.

import type { Budget } from "../../base/budget.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { SEPARATOR_TIER } from "../../segment/format/layout.js";
import type { Spelling } from "../../segment/parts/lexicon/block.js";
import { readRows } from "../../segment/parts/postings/rows.js";
import { compose } from "../../text/unicode/characters.js";
import type { Word } from "../query/query.js";
import { near } from "./near-pattern.js";
import { type Pattern, startingWith, wildcard } from "./patterns.js";
import { countOwners, inOrder, symbolsOf } from "./segment-word.js";

/** A spelling that one segment has, perhaps only in deleted documents. */
export interface Entry {
  segment: number;
  spelling: Spelling;
  /** What is compared: the spelling folded, unless the search is case-sensitive. */
  form: string;
}

/** Stands for any of its entries. */
export interface ListedWord extends Word {
  match: "listed";
  entries: Entry[];
}

export interface KnownWord {
  form: string;
  /** Its commonest spelling. */
  text: string;
  /** The live ones, summed over its spellings. */
  documents: number;
  entries: Entry[];
}

export function listed(text: string, entries: Entry[]): ListedWord {
  return { text, match: "listed", entries };
}

/** Each list is in symbol order, without repeats. */
export function spellingsBySegment(entries: Entry[], segments: number): Spelling[][] {
  const lists = Array.from({ length: segments }, (): Spelling[] => []);
  for (const { segment, spelling } of entries) lists[segment].push(spelling);
  return lists.map(inOrder);
}

export class LexiconScanner {
  private readonly expanded = new Map<string, Entry[]>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly caseSensitive: boolean,
    private readonly budget: Budget,
  ) {}

  /** How many spellings the lexicons have, which is what going through them costs. */
  get size(): number {
    return this.snapshot.segments.reduce((sum, { segment }) => sum + segment.header.tierStarts[SEPARATOR_TIER], 0);
  }

  formOf(text: string, segment?: number): string {
    if (this.caseSensitive) return compose(text);
    return (segment === undefined ? this.snapshot.analyzer : this.snapshot.segmentAnalyzers[segment]).fold(text);
  }

  /** `patternOf` is given the form of `text`, by the rules of each segment. */
  scan(text: string, patternOf: (form: string) => Pattern): Entry[] {
    const entries: Entry[] = [];
    this.snapshot.segments.forEach(({ segment: { lexicon } }, segment) => {
      const analyzer = this.snapshot.segmentAnalyzers[segment];
      // Blocks are ruled out by their folded words, even if case counts.
      const folded = patternOf(analyzer.fold(text));
      const { matches } = this.caseSensitive ? patternOf(compose(text)) : folded;
      for (const { spellings } of folded.candidates(lexicon, (word) => analyzer.fold(word), this.budget)) {
        this.budget.spend(spellings.length);
        for (const spelling of spellings) {
          const form = this.formOf(spelling.text, segment);
          if (matches(form)) entries.push({ segment, spelling, form });
        }
      }
    });
    return entries;
  }

  /** The different words among some entries that live documents have, the commonest first. */
  knownWords(entries: Entry[]): KnownWord[] {
    const deleted = this.deletedWith(entries);
    const words = new Map<string, KnownWord & { most: number }>();
    for (const entry of entries) {
      const { segment, spelling, form } = entry;
      const documents = spelling.documents - (deleted[segment].get(spelling.symbol) ?? 0);
      if (documents === 0) continue;
      const word = words.get(form) ?? { form, text: "", documents: 0, entries: [], most: 0 };
      words.set(form, word);
      word.entries.push(entry);
      word.documents += documents;
      if (documents > word.most) [word.text, word.most] = [spelling.text, documents];
    }
    return [...words.values()].sort((a, b) => b.documents - a.documents || (a.form < b.form ? -1 : 1));
  }

  /** The words that start with an unfinished one. Nobody asked for them, so no limit applies. */
  completions({ text, gap }: Word): ListedWord {
    const name = `unfinished ${text}`;
    const entries = this.expanded.get(name) ?? this.scan(text, startingWith);
    this.expanded.set(name, entries);
    return { ...listed(text, entries), gap };
  }

  /** For a word that was typed with a star or a tilde. It counts against the query's limits. */
  expand({ text, match, edits = 1 }: Word): Entry[] {
    const name = `${match} ${edits} ${this.formOf(text)}`;
    let entries = this.expanded.get(name);
    if (entries) return entries;
    if (match === "fuzzy") this.budget.count("fuzzyWords");
    entries = this.scan(
      text,
      match === "fuzzy" ? (form) => near(form, { edits }) : match === "prefix" ? startingWith : wildcard,
    );
    this.budget.count("expansions", new Set(entries.map(({ form }) => form)).size);
    this.expanded.set(name, entries);
    return entries;
  }

  /** By segment and symbol, how many deleted documents have an entry. */
  private deletedWith(entries: Entry[]): Map<number, number>[] {
    const { segments } = this.snapshot;
    const touched = entries.filter(({ segment }) => segments[segment].deleted.length > 0);
    return spellingsBySegment(touched, segments.length).map((spellings, at) => {
      const [live, symbols] = [segments[at], symbolsOf(spellings)];
      const rows = readRows(live.segment.tiers, symbols, live.touching(live.deleted), this.budget);
      return new Map(rows.map((row, own) => [symbols[own], countOwners(live, row, true)]));
    });
  }
}
