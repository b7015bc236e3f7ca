// Makes the best stretch of whole sentences around a stored passage, clear of those that were taken before.

import type { Metadata } from "../../base/document.js";
import { bodyStart } from "../../base/file-facts.js";
import { lowerBound } from "../../coding/arrays.js";
import type { Excerpt } from "../../segment/decode/field-value.js";
import { impliesSpace } from "../../text/tokenizer.js";
import { findSpans, type Span, spanOffsets } from "../highlight/spans.js";
import type { Bm25Parameters } from "../score/bm25.js";
import { type Sections, sectionsOf } from "../sections/sections.js";
import { TextMap } from "../sections/text-map.js";
import { type Source, saturation } from "./leads.js";
import { type Sentence, sentencesOf } from "./sentences.js";

/** However few words are asked for, a sentence of this many stays whole. */
const SENTENCE_WORDS = 60;
const HEADING_WEIGHT = 3;
/** What the sentence with the most of the query adds, as a share of the weights of its words. */
const SENTENCE_SHARE = 0.3;

export interface Stretch {
  /** Its offsets [from, to) in the document's text. */
  from: number;
  to: number;
  score: number;
  text: string;
  matches: [number, number][];
}

/** The decoded text around a stored passage. */
export interface Region {
  excerpt: Excerpt;
  /** How many words a stretch should have. */
  size: number;
  sentences: MarkedSentence[];
  /** Whether the passage does have all that its postings promised. A phrase may not be there. */
  isAsPromised: boolean;
  /** For a document whose text has none of the query. */
  isOpening: boolean;
}

interface MarkedSentence extends Sentence {
  spans: Span[];
  /** By part of the query. */
  counts: number[];
  /** Whether it has a match in the region's own passage. */
  isCentral: boolean;
}

/** The stretches of one document. */
export class Stretches {
  readonly origin: Metadata | undefined;
  readonly sections: Sections | undefined;
  private readonly map: TextMap;
  /** Where front matter ends, and where sections start and tables of contents start and end. */
  private readonly cuts: number[];
  private readonly frontMatterEnd: number;
  /** The start and the end of each stretch that has been taken, ascending. */
  private readonly taken: number[] = [];

  constructor(
    readonly source: Source,
    private readonly parameters: Bm25Parameters,
    private readonly words: number,
  ) {
    const { search, document } = source.match;
    const { segment } = search.live;
    this.origin = segment.origins.of(document);
    this.sections = sectionsOf(segment, document);
    this.map = new TextMap(segment, source.text);
    const { starts = [], contents = [] } = this.sections ?? {};
    this.frontMatterEnd = Math.min(bodyStart(this.origin), starts[1] ?? Number.POSITIVE_INFINITY);
    this.cuts = [this.frontMatterEnd, ...starts.slice(1, -1), ...contents.flat()].sort((a, b) => a - b);
  }

  regionAround(passage: number): Region {
    const { text, finders, match } = this.source;
    const [start, end] = [text.startOf(passage), text.startOf(passage + 1)];
    const own = this.map.excerpt(passage);
    // In scripts without spaces a token is one character, which is about half a word.
    const spaced = own.bounds.filter((at, index) => index % 2 === 0 && impliesSpace(own.text.charCodeAt(at))).length;
    const size = 2 * spaced >= end - start ? this.words : 2 * this.words;
    const margin = Math.max(size, SENTENCE_WORDS);
    const [first, last] = [text.passageAt(start - margin - 1), text.passageAt(end + margin)];
    const excerpt = this.map.joined(first, last + 1);
    match.search.budget.spend(excerpt.bounds.length);
    const offsetOf = (word: number): number => excerpt.offset + excerpt.bounds[2 * (word - excerpt.firstWord)];
    const spans = findSpans(finders, text, first, last + 1).filter((span) => span.end <= text.startOf(last + 1));
    const joined = new Set(
      spans.flatMap((span) => Array.from({ length: span.end - span.start - 1 }, (_, at) => span.start + at + 1)),
    );
    let next = 0;
    const sentences = sentencesOf(excerpt, this.cuts, margin, (position) => joined.has(position)).map((sentence) => {
      const inside: Span[] = [];
      for (; next < spans.length && spans[next].start < sentence.end; next++) inside.push(spans[next]);
      const counted = this.sections?.isInContents(sentence.from) ? [] : inside;
      const counts = finders.map(() => 0);
      for (const span of counted)
        counts[finders.indexOf(span.finder)] += this.isInHeading(offsetOf(span.start)) ? HEADING_WEIGHT : 1;
      return {
        ...sentence,
        spans: inside,
        counts,
        isCentral: counted.some((span) => span.start >= start && span.start < end),
      };
    });
    // The region may begin and end in the middle of a sentence.
    if (first > text.firstPassage && !sentences[0]?.isCentral) sentences.shift();
    if (last + 1 < text.endPassage && !sentences.at(-1)?.isCentral) sentences.pop();
    const promised = finders.filter((finder) => finder.nextPassage(text, passage) === passage);
    const isThere = (span: Span): boolean => span.start >= start && span.start < end;
    const isAsPromised = promised.every((finder) => spans.some((span) => span.finder === finder && isThere(span)));
    return { excerpt, size, sentences, isAsPromised, isOpening: promised.length === 0 };
  }

