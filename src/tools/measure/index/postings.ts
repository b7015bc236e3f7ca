// The stored postings against the same (gap, count) pairs under other codes, as one list for each symbol.
import { BitReader, BitWriter } from "../../../coding/bits.js";
import { readDelta, readGamma, writeDelta, writeGamma } from "../../../coding/elias.js";
import { golombDivisor, readGolomb, writeGolomb } from "../../../coding/golomb.js";
import { checkDistinct } from "../alphabets/lexicon.js";
import { Comparison, type Cost, checkRestored } from "../comparison.js";
import type { Measurement } from "../measurement.js";
import { timed } from "../timing.js";
import type { StoredCorpus } from "./corpus.js";

interface GapCode {
  write(writer: BitWriter, gap: number, divisor: number): void;
  read(reader: BitReader, divisor: number): number;
}

const GAP_CODES: Record<string, GapCode> = {
  "elias-gamma": { write: writeGamma, read: readGamma },
  "elias-delta": { write: writeDelta, read: readDelta },
  golomb: { write: writeGolomb, read: readGolomb },
};

/** Each list is its length in the gamma code, then its gaps in `code`, each with its count in the gamma code. */
function codeLists(name: string, { listLengths, listRanges, postings }: StoredCorpus): Cost {
  const code = GAP_CODES[name];
  const encoding = timed(() => {
    const writer = new BitWriter();
    for (let list = 0, at = 0; list < listLengths.length; list++) {
      writeGamma(writer, listLengths[list]);
      const divisor = golombDivisor(listLengths[list], listRanges[list]);
      for (const end = at + 2 * listLengths[list]; at < end; at += 2) {
        code.write(writer, postings[at], divisor);
        writeGamma(writer, postings[at + 1]);
      }
    }
    return writer;
  });
  const decoding = timed(() => {
    const reader = new BitReader(encoding.result.finish());
    const restored = new Uint32Array(postings.length);
    for (let list = 0, at = 0; list < listRanges.length; list++) {
      const length = readGamma(reader);
      const divisor = golombDivisor(length, listRanges[list]);
      for (const end = at + 2 * length; at < end; at += 2) {
        restored[at] = code.read(reader, divisor);
        restored[at + 1] = readGamma(reader);
      }
    }
    return restored;
  });
  checkRestored(name, decoding.result, postings);
  const seconds = { encodeSeconds: encoding.seconds, decodeSeconds: decoding.seconds };
  return { payloadBits: encoding.result.bitLength, standalone: true, ...seconds };
}

function gammaCodedBits(numbers: Uint32Array): number {
  const writer = new BitWriter();
  for (const number of numbers) writeGamma(writer, number);
  const reader = new BitReader(writer.finish());
  checkRestored(
    "of the pairs",
    numbers.map(() => readGamma(reader)),
    numbers,
  );
  return writer.bitLength;
}

/** For the Huffman coders a symbol is a pair, and the "lexicon" is the different pairs and the lists' lengths. */
export function measurePostings(input: string, corpus: StoredCorpus): Measurement[] {
  const { postings, listLengths } = corpus;
  const numbers = new Map<number, number>();
  const pairs: number[] = [];
  const symbols = new Uint32Array(postings.length / 2).map((_, at) => {
    const pair = 256 * postings[2 * at] + postings[2 * at + 1];
    if (!numbers.has(pair)) {
      checkDistinct(numbers.size + 1);
      numbers.set(pair, numbers.size);
      pairs.push(postings[2 * at], postings[2 * at + 1]);
    }
    return numbers.get(pair) as number;
  });
  const comparison = new Comparison({
    input,
    alphabet: "index-postings",
    inputBytes: corpus.textBytes,
    symbols,
    alphabetSize: numbers.size,
    lexiconBits: gammaCodedBits(Uint32Array.from(pairs)) + gammaCodedBits(listLengths),
  });
  return [
    comparison.run("static"),
    comparison.run("forward"),
    ...Object.keys(GAP_CODES).map((name) => comparison.row(name, codeLists(name, corpus))),
    comparison.row("stored", { payloadBits: corpus.bits.postings, standalone: true }),
  ];
}
