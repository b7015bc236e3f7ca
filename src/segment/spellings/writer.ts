import type { Analyzer } from "../../text/analyzer.js";
import { packStrings, poolSize, type StringPool, stringAt, unpackStrings } from "../../text/string-pool.js";
import { type PartBytes, PartEncoder, writePlainPart } from "../part.js";
import {
  CONTEXTS,
  contextAfter,
  documentsContext,
  FIRST_PASSAGE,
  HASHED,
  hashOf,
  ID,
  KNOWN,
  ONE_OCCURRENCE,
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
  const countDocuments = documentCounter(gathered.documentStarts, passages);
  const { isNamed } = gathered;
  const blockEntries: number[] = [];
  lists.forEach((list, kind) => {
    for (let first = 0, at = 0, start = out.length; at < list.length; ) {
      const { sources } = list[at++];
      const named = sources.filter((source) => source < isNamed.length && isNamed[source] === 1);
      const symbols = named.map((source) => vocabulary.symbols[gathered.words[source]]);
      const listed = named.length === 0 ? sources : sources.filter((source) => isNamed[source] !== 1);
      const size = putEntry(out, kind, listed.length === 1 ? passages[listed[0]] : merged(listed, passages), symbols);
      if (size !== ONE_OCCURRENCE) out.putNumber(documentsContext(size), countDocuments(sources) - 1);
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

function passagesBySource({ words, occurrences }: Gathered): number[][] {
  const passages = new Array<number[]>(words.length);
  for (let at = 0; at < occurrences.length; at += 2) {
    const own = passages[occurrences[at]];
    if (own) own.push(occurrences[at + 1]);
    else passages[occurrences[at]] = [occurrences[at + 1]];
  }
  return passages;
}

/** Gives a function that counts the documents that have any of some sources. */
function documentCounter(documentStarts: Int32Array, passages: number[][]): (sources: number[]) => number {
  const documentOf = new Int32Array(documentStarts[documentStarts.length - 1]);
  for (let document = 0; document < documentStarts.length - 1; document++) {
    documentOf.fill(document, documentStarts[document], documentStarts[document + 1]);
  }
  const lastCounts = new Int32Array(documentStarts.length);
  let counts = 0;
  return (sources) => {
    let documents = 0;
    counts++;
    for (let at = 0; at < sources.length; at++) {
      for (let own = passages[sources[at]], next = 0; next < own.length; next++) {
        if (lastCounts[documentOf[own[next]]] !== counts) documents++;
        lastCounts[documentOf[own[next]]] = counts;
      }
    }
    return documents;
  };
}

function merged(sources: number[], passages: number[][]): Int32Array {
  return new Int32Array(sources.flatMap((source) => passages[source])).sort();
}

/** Puts all but its documents, and returns its first number. */
function putEntry(out: PartEncoder, kind: number, passages: ArrayLike<number>, symbols: number[]): number {
  const size = 2 * passages.length + (symbols.length > 0 ? 1 : 0);
  out.putNumber(SIZE + kind, size);
  for (let at = 0, context = FIRST_PASSAGE; at < passages.length; at++) {
    const distance = passages[at] - (at > 0 ? passages[at - 1] : 0);
    out.putNumber(context, distance);
    context = contextAfter(at > 0 ? distance : 0);
  }
  if (symbols.length === 0) return size;
  out.putNumber(SYMBOL_COUNT, symbols.length - 1);
  symbols.sort((a, b) => a - b);
  for (let at = 0; at < symbols.length; at++) out.putNumber(SYMBOL, symbols[at] - (at > 0 ? symbols[at - 1] : 0));
  return size;
}
