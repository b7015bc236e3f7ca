// It calls the queries that it needs, and not Reader, whose other methods would add to every visitor's download.

import type { Snapshot } from "../../reader/snapshot.js";
import type { FacetCount, Hit, MatchOptions } from "../../reader.js";
import { facets } from "../../search/facets.js";
import { highlight } from "../../search/highlight/highlight.js";
import { count, search } from "../../search/search.js";
import type { Edition } from "../../whole-file/edition.js";
import { type LoadOptions, loadParts } from "../../whole-file/load.js";
import { openWholeFile } from "../../whole-file/whole-file.js";

/** What a visitor has typed and chosen. */
export interface Question {
  query: string;
  /** For each key, the values of which a document must have one. */
  chosen: Record<string, FacetCount["value"][]>;
}

export interface Counts {
  total: number;
  facets: Record<string, FacetCount[]>;
}

/** A piece of a document's text. */
export interface Extract {
  text: string;
  start: number;
  matches: [number, number][];
  more: boolean;
}

const TIMEOUT_MS = 5000;
const SNIPPET_WORDS = 24;
const FACET_VALUES = 8;
/** A page lays out this much text on each side of a snippet without a pause. */
const EXTRACT_UNITS = 100_000;

/** What the element can ask of its worker. A change to this raises PROTOCOL. */
export class Searcher {
  private snapshot!: Snapshot;

  constructor(private readonly onProgress: (share: number) => void) {}

  async open(edition: Edition, editionUrl: string, cache: LoadOptions["cache"]): Promise<void> {
    const total = edition.parts.reduce((sum, { bytes }) => sum + bytes, 0);
    let loaded = 0;
    const onBytes = (count: number): void => {
      loaded += count;
      this.onProgress(loaded / total);
    };
    const bytes = await loadParts(edition, editionUrl, { cache, onBytes });
    this.snapshot = (await openWholeFile(bytes, editionUrl)).snapshot;
  }

  hits(question: Question, limit: number): Hit[] {
    const hits = search(this.snapshot, queryOf(question), {
      ...optionsOf(question),
      limit,
      snippetWords: SNIPPET_WORDS,
    });
    return hits.map(({ meta: _, ...hit }) => hit);
  }

  counts(question: Question, keys: string[]): Counts {
    const [query, options] = [queryOf(question), optionsOf(question)];
    const facetOptions = { ...options, multiSelect: true, limit: FACET_VALUES };
    return {
      total: count(this.snapshot, query, options),
      facets: keys.length > 0 ? facets(this.snapshot, query, keys, facetOptions) : {},
    };
  }

  /** The text around an offset. */
  extract(question: Question, id: string, offset: number): Extract {
    const whole = this.snapshot.get(id)?.text ?? "";
    const [start, end] = [Math.max(0, offset - EXTRACT_UNITS), offset + EXTRACT_UNITS];
    const all = highlight(this.snapshot, id, question.query, optionsOf(question))?.text?.[0]?.matches ?? [];
    const within = all.filter(([from, to]) => from >= start && to <= end);
    const matches = within.map(([from, to]): [number, number] => [from - start, to - start]);
    return { text: whole.slice(start, end), start, matches, more: end < whole.length };
  }
}

function queryOf({ query }: Question): string | null {
  return query.trim() === "" ? null : query;
}

function optionsOf({ chosen }: Question): MatchOptions {
  return { typing: true, typos: true, where: chosen, timeoutMs: TIMEOUT_MS };
}
