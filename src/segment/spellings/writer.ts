import type { Analyzer } from "../../text/analyzer.js";
import { packStrings, poolSize, type StringPool, stringAt, unpackStrings } from "../../text/string-pool.js";
import { type PartBytes, PartEncoder, writePlainPart } from "../part.js";
import {
  CONTEXTS,
  contextAfter,
  FIRST_PASSAGE,
  HASHED,
  hashOf,
  ID,
  KNOWN,
  SIZE,
  SYMBOL,
  SYMBOL_COUNT,
} from "./format.js";
import type { Gathered } from "./gather.js";
import { termOfRun, termsInside } from "./keys.js";

/** A block ends once it holds about this many numbers. */
const BLOCK_NUMBERS = 256;

/** A segment's words in the tokenizer's order. */
export interface Vocabulary {
  spellings: StringPool;
  keys: StringPool;
  symbols: Int32Array;
}

interface Entry {
  key: string;
  /** The term's first symbol, or infinity if the lexicon lacks it. Later, its id. */
  id: number;
  sources: number[];
}

export function writeSpellings(gathered: Gathered, vocabulary: Vocabulary, analyzer: Analyzer): PartBytes {
  const entries = gathered.words.length > 0 ? entriesOf(gathered, vocabulary, analyzer) : [];
  if (entries.length === 0) return writePlainPart([]);
  const lists: Entry[][] = [[], []];
  for (const entry of entries) lists[Number.isFinite(entry.id) ? KNOWN : HASHED].push(entry);
  for (const entry of lists[HASHED]) entry.id = hashOf(entry.key, lists[HASHED].length);

  const out = new PartEncoder(CONTEXTS);
  lists.forEach((list, kind) => {
    list.sort((a, b) => a.id - b.id);
    for (let at = 0; at < list.length; at++) out.putNumber(ID + kind, list[at].id - (at > 0 ? list[at - 1].id : 0));
    out.endBlock();
  });
  const passages = passagesBySource(gathered);
  const blockEntries: number[] = [];
  lists.forEach((list, kind) => {
    for (let first = 0, at = 0, start = out.length; at < list.length; ) {
      const { sources } = list[at++];
      const unlisted = sources.filter((source) => !passages[source]);
      const symbols = unlisted.map((source) => vocabulary.symbols[gathered.words[source]]);
      putEntry(out, kind, sources.length === 1 ? (passages[sources[0]] ?? []) : merged(sources, passages), symbols);
      if (out.length - start < BLOCK_NUMBERS && at < list.length) continue;
      out.endBlock();
      blockEntries.push(at - first);
      [first, start] = [at, out.length];
    }
  });
  return out.finish([lists.map((list) => list.length), blockEntries]);
}

function entriesOf({ words, runs }: Gathered, vocabulary: Vocabulary, analyzer: Analyzer): Entry[] {
  const { spellings, keys } = vocabulary;
  const entries = new Map<string, Entry>();
  const add = (key: string | undefined, source: number): void => {
    if (key === undefined) return;
    const entry = entries.get(key);
    if (entry) entry.sources.push(source);
    else entries.set(key, { key, id: Number.POSITIVE_INFINITY, sources: [source] });
  };
  const joined = unpackStrings(runs);
  const firstRun = words.length - joined.length;
  const terms = new Map<string, string>();
  const termOf = (word: string): string => {
    if (!terms.has(word)) terms.set(word, analyzer.term(word));
    return terms.get(word) as string;
  };
  for (let source = 0; source < firstRun; source++) {
    const spelling = stringAt(spellings, words[source]);
    terms.set(spelling, stringAt(keys, words[source]));
    for (const key of termsInside(spelling, termOf)) add(key, source);
  }
  for (let source = firstRun; source < words.length; source++) {
    add(termOfRun(joined[source - firstRun], stringAt(keys, words[source]), analyzer), source);
  }
  findSymbols(entries, vocabulary);
  return [...entries.values()];
}

/** Gives each entry whose key the lexicon has its term's first symbol. */
function findSymbols(entries: Map<string, Entry>, { keys, symbols }: Vocabulary): void {
  // Few words have an entry, and a table of hashes rules the others out without making their strings.
  const wanted = packStrings([...entries.keys()]);
  const isWanted = new Uint8Array(2 ** Math.min(32 - Math.clz32(32 * entries.size), 22));
  const slotOf = ({ units, starts }: StringPool, index: number): number => {
    let hash = 0;
    for (let at = starts[index]; at < starts[index + 1]; at++) hash = (Math.imul(hash, 0x01000193) + units[at]) | 0;
    return hash & (isWanted.length - 1);
  };
  for (let entry = 0; entry < entries.size; entry++) isWanted[slotOf(wanted, entry)] = 1;
  for (let word = 0, size = poolSize(keys); word < size; word++) {
    const entry = isWanted[slotOf(keys, word)] ? entries.get(stringAt(keys, word)) : undefined;
    if (entry) entry.id = Math.min(entry.id, symbols[word]);
  }
}

function passagesBySource({ words, occurrences }: Gathered): (number[] | undefined)[] {
  const passages = new Array<number[] | undefined>(words.length).fill(undefined);
  for (let at = 0; at < occurrences.length; at += 2) {
    const own = passages[occurrences[at]];
    if (own) own.push(occurrences[at + 1]);
    else passages[occurrences[at]] = [occurrences[at + 1]];
  }
  return passages;
}

function merged(sources: number[], passages: (number[] | undefined)[]): Int32Array {
  return Int32Array.from(sources.flatMap((source) => passages[source] ?? [])).sort();
}

function putEntry(out: PartEncoder, kind: number, passages: ArrayLike<number>, symbols: number[]): void {
  out.putNumber(SIZE + kind, 2 * passages.length + (symbols.length > 0 ? 1 : 0));
  for (let at = 0, context = FIRST_PASSAGE; at < passages.length; at++) {
    const distance = passages[at] - (at > 0 ? passages[at - 1] : 0);
    out.putNumber(context, distance);
    context = contextAfter(at > 0 ? distance : 0);
  }
  if (symbols.length === 0) return;
  out.putNumber(SYMBOL_COUNT, symbols.length - 1);
  symbols.sort((a, b) => a - b);
  for (let at = 0; at < symbols.length; at++) out.putNumber(SYMBOL, symbols[at] - (at > 0 ? symbols[at - 1] : 0));
}
