import type { PassageFilter } from "../../segment/parts/postings/reader.js";
import type { FoundWord, TypedForm } from "../terms/word-lookup.js";
import type { Fields, Finder, Operand, SegmentContext } from "./matcher.js";
import { EMPTY_LIST, ScoredList } from "./scored-list.js";
import { WordFinder } from "./word-finder.js";

/** The share of a word's score that only its form as typed earns, so that "news" ranks above "new". */
const FORM_SHARE = 0.1;

export class WordMatcher implements Operand {
  readonly certain = true;
  readonly estimate: number;
  readonly ceiling: number;
  readonly finder: WordFinder;
  private readonly termCeiling: number;
  private readonly formCeiling: number;
  private list = EMPTY_LIST;

  /** Without a `form`, all of the word's spellings score alike. */
  constructor(
    private readonly context: SegmentContext,
    word: FoundWord,
    private readonly form: TypedForm | undefined,
    field: string | undefined,
    weight: number,
  ) {
    const { live, number, bm25, budget } = context;
    const ceilingOf = (documents: number): number => (documents === 0 ? 0 : weight * bm25.ceiling(documents));
    this.estimate = word.documents;
    this.termCeiling = (form ? 1 - FORM_SHARE : 1) * ceilingOf(word.documents);
    this.formCeiling = form ? FORM_SHARE * ceilingOf(form.documents) : 0;
    this.ceiling = this.termCeiling + this.formCeiling;
    this.finder = new WordFinder(live, word.segments[number], field, this.ceiling, budget);
  }

  get isAbsent(): boolean {
    return this.finder.isAbsent;
  }

  /** Without `within`, the list is right for the documents that `filter` passes. */
  candidates(within?: ScoredList, filter?: PassageFilter): ScoredList {
    const { finder, form } = this;
    const { live, number, bm25 } = this.context;
    if (finder.isAbsent) return EMPTY_LIST;
    const formPostings = finder.read(within, form?.symbols[number], filter);
    const { postings } = finder;
    if (postings.length === 0) return EMPTY_LIST;
    this.list = new ScoredList(Math.min(postings.length, live.segment.header.documents));
    this.context.hold(postings.byteLength + this.list.byteLength);
    bm25.scorerFor(live).score(postings, form ? 1 : this.ceiling, finder.field, this.list);
    if (form) this.weighForm(formPostings);
    return this.list;
  }

  confirm({ text }: Fields): number {
    return this.list.scoreOf(text.document);
  }

  finders(): Finder[] {
    return [this.finder];
  }

  /** Turns the list's shares into scores. Both ways give the same bits, so that equal documents tie in any segment. */
  private weighForm(formPostings: Uint32Array): void {
    const { termCeiling, formCeiling, finder } = this;
    const { documents, scores, length } = this.list;
    if (formPostings === finder.postings) {
      for (let at = 0; at < length; at++) scores[at] = termCeiling * scores[at] + formCeiling * scores[at];
      return;
    }
    for (let at = 0; at < length; at++) scores[at] *= termCeiling;
    const { live, bm25 } = this.context;
    const shares = new ScoredList(Math.min(formPostings.length, live.segment.header.documents));
    bm25.scorerFor(live).score(formPostings, 1, finder.field, shares);
    for (let own = 0, at = 0; own < shares.length; own++) {
      while (at < length && documents[at] < shares.documents[own]) at++;
      if (at < length && documents[at] === shares.documents[own]) scores[at] += formCeiling * shares.scores[own];
    }
  }
}
