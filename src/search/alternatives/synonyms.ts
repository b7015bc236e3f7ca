import type { SynonymGroup } from "../../base/synonyms.js";
import type { Analyzer } from "../../text/analyzer.js";
import { type BareWord, type Word, wordsFor } from "../query/query.js";
import { markPieces } from "../query/unspaced.js";
import { RELATED, type Source } from "./alternative.js";

interface Table {
  /** By the terms of a word or a phrase: its synonyms, as they were given. */
  byTerms: Map<string, string[]>;
  mostWords: number;
}

const tables = new WeakMap<SynonymGroup[], Map<string, Table>>();

/** Those of the word, and of each phrase that it makes with its neighbours. */
export const synonyms: Source = (bare, { synonyms: groups, analyzer }) => {
  if (groups.length === 0) return [];
  const { byTerms, mostWords } = tableOf(groups, analyzer);
  const found = new Set<string>();
  for (let first: BareWord | undefined = bare, back = 0; first && back < mostWords; first = first.previous, back++) {
    const texts: string[] = [];
    for (let last: BareWord | undefined = first, at = 0; last && texts.length < mostWords; last = last.next, at++) {
      for (const { text } of last.words) texts.push(text);
      if (at >= back) for (const synonym of byTerms.get(termsOf(texts, analyzer)) ?? []) found.add(synonym);
    }
  }
  return Array.from(found, (synonym) => ({ words: wordsOf(synonym, analyzer), likeness: RELATED }));
};

function termsOf(words: string[], analyzer: Analyzer): string {
  return words.map((word) => analyzer.term(word)).join(" ");
}

function wordsOf(synonym: string, analyzer: Analyzer): Word[] {
  const spans = analyzer.wordSpans(synonym);
  const words = wordsFor(spans.map((span) => synonym.slice(...span))).map((word, at) => ({
    ...word,
    start: spans[at][0],
  }));
  markPieces(words);
  // IT and US are not "it" and "us".
  const isAlsoWord = synonym === "US" || (/^[A-Z]{2,}$/.test(synonym) && analyzer.isStopWord(synonym));
  return isAlsoWord ? [{ text: synonym, match: "exact" }] : words;
}

function tableOf(groups: SynonymGroup[], analyzer: Analyzer): Table {
  const byRules = tables.get(groups) ?? new Map<string, Table>();
  tables.set(groups, byRules);
  const rules = `${analyzer.language} ${analyzer.version}`;
  const table = byRules.get(rules) ?? buildTable(groups, analyzer);
  byRules.set(rules, table);
  return table;
}

function buildTable(groups: SynonymGroup[], analyzer: Analyzer): Table {
  const table: Table = { byTerms: new Map(), mostWords: 0 };
  for (const group of groups) {
    const { from, to } = Array.isArray(group) ? { from: group, to: group } : group;
    for (const entry of from) {
      const words = analyzer.splitWords(entry);
      const terms = termsOf(words, analyzer);
      const others = to.filter((other) => other !== entry && analyzer.splitWords(other).length > 0);
      table.byTerms.set(terms, [...(table.byTerms.get(terms) ?? []), ...others]);
      table.mostWords = Math.max(table.mostWords, words.length);
    }
  }
  return table;
}
