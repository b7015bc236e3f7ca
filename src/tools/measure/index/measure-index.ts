import { ForewordError } from "../../../base/errors.js";
import { Store } from "../../../store/store.js";
import { Comparison, type Sample } from "../comparison.js";
import { type OnProgress, runTrials } from "../measure.js";
import type { Measurement } from "../measurement.js";
import type { MeasureOptions } from "../options.js";
import { readStoredCorpus, type StoredCorpus } from "./corpus.js";
import { measurePostings } from "./postings.js";

/** Undefined if the file is some other SQLite database. */
function readIndex(path: string): StoredCorpus | undefined {
  let store: Store | undefined;
  try {
    store = Store.open(path);
    return store.read(readStoredCorpus);
  } catch (error) {
    if (error instanceof ForewordError && error.code === "WRONG_FORMAT") return undefined;
    throw error;
  } finally {
    store?.close();
  }
}

/** An index's text and postings as they are stored, against other codings of them. Undefined if `path` is no index. */
export function measureIndex(path: string, options: MeasureOptions, onProgress: OnProgress): Measurement[] | undefined {
  const corpus = readIndex(path);
  if (!corpus) return undefined;
  const { symbols, alphabetSize, textBytes, bits } = corpus;
  const input = options.name ?? path;
  const sample: Sample = {
    input,
    alphabet: "index-text",
    inputBytes: textBytes,
    symbols,
    alphabetSize,
    lexiconBits: bits.lexicon,
  };
  const comparison = new Comparison(sample);
  const coder = options.coder ?? ["static", "fgk", "vitter", "forward"];
  return [
    ...runTrials(comparison, sample, { ...options, coder }, (part) => onProgress(part * 0.7)),
    // The postings are most of the passages' model.
    comparison.row("stored", { payloadBits: bits.order, modelBits: bits.postings + bits.models }),
    ...measurePostings(input, corpus),
  ];
}
