// Scores each section as a document of its own, with its heading for a title. The text is not decoded: postings count
// a word by passage, and a section gets its share of each passage that it overlaps.
import { TEXT } from "../../base/fields.js";
import { DEFINITION } from "../../base/headings.js";
import type { Fields } from "../../segment/decode/field-value.js";
import { countOf, passageOf } from "../../segment/parts/postings/format.js";
import { firstPostingFrom } from "../../segment/parts/postings/rows.js";
import type { Segment } from "../../segment/segment.js";
import type { Analyzer } from "../../text/analyzer.js";
import type { Match } from "../collect/segment-search.js";
import type { PreparedQuery } from "../match/prepared.js";
import type { WordFinder } from "../match/word-finder.js";
import type { Bm25 } from "../score/bm25.js";
import type { Sections } from "./sections.js";
import { TextMap } from "./text-map.js";
import type { FinderOf } from "./typed-finders.js";
import { nameIn, type TypedName } from "./typed-name.js";

// These were chosen on the manuals of Python, Django, PostgreSQL and SQLite. Their exact values matter little.
const HEADING_WEIGHT = 4;
const USUAL_HEADING_WORDS = 3;
const USUAL_SECTION_WORDS = 100;
/** What a heading that is the name as typed adds, as a share of the most that the words can score. */
const NAME_SHARE = 0.8;
/** By level: a page about the name, and its definition, beat a section about it. */
const LEVEL_FACTORS: Record<number, number> = { 1: 1.4, [DEFINITION]: 1.15 };
const STOP_WORD_SHARE = 0.1;

export interface ScoredSection {
  section: number;
  score: number;
  /** Whether its heading has all the query's words. */
  isNamed: boolean;
  /** Whether its heading or its anchor has the query just as it was typed. */
  isVerbatim: boolean;
}

export class SectionScorer {
  /** The most that the words can score together. */
  private readonly ceiling: number;
  private readonly ceilings: number[];
  private readonly spellings = new Map<WordFinder, Set<string>>();

  constructor(
    private readonly query: PreparedQuery,
    private readonly bm25: Bm25,
    private readonly analyzer: Analyzer,
    private readonly name: TypedName,
  ) {
    this.ceilings = query.typed.map(({ documents, isStop }) =>
      documents === 0 ? 0 : (isStop ? STOP_WORD_SHARE : 1) * bm25.ceiling(documents),
    );
    this.ceiling = this.ceilings.reduce((sum, ceiling) => sum + ceiling, 0);
  }

  /** The sections that may have any of the query, in no order. */
  scores({ search }: Match, { text }: Fields, sections: Sections, finderOf: FinderOf): ScoredSection[] {
    const { segment } = search.live;
    const { k1, b } = this.bm25;
    const map = new TextMap(segment, text);
    const found = new Map<number, ScoredSection & { inHeading: number }>();
    const entryOf = (section: number) => {
      const entry = found.get(section) ?? { section, score: 0, isNamed: false, isVerbatim: false, inHeading: 0 };
      found.set(section, entry);
      return entry;
    };
    this.query.typed.forEach((word, at) => {
      const finder = finderOf(word);
      if (this.ceilings[at] === 0 || (finder.field ?? TEXT) !== TEXT) return;
      const counts = countsBySection(finder.postings, map, sections);
      search.budget.spend(1 + counts.size);
      for (const [section, count] of counts) {
        const length = (text.wordCount * sections.lengthOf(section)) / sections.textLength;
        let frequency = count / (1 - b + (b * length) / USUAL_SECTION_WORDS);
        const entry = entryOf(section);
        const heading = this.headingWords(sections, section);
        if (heading.some((own) => this.spellingsOf(finder, segment).has(own))) {
          frequency += HEADING_WEIGHT / (1 - b + (b * heading.length) / USUAL_HEADING_WORDS);
          entry.inHeading += this.ceilings[at];
        }
        if (frequency > 0) entry.score += (this.ceilings[at] * frequency) / (frequency + k1);
      }
    });
    for (let section = 1; section < sections.count && found.size > 0; section++) {
      const heading = sections.headingOf(section);
      const likeness = heading ? this.name.likenessOf(heading, found.has(section)) : 0;
      if (!heading || likeness === 0) continue;
      const entry = entryOf(section);
      entry.score += NAME_SHARE * this.ceiling * likeness * (LEVEL_FACTORS[heading.level] ?? 1);
      entry.isVerbatim = true;
    }
    for (const entry of found.values())
      entry.isNamed = entry.isVerbatim || (!this.name.isCode && entry.inHeading > (1 - STOP_WORD_SHARE) * this.ceiling);
    return [...found.values()];
  }

  /** Of equal sections, the first. Undefined if the text has none of the query. */
  best(match: Match, fields: Fields, sections: Sections, finderOf: FinderOf): ScoredSection | undefined {
    let best: ScoredSection | undefined;
    for (const own of this.scores(match, fields, sections, finderOf)) {
      if (own.score > 0 && (!best || compareSections(own, best) < 0)) best = own;
    }
    return best;
  }

  private headingWords(sections: Sections, section: number): string[] {
    sections.headingWords[section] ??= this.analyzer.splitWords(nameIn(sections.headingOf(section)?.label ?? ""));
    return sections.headingWords[section];
  }

  private spellingsOf(finder: WordFinder, { lexicon }: Segment): Set<string> {
    let spellings = this.spellings.get(finder);
    if (spellings) return spellings;
    spellings = new Set();
    for (const symbol of finder.word.symbols) {
      const all = lexicon.termOf(symbol).spellings;
      spellings.add(all[symbol - all[0].symbol].text);
    }
    this.spellings.set(finder, spellings);
    return spellings;
  }
}

export function compareSections(a: ScoredSection, b: ScoredSection): number {
  return b.score - a.score || a.section - b.section;
}

/** How often each section may have a word. What falls to a table of contents counts for none. */
function countsBySection(postings: Uint32Array, map: TextMap, sections: Sections): Map<number, number> {
  const { firstPassage, endPassage } = map.field;
  const counts = new Map<number, number>();
  for (let at = firstPostingFrom(postings, firstPassage); at < postings.length; at++) {
    const passage = passageOf(postings[at]);
    if (passage >= endPassage) break;
    const from = map.offsetOf(passage);
    const to = Math.min(sections.textLength, map.offsetOf(passage + 1));
    for (let section = sections.at(from); section < sections.count && sections.starts[section] < to; section++) {
      const share = sections.overlap(section, from, to) / (to - from);
      counts.set(section, (counts.get(section) ?? 0) + share * countOf(postings[at]));
    }
  }
  return counts;
}
