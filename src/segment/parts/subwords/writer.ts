import { startsOf } from "../../../coding/varints.js";
import type { Analyzer } from "../../../text/analyzer.js";
import { type PartBytes, PartEncoder, writePlainPart } from "../../format/part.js";
import { type Entries, findEntries, type Vocabulary } from "./entries.js";
import {
  CONTEXTS,
  contextAfter,
  documentsContext,
  FIRST_PASSAGE,
  HASHED,
  ID,
  KNOWN,
  ONE_OCCURRENCE,
  SIZE,
  SYMBOL,
  SYMBOL_COUNT,
} from "./format.js";
import type { Gathered } from "./gather.js";

/** A block ends once it holds about this many numbers. */
const BLOCK_NUMBERS = 256;

export function writeSubwords(gathered: Gathered, vocabulary: Vocabulary, analyzer: Analyzer): PartBytes {
  const entries = gathered.words.length > 0 ? findEntries(gathered, vocabulary, analyzer) : undefined;
  if (!entries?.ids.length) return writePlainPart([]);
  const { ids, known } = entries;
  const out = new PartEncoder(CONTEXTS);
  [ids.subarray(0, known), ids.subarray(known)].forEach((own, kind) => {
    for (let at = 0; at < own.length; at++) out.putNumber(ID + kind, own[at] - (at > 0 ? own[at - 1] : 0));
    out.endBlock();
  });

  const writer = new EntryWriter(out, gathered, entries, vocabulary.symbols);
  const blockEntries: number[] = [];
  for (let first = 0, entry = 0, start = out.length; entry < ids.length; ) {
    writer.put(entry, entry < known ? KNOWN : HASHED);
    if (++entry !== known && entry < ids.length && out.length - start < BLOCK_NUMBERS) continue;
    out.endBlock();
    blockEntries.push(entry - first);
    first = entry;
    start = out.length;
  }
  return out.finish([[known, ids.length - known], blockEntries]);
}

class EntryWriter {
  /** Where each entry's share of `occurrences` starts. */
  private readonly starts: Int32Array;
  /** Each is twice its passage, plus 1 if it is of a word that is named and not listed. */
  private readonly occurrences: Int32Array;
  /** By entry. */
  private readonly symbols = new Map<number, number[]>();
  /** By passage. */
  private readonly documents: Int32Array;

  constructor(
    private readonly out: PartEncoder,
    gathered: Gathered,
    entries: Entries,
    wordSymbols: Int32Array,
  ) {
    const { documentStarts, isNamed, words } = gathered;
    const sizes = new Int32Array(entries.ids.length);
    forEachOccurrence(gathered, entries, (entry) => sizes[entry]++);
    const starts = startsOf(sizes);
    const occurrences = new Int32Array(starts[sizes.length]);
    forEachOccurrence(gathered, entries, (entry, occurrence) => {
      occurrences[starts[entry + 1] - sizes[entry]--] = occurrence;
    });
    this.starts = starts;
    this.occurrences = occurrences;
    for (let source = isNamed.indexOf(1); source >= 0; source = isNamed.indexOf(1, source + 1)) {
      for (const entry of entries.ofSources.slice(entries.sourceStarts[source], entries.sourceStarts[source + 1])) {
        const symbol = wordSymbols[words[source]];
        if (!this.symbols.get(entry)?.push(symbol)) this.symbols.set(entry, [symbol]);
      }
    }
    this.documents = new Int32Array(documentStarts[documentStarts.length - 1]);
    for (let document = 0; document < documentStarts.length - 1; document++) {
      this.documents.fill(document, documentStarts[document], documentStarts[document + 1]);
    }
  }

  put(entry: number, kind: number): void {
    const { out } = this;
    const own = this.occurrences.subarray(this.starts[entry], this.starts[entry + 1]);
    if (own.length > 1) own.sort();
    const symbols = this.symbols.get(entry);
    const listed = symbols ? own.filter((occurrence) => (occurrence & 1) === 0) : own;
    const size = 2 * listed.length + (symbols ? 1 : 0);
    out.putNumber(SIZE + kind, size);
    putPassages(out, listed);
    if (symbols) putSymbols(out, symbols);
    if (size !== ONE_OCCURRENCE) out.putNumber(documentsContext(size), this.countDocuments(own) - 1);
  }

  private countDocuments(occurrences: Int32Array): number {
    let count = 0;
    for (let at = 0, last = -1; at < occurrences.length; at++) {
      const document = this.documents[occurrences[at] >> 1];
      if (document !== last) count++;
      last = document;
    }
    return count;
  }
}

function forEachOccurrence(
  { occurrences, isNamed }: Gathered,
  { sourceStarts, ofSources }: Entries,
  visit: (entry: number, occurrence: number) => void,
): void {
  for (let at = 0; at < occurrences.length; at += 2) {
    const source = occurrences[at];
    const occurrence = 2 * occurrences[at + 1] + (source < isNamed.length ? isNamed[source] : 0);
    for (let own = sourceStarts[source]; own < sourceStarts[source + 1]; own++) visit(ofSources[own], occurrence);
  }
}

function putPassages(out: PartEncoder, occurrences: Int32Array): void {
  for (let at = 0, context = FIRST_PASSAGE; at < occurrences.length; at++) {
    const distance = (occurrences[at] - (at > 0 ? occurrences[at - 1] : 0)) >> 1;
    out.putNumber(context, distance);
    context = contextAfter(at > 0 ? distance : 0);
  }
}

function putSymbols(out: PartEncoder, symbols: number[]): void {
  out.putNumber(SYMBOL_COUNT, symbols.length - 1);
  symbols.sort((a, b) => a - b);
  for (let at = 0; at < symbols.length; at++) out.putNumber(SYMBOL, symbols[at] - (at > 0 ? symbols[at - 1] : 0));
}
