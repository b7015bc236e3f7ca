// Measures bytes: cuts them into symbols, and runs the coders that the options ask for.
import { BitReader, BitWriter } from "../../coding/bits.js";
import { CODER_NAMES, type CoderName } from "../coders/common/coder.js";
import { checkChoice, checkRange } from "../coders/registry.js";
import type { SymbolSpellings } from "./alphabets/lexicon.js";
import type { AlphabetName } from "./alphabets/names.js";
import { parse } from "./alphabets/parse.js";
import { type BaselineCost, runBaseline } from "./baselines.js";
import { Comparison, checkRestored, type Sample } from "./comparison.js";
import { readSymbolSpellings, writeSymbolSpellings } from "./lexicon-code.js";
import type { Measurement } from "./measurement.js";
import { BASELINE_NAMES, type BaselineName, listOf, MAX_BROTLI_LEVEL, type MeasureOptions } from "./options.js";
import { trialsOf } from "./trials.js";

/** Told the part of the work that is done, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

const ALL_NAMES = [...CODER_NAMES, ...BASELINE_NAMES];

const isBaseline = (name: string): name is BaselineName => BASELINE_NAMES.some((baseline) => baseline === name);

/** Runs the coders of `options` on any symbols. gzip and Brotli need bytes, and are skipped. */
export function runTrials(
  comparison: Comparison,
  sample: Sample,
  options: MeasureOptions,
  onProgress?: OnProgress,
): Measurement[] {
  const coders = listOf(options.coder, CODER_NAMES).filter((name): name is CoderName => !isBaseline(name));
  const trials = coders.flatMap((coder) => trialsOf(coder, sample, options).map((trial) => ({ coder, ...trial })));
  return trials.map(({ coder, settings, sweep }, done): Measurement => {
    onProgress?.(done / trials.length);
    return { ...comparison.run(coder, settings), sweep };
  });
}

function lexiconBitsOf(lexicon: SymbolSpellings, inputBytes: number): number {
  const writer = new BitWriter();
  writeSymbolSpellings(lexicon, writer);
  const restored = readSymbolSpellings(new BitReader(writer.finish()), inputBytes);
  checkRestored("of the lexicon", restored.bytes, lexicon.bytes);
  checkRestored("of the lexicon", restored.starts, lexicon.starts);
  return writer.bitLength;
}

export function measureBytes(bytes: Uint8Array, options: MeasureOptions, onProgress?: OnProgress): Measurement[] {
  const names = listOf(options.coder, ALL_NAMES);
  for (const name of names) checkChoice("coder", name, ALL_NAMES);
  checkRange("brotliLevel", options.brotliLevel, 0, MAX_BROTLI_LEVEL);
  const alphabets = listOf<AlphabetName>(options.alphabet, ["words"]);
  const baselineCosts: Partial<Record<BaselineName, BaselineCost>> = {};
  return alphabets.flatMap((alphabet, done) => {
    const { lexicon, ...message } = parse(bytes, alphabet);
    const sample: Sample = {
      ...message,
      input: options.name ?? "",
      alphabet,
      inputBytes: bytes.length,
      lexiconBits: lexicon && lexiconBitsOf(lexicon, bytes.length),
      lossless: alphabet !== "whitespace-words",
    };
    const comparison = new Comparison(sample);
    const rows = runTrials(comparison, sample, options, (part) => onProgress?.((done + part) / alphabets.length));
    for (const name of names.filter(isBaseline)) {
      baselineCosts[name] ??= runBaseline(name, bytes, options.brotliLevel);
      rows.push({ ...comparison.row(name, baselineCosts[name]), level: baselineCosts[name].level });
    }
    return rows;
  });
}