  /** Undefined if all the matches of the region's own passage have been taken. */
  bestIn(region: Region): Stretch | undefined {
    const { sentences, isOpening } = region;
    const starts = sentences.map((_, at) => at).filter((at) => this.isFree(sentences[at]));
    if (isOpening) {
      const first = starts.find((at) => sentences[at].from >= this.frontMatterEnd);
      if (first === undefined || this.taken.length > 0) return undefined;
      return this.stretchOf(region, this.runFrom(region, first), 0);
    }
    let best: { run: MarkedSentence[]; score: number; skew: number } | undefined;
    let previousEnd = -1;
    for (const first of starts) {
      const run = this.runFrom(region, first);
      const length = lengthOf(run);
      // At the end of a section, the runs only get shorter.
      const isRemnant = first + run.length === previousEnd && length < region.size;
      previousEnd = first + run.length;
      if (isRemnant || !run.some(({ isCentral }) => isCentral)) continue;
      const score = this.scoreOf(run, Math.min(1, length / region.size));
      const skew = skewOf(run);
      const gain = best ? score / best.score - 1 : 1;
      // A few words more or less must not decide against a stretch that has its matches in the middle.
      if (!best || gain > 0.05 || (gain > -0.05 && skew < best.skew)) best = { run, score, skew };
    }
    return best && this.stretchOf(region, best.run, best.score);
  }

  isFree({ from, to }: { from: number; to: number }): boolean {
    const next = lowerBound(this.taken, from + 1);
    return next % 2 === 0 && (next === this.taken.length || this.taken[next] >= to);
  }

  take({ from, to }: Stretch): void {
    this.taken.splice(lowerBound(this.taken, from + 1), 0, from, to);
  }

  get takenCount(): number {
    return this.taken.length / 2;
  }

  /** The sentences from `first` on whose length is nearest to the size. They stay within one section. */
  private runFrom({ sentences, size }: Region, first: number): MarkedSentence[] {
    const { from, first: firstWord } = sentences[first];
    const limit = this.limitAfter(from);
    let end = first + 1;
    for (; end < sentences.length && sentences[end].from < limit && this.isFree(sentences[end]); end++) {
      if (sentences[end].end - firstWord - size > size - (sentences[end].first - firstWord)) break;
    }
    return sentences.slice(first, end);
  }

  private limitAfter(offset: number): number {
    const { sections, frontMatterEnd } = this;
    if (offset < frontMatterEnd) return frontMatterEnd;
    if (!sections) return Number.POSITIVE_INFINITY;
    const section = sections.at(offset);
    const table = sections.contents.find(([start]) => start > offset);
    return Math.min(
      section === 0 ? sections.starts[1] : sections.endOf(section),
      table?.[0] ?? Number.POSITIVE_INFINITY,
    );
  }

  private isInHeading(offset: number): boolean {
    return offset < (this.sections?.headingOf(this.sections.at(offset))?.end ?? 0);
  }

  private scoreOf(run: MarkedSentence[], fill: number): number {
    const { weights } = this.source;
    const sum = (shareOf: (part: number) => number): number =>
      weights.reduce((total, weight, part) => total + weight * shareOf(part), 0);
    const countOf = (part: number): number => run.reduce((count, { counts }) => count + (counts[part] ?? 0), 0);
    const together = run.reduce(
      (most, { counts }) =>
        Math.max(
          most,
          sum((part) => (counts[part] ? 1 : 0)),
        ),
      0,
    );
    return sum((part) => saturation(countOf(part), fill, this.parameters)) + SENTENCE_SHARE * together;
  }

  private stretchOf({ excerpt }: Region, run: MarkedSentence[], score: number): Stretch {
    const [{ from }, { to, end }] = [run[0], run[run.length - 1]];
    const spans = run.flatMap((sentence) => sentence.spans).filter((span) => span.end <= end);
    const text = excerpt.text.slice(from - excerpt.offset, to - excerpt.offset);
    const matches = spanOffsets(spans, excerpt, from - excerpt.offset);
    return { from, to, text, matches, score: this.source.finalScore(score) };
  }
}

function lengthOf(run: Sentence[]): number {
  return run[run.length - 1].end - run[0].first;
}

/** How far the words before the matches are from being a third of those around them. */
function skewOf(run: MarkedSentence[]): number {
  const spans = run.flatMap((sentence) => sentence.spans);
  return Math.abs(2 * (spans[0].start - run[0].first) - (run[run.length - 1].end - spans[spans.length - 1].end));
}
