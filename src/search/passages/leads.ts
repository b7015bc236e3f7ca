// Finds where to look for the best stretches of text, from the postings alone.
import type { FieldValue } from "../../segment/decode/field-value.js";
import type { SearchRun } from "../collect/search-run.js";
import type { Match } from "../collect/segment-search.js";
import type { Finder } from "../match/matcher.js";
import type { Bm25Parameters } from "../score/bm25.js";

/** The passages of this many documents are scored, unless more stretches are wanted. */
const MOST_DOCUMENTS = 3000;
/** A stretch may reach into the passages on either side. */
const NEIGHBOUR_SHARE = 0.3;
/** How much of its document's score a stretch gets, for the title and for the subject of the whole. */
const DOCUMENT_SHARE = 0.25;

/** A document that may match. */
export interface Source {
  match: Match;
  text: FieldValue;
  finders: Finder[];
  /** What each of the finders can score. */
  weights: number[];
  /** Turns the score of a stretch's own words into its final score. */
  finalScore(own: number): number;
}

/** A stored passage that may have some of the query, and about what a stretch around it would score. */
export interface Lead {
  source: Source;
  passage: number;
  estimate: number;
}

/** The run must not count a document's length against it, since a long one may have the best stretch. */
export function findLeads(run: SearchRun, parameters: Bm25Parameters, words: number, wanted: number): Lead[] {
  const weights: number[] = [];
  const sources = bestCandidates(run, Math.max(MOST_DOCUMENTS, wanted)).map((match): Source => {
    const { search, document, score } = match;
    const fields = search.live.segment.fields(document);
    const floor = run.query?.floorOf(score) ?? 0;
    return {
      match: { ...match, fields },
      text: fields.text,
      finders: search.matcher.finders(),
      weights,
      finalScore: (own) => floor + own * search.boostOf(document) + DOCUMENT_SHARE * (score - floor),
    };
  });
  weights.push(...weightsOf(sources, parameters.k1));
  return sources.flatMap((source) => leadsIn(source, parameters, words));
}

/** Phrases are not confirmed yet. */
function bestCandidates({ searches }: SearchRun, wanted: number): Match[] {
  const lists = searches.map((search) => search.candidates());
  const scores = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of lists) {
    scores.set(list.scores.subarray(0, list.length), filled);
    filled += list.length;
  }
  // Any number of candidates may turn out not to have a phrase.
  const isCut = filled > wanted && searches.every(({ certain }) => certain);
  const least = isCut ? scores.sort()[filled - wanted] : -1;
  let ties = isCut ? wanted - scores.filter((score) => score > least).length : 0;
  const matches: Match[] = [];
  lists.forEach(({ documents, scores, length }, number) => {
    for (let at = 0; at < length; at++) {
      if (scores[at] < least || (scores[at] === least && ties-- <= 0)) continue;
      matches.push({ search: searches[number], document: documents[at], score: scores[at], fields: undefined });
    }
  });
  return matches;
}

function* passagesWith(finder: Finder, text: FieldValue): Generator<number> {
  for (
    let at = finder.nextPassage(text, text.firstPassage);
    at < text.endPassage;
    at = finder.nextPassage(text, at + 1)
  )
    yield at;
}

/**
 * A word's idf among passages is its idf among documents, plus that among the passages of the documents that have it.
 * In one long report, only the second tells a rare word from a common one.
 */
function weightsOf(sources: Source[], k1: number): number[] {
  return (sources[0]?.finders ?? []).map((_, part) => {
    let [ceiling, having, all] = [0, 0, 0];
    for (const { finders, text } of sources) {
      const count = finders[part] ? [...passagesWith(finders[part], text)].length : 0;
      if (count === 0) continue;
      ceiling = Math.max(ceiling, finders[part].ceiling);
      having += count;
      all += text.endPassage - text.firstPassage;
    }
    return having === 0 ? 0 : ceiling + (k1 + 1) * Math.log(all / having);
  });
}

function leadsIn(source: Source, parameters: Bm25Parameters, words: number): Lead[] {
  const { text, finders, weights } = source;
  const scores = new Map<number, number>();
  const own = new Set<number>();
  finders.forEach((finder, part) => {
    const counts = new Map<number, number>();
    for (const passage of passagesWith(finder, text)) {
      const count = finder.countIn?.(passage) ?? 1;
      own.add(passage);
      for (let at = passage - 1; at <= passage + 1; at++) {
        counts.set(at, (counts.get(at) ?? 0) + (at === passage ? count : NEIGHBOUR_SHARE * count));
      }
    }
    for (const [passage, count] of counts) {
      const share = saturation(count, Math.min(1, text.wordCount / words), parameters);
      scores.set(passage, (scores.get(passage) ?? 0) + (weights[part] ?? 0) * share);
    }
  });
  // A document that matches by its title or another field is shown by its opening.
  if (own.size === 0) own.add(text.firstPassage);
  return Array.from(own, (passage) => ({ source, passage, estimate: source.finalScore(scores.get(passage) ?? 0) }));
}

/** BM25's share of a word's weight. `fill` is a stretch's length over that asked for; a scrap gains nothing by it. */
export function saturation(count: number, fill: number, { k1, b }: Bm25Parameters): number {
  return count === 0 ? 0 : count / (count + k1 * (1 - b + b * Math.max(0.5, fill)));
}
