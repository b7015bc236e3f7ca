import { isPauseDue, pause } from "../../../base/threads.js";
import { withRoom } from "../../../coding/arrays.js";
import { type StringPool, stringAt } from "../../../text/string-pool.js";
import type { TokenStream } from "../../../text/token-stream.js";
import { type PartBytes, PartEncoder, writePlainPart } from "../../format/part.js";
import { BLOCK_COMPOUNDS, CONTEXTS, COUNT, DOCUMENTS, MOST_WORDS, SYMBOL, skippedContext, WORDS } from "./format.js";

const JOINERS = ["_", "-", ".", "/", "::", "->"];
/** Decoding fewer documents than this is quick enough. */
const LEAST_DOCUMENTS = 16;
/**
 * The lists have at most one entry for this many words, the commonest compounds first. That is 1% of a segment or
 * less.
 */
const WORDS_PER_ENTRY = 64;
const LEAST_ENTRIES = 1024;
/** Compounds that share a counter only seem more frequent, or miss a document. */
const COUNTER_BITS = 18;
/** So many are read between two looks at the clock. */
const DOCUMENTS_PER_STEP = 32;

interface Compound {
  /** Where it first stands among the words. */
  start: number;
  length: number;
  documents: number[];
}

/** `documentValues` has each document's first value, and `symbols` each of the tokenizer's words as a symbol. */
export async function writeCompounds(
  tokens: TokenStream,
  documentValues: ArrayLike<number>,
  symbols: Int32Array,
): Promise<PartBytes> {
  const sightings = new Sightings(tokens);
  for (let document = 0; document < documentValues.length - 1; document++) {
    for (let value = documentValues[document]; value < documentValues[document + 1]; value++) {
      sightings.addValue(tokens.textStarts[value], tokens.textStarts[value + 1], document);
    }
    if (document % DOCUMENTS_PER_STEP === 0 && isPauseDue()) await pause();
  }
  let room = Math.max(LEAST_ENTRIES, tokens.length / WORDS_PER_ENTRY);
  const compounds = sightings
    .frequent()
    .sort((a, b) => b.documents.length - a.documents.length)
    .filter(({ documents }) => {
      room -= documents.length;
      return room >= 0 && documents.length >= LEAST_DOCUMENTS;
    });
  if (compounds.length === 0) return writePlainPart([]);

  const out = new PartEncoder(CONTEXTS);
  out.putNumber(COUNT, compounds.length);
  for (const { start, length } of compounds) {
    out.putNumber(WORDS, length);
    for (let at = start; at < start + length; at++) out.putNumber(SYMBOL, symbols[tokens.words[at]]);
  }
  compounds.forEach(({ documents }, at) => {
    if (at % BLOCK_COMPOUNDS === 0) out.endBlock();
    putDocuments(out, documents);
  });
  out.endBlock();
  return out.finish();
}

function putDocuments(out: PartEncoder, documents: number[]): void {
  out.putNumber(DOCUMENTS, documents.length);
  for (let at = 0, before = 0; at < documents.length; at++) {
    const skipped = documents[at] - (at > 0 ? documents[at - 1] + 1 : 0);
    out.putNumber(skippedContext(before), skipped);
    before = skipped;
  }
}

const SIGHTING = 4;

/** The first occurrence of each compound in each document. */
class Sightings {
  /** For each: its hash, its start, its length and its document. */
  private list = new Int32Array(1024);
  private length = 0;
  /** By the top bits of a hash: its documents, and the last of them + 1. */
  private readonly counters = new Int32Array(2 << COUNTER_BITS);
  /** By separator + 1. */
  private readonly joins: Uint8Array;

  constructor(private readonly tokens: TokenStream) {
    this.joins = joinersAmong(tokens.separatorTable.spellings());
  }

  addValue(from: number, to: number, document: number): void {
    const { words, gaps } = this.tokens;
    for (let start = from; start < to - 1; start++) {
      const gap = gaps[start];
      if (this.joins[gap + 1] === 0) continue;
      let last = start;
      let hash = Math.imul(words[start] + 1, 0x9e3779b1);
      while (last < to - 1 && gaps[last] === gap) hash = Math.imul(hash ^ (hash >>> 15) ^ words[++last], 0x2c1b3c6d);
      if (last - start < MOST_WORDS) this.add(hash, start, last - start + 1, document);
      start = last - 1;
    }
  }

  /** Those that may be in enough documents. Of two with one hash, the later is left out. */
  frequent(): Compound[] {
    const { list, counters } = this;
    const compounds = new Map<number, Compound>();
    for (let at = 0; at < this.length; at += SIGHTING) {
      const hash = list[at];
      if (counters[counterOf(hash)] < LEAST_DOCUMENTS) continue;
      const compound = compounds.get(hash);
      if (!compound) compounds.set(hash, { start: list[at + 1], length: list[at + 2], documents: [list[at + 3]] });
      else if (this.standsAt(compound, list[at + 1], list[at + 2])) compound.documents.push(list[at + 3]);
    }
    return [...compounds.values()];
  }

  private add(hash: number, start: number, length: number, document: number): void {
    const { counters } = this;
    const counter = counterOf(hash);
    if (counters[counter + 1] === document + 1) return;
    counters[counter]++;
    counters[counter + 1] = document + 1;
    const list = withRoom(this.list, this.length + SIGHTING);
    list[this.length++] = hash;
    list[this.length++] = start;
    list[this.length++] = length;
    list[this.length++] = document;
    this.list = list;
  }

  private standsAt(compound: Compound, start: number, length: number): boolean {
    const { words } = this.tokens;
    let same = 0;
    while (same < length && words[start + same] === words[compound.start + same]) same++;
    return same === length && length === compound.length;
  }
}

function counterOf(hash: number): number {
  return (hash >>> (32 - COUNTER_BITS)) << 1;
}

function joinersAmong(separators: StringPool): Uint8Array {
  const { starts } = separators;
  const joins = new Uint8Array(starts.length);
  for (let at = 0; at < starts.length - 1; at++) {
    if (starts[at + 1] - starts[at] <= 2 && JOINERS.includes(stringAt(separators, at))) joins[at + 1] = 1;
  }
  return joins;
}
