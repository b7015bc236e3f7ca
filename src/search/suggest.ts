import { SEPARATOR_TIER } from "../segment/layout.js";
import { sharesPrefix } from "../segment/lexicon/reader.js";
import { Snapshot } from "../segment/snapshot.js";
import { collectWords, type WordEntry } from "../segment/word-list.js";
import { wordSpans } from "../text/tokenizer.js";
import { EditDistance } from "./edit-distance.js";
import type { MatchOptions } from "./options.js";
import { parseQuery } from "./query/parser.js";
import { soughtPhrases } from "./query/query.js";
import { WordLookup } from "./word-lookup.js";

/** Each takes a pass over the lexicon, and a query with more unknown words than this is no typing slip. */
const MOST_CORRECTIONS = 4;
const LEAST_LETTERS = 3;
const ONE_EDIT_LETTERS = 4;
/** Large segments share all but their rarest words, so a few of them stand for the rest. */
const MOST_SPELLINGS = 1_000_000;

/** The query with each unknown word replaced by the nearest known one, or undefined if there is nothing to mend. */
export function suggest(snapshot: Snapshot, text: string, options: MatchOptions): string | undefined {
  const query = parseQuery(text, snapshot, options)?.query;
  const lookup = new WordLookup(snapshot, false);
  const unknown = [...(query ? soughtPhrases(query) : [])]
    .flatMap(({ words }) => words)
    .filter(({ text, match }) => match !== "prefix" && match !== "fuzzy" && text.length >= LEAST_LETTERS)
    .filter((word) => !/^\d+$/.test(word.text) && lookup.find(word).documents === 0)
    .slice(0, MOST_CORRECTIONS);
  const newest = newestPart(snapshot);
  const corrections = new Map(unknown.map((word) => [word.text, nearestWord(newest, word.text)]));
  let mended = text;
  for (const [start, end] of wordSpans(text).reverse()) {
    const correction = corrections.get(text.slice(start, end));
    if (correction) mended = mended.slice(0, start) + correction + mended.slice(end);
  }
  return mended === text ? undefined : mended;
}

/** The newest segments, up to the one that brings their lexicons to `spellings`. */
export function newestPart({ segments, analyzer }: Snapshot, spellings = MOST_SPELLINGS): Snapshot {
  let first = segments.length;
  for (let left = spellings; first > 0 && left > 0; )
    left -= segments[--first].segment.header.tierStarts[SEPARATOR_TIER];
  return new Snapshot(segments.slice(first), analyzer);
}

/** The fewest edits away, and of those the one in most documents. */
function nearestWord(snapshot: Snapshot, word: string): string | undefined {
  const { analyzer } = snapshot;
  const folded = analyzer.fold(word);
  const near = (edits: number, start: string): WordEntry[] => {
    const distance = new EditDistance(folded, edits);
    const allowsBlock = (prefix: string): boolean => sharesPrefix(prefix, start) && distance.allows(prefix);
    return collectWords(snapshot, allowsBlock, (other) => other.startsWith(start) && distance.to(other) <= edits);
  };
  let candidates = near(1, "");
  // Two edits rule out few blocks, so that search trusts the first letter.
  if (candidates.length === 0 && folded.length > ONE_EDIT_LETTERS) candidates = near(2, folded[0]);

  const documents = new Map<string, number>();
  for (const entry of candidates) {
    const form = analyzer.fold(entry.word);
    documents.set(form, (documents.get(form) ?? 0) + entry.documents);
  }
  const weight = (entry: WordEntry): number => documents.get(analyzer.fold(entry.word)) ?? 0;
  candidates.sort((a, b) => weight(b) - weight(a) || b.documents - a.documents || (a.word < b.word ? -1 : 1));
  // In lower case, since AND or NOT would turn into an operator.
  return candidates[0]?.word.toLowerCase();
}
