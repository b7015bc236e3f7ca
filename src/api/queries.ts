import type { Document, Metadata } from "../base/document.js";
import type { NewDocument } from "../base/new-document.js";
import type { SynonymGroup } from "../base/synonyms.js";
import type { Snapshot } from "../reader/snapshot.js";
import { type Bounds, bounds, type FacetCount, facets } from "../search/facets.js";
import { highlight } from "../search/highlight/highlight.js";
import type { Hit } from "../search/highlight/hit.js";
import type { MarkedFields } from "../search/highlight/spans.js";
import type {
  BoundsOptions,
  CompleteOptions,
  FacetOptions,
  MatchOptions,
  SearchOptions,
  SimilarOptions,
} from "../search/options/options.js";
import { type Passage, type PassageOptions, passages } from "../search/passages/passages.js";
import { count, search } from "../search/search.js";
import { similar } from "../search/similar.js";
import { complete } from "../search/suggest/complete.js";
import { suggest } from "../search/suggest/suggest.js";
import { withPrefix } from "../search/suggest/with-prefix.js";
import { type KeyInfo, surveyKeys } from "../search/values/survey.js";
import { checkId } from "./arguments.js";
import { CallbackGuard } from "./callbacks.js";
import { queryOptions } from "./option-names.js";

export type Id = NewDocument["id"];
export type DocumentWith<Meta> = Omit<Document, "meta"> & { meta?: Meta };

/** Runs some work on an index as it stands. */
type Read = <T>(work: (snapshot: Snapshot) => T) => T;

/** The questions that an index answers, wherever its bytes are kept. */
export class Queries<Meta = Metadata> {
  readonly #read: Read;

  /** @internal */
  constructor(read: Read) {
    this.#read = read;
  }

  /** The matches of a query, best first or as `sort` says. No text is a syntax error, and null matches every document. */
  search(query: string | null, options: SearchOptions = {}): Hit<Meta>[] {
    return this.#ask("search", options, (snapshot, known) => search(snapshot, query, known)) as Hit<Meta>[];
  }

  /** The stretches of text that match a query best, cut at the ends of sentences. A document may give several. */
  passages(query: string, options: PassageOptions = {}): Passage<Meta>[] {
    return this.#ask("passages", options, (snapshot, known) => passages(snapshot, query, known)) as Passage<Meta>[];
  }

  /** The exact number of documents that match a query. Null matches every document. */
  count(query: string | null, options: MatchOptions = {}): number {
    return this.#ask("count", options, (snapshot, known) => count(snapshot, query, known));
  }

  /** For each key, its commonest values among all matches of a query, with exact counts. Null matches every document. */
  facets<Key extends string>(
    query: string | null,
    keys: Key | readonly Key[],
    options: FacetOptions = {},
  ): Record<Key, FacetCount[]> {
    return this.#ask("facets", options, (snapshot, known) => facets(snapshot, query, keys, known));
  }

  /** The least and the greatest number, date or time that a key has among all matches. Undefined if there is none. */
  bounds(query: string | null, key: string, options: BoundsOptions = {}): Bounds | undefined {
    return this.#ask("bounds", options, (snapshot, known) => bounds(snapshot, query, key, known));
  }

  /** The documents most like one, by its distinctive words. An unknown id throws the code NOT_FOUND. */
  similar(id: Id, options: SimilarOptions = {}): Hit<Meta>[] {
    return this.#ask("similar", options, (snapshot, known) => similar(snapshot, checkId(id), known)) as Hit<Meta>[];
  }

  /** A document's searched values by field, each with every match of a query in it. Undefined for an unknown id. */
  highlight(id: Id, query: string, options: MatchOptions = {}): MarkedFields | undefined {
    return this.#ask("highlight", options, (snapshot, known) => highlight(snapshot, checkId(id), query, known));
  }

  /** Whole queries that finish the last word of one that is being typed, the likeliest first. */
  complete(query: string, options: CompleteOptions = {}): string[] {
    return this.#ask("complete", options, (snapshot, known) => complete(snapshot, query, known));
  }

  /** The keys that a sample of the documents has, and which of them are worth offering as facets and as sorts. */
  keys(): KeyInfo[] {
    return this.#read(surveyKeys).map((info) => ({ ...info }));
  }

  /** The query with its unknown words corrected from the lexicon, or undefined if there is nothing to correct. */
  suggest(query: string, options: MatchOptions = {}): string | undefined {
    return this.#ask("suggest", options, (snapshot, known) => suggest(snapshot, query, known));
  }

  /** The query to run for one that is still being typed: `navi` becomes `navi*` if the index has only longer words. */
  withPrefix(query: string, options: MatchOptions = {}): string {
    return this.#ask("withPrefix", options, (snapshot, known) => withPrefix(snapshot, query, known));
  }

  /** Whether there is a document with this id. Nothing is decoded. */
  has(id: Id): boolean {
    return this.#read((snapshot) => snapshot.find(checkId(id)) !== undefined);
  }

  /** A document exactly as it was added, or undefined. */
  get(id: Id): DocumentWith<Meta> | undefined {
    return this.#read((snapshot) => snapshot.get(checkId(id))) as DocumentWith<Meta> | undefined;
  }

  /** The stored groups of synonyms. */
  synonyms(): SynonymGroup[] {
    return this.#read((snapshot) => structuredClone(snapshot.synonyms));
  }

  #ask<Options extends Pick<MatchOptions, "onNotice">, T>(
    method: string,
    options: Options,
    work: (snapshot: Snapshot, known: Options) => T,
  ): T {
    const known = queryOptions(method, options);
    const guard = new CallbackGuard();
    known.onNotice = guard.wrap(known.onNotice);
    return guard.run(() => this.#read((snapshot) => work(snapshot, known)));
  }
}
