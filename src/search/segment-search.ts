import type { LiveSegment, Snapshot } from "../segment/snapshot.js";
import { Bm25, type Bm25Parameters, DEFAULT_BM25 } from "./bm25.js";
import { compileFilter, type MetadataTest } from "./filter.js";
import { compile } from "./match/compile.js";
import { Lender } from "./match/lender.js";
import type { Finder, Matcher } from "./match/matcher.js";
import { ScoredList } from "./match/scored-list.js";
import type { MatchOptions } from "./options.js";
import { parseQuery } from "./query/parser.js";
import { WordLookup } from "./word-lookup.js";

/** A query at work on one segment. */
export class SegmentSearch {
  private current?: Matcher;

  constructor(
    readonly live: LiveSegment,
    /** The segment's place in the snapshot. */
    readonly number: number,
    readonly filter: MetadataTest | undefined,
    /** For each of the query's words the documents of the whole index that have it, summed. */
    readonly documentsOfWords: number,
    private readonly lender: Lender,
    private readonly makeMatcher: (lender: Lender) => Matcher,
  ) {}

  get matcher(): Matcher {
    this.current ??= this.makeMatcher(this.lender);
    return this.current;
  }

  /** Lets go of the postings that were read, so that a query's memory does not grow with the number of segments. */
  release(): void {
    this.current = undefined;
    this.lender.takeBack();
  }

  /** What to mark in a document. If its postings are not at hand, only that document's are read. */
  findersFor(document: number): Finder[] {
    if (this.current) return this.current.finders();
    const only = new ScoredList(1);
    only.push(document, 0);
    const matcher = this.makeMatcher(this.lender);
    matcher.candidates(only);
    return matcher.finders();
  }
}

/** A search for each segment in order, or none if the text asks for nothing. */
export function segmentSearches(
  snapshot: Snapshot,
  text: string,
  options: MatchOptions,
  parameters: Bm25Parameters = DEFAULT_BM25,
): SegmentSearch[] {
  const filter = compileFilter(options.where);
  const query = parseQuery(text, snapshot.analyzer, options);
  if (!query) return [];
  const lookup = new WordLookup(snapshot, options.caseSensitive === true);
  const matcherFor = compile(query, lookup);
  const spareBuffers: ArrayBuffer[] = [];
  const bm25 = new Bm25(snapshot, parameters);
  return snapshot.segments.map(
    (live, number) =>
      new SegmentSearch(live, number, filter, lookup.documents, new Lender(spareBuffers), (lender) =>
        matcherFor({ live, number, bm25, lender }),
      ),
  );
}
