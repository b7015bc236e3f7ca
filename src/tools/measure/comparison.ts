// Measures coders on one sequence of symbols, wherever it came from.

import { damaged } from "../../base/errors.js";
import { DEFAULT_DECODER } from "../coders/canonical/static.js";
import type { CoderName, CoderSettings, Message } from "../coders/common/coder.js";
import { countSymbols } from "../coders/common/counts.js";
import { decodeMessage, encodeMessage, factsOf } from "../coders/registry.js";
import type { Measurement } from "./measurement.js";
import { timed } from "./timing.js";

/** Reports put the measurements of one `input` and `alphabet` in one table. */
export interface Sample extends Message {
  input: string;
  alphabet: string;
  /** What speeds are counted in. */
  inputBytes: number;
  lexiconBits?: number;
  lossless?: boolean;
}

/** What some way of coding a sample took. */
export interface Cost {
  payloadBits: number;
  modelBits?: number;
  /** The payload needs no lexicon, and holds its own model. */
  standalone?: boolean;
  encodeSeconds?: number;
  decodeSeconds?: number;
}

export function checkRestored(coder: string, restored: ArrayBufferView, original: ArrayBufferView): void {
  const [a, b] = [restored, original].map((view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength));
  if (!a.equals(b)) throw damaged(`The coder ${coder} did not decode what it encoded, which is a bug in Foreword.`);
}

export class Comparison {
  private readonly distinct: number;
  private readonly entropy: number;
  private readonly staticBits: { payloadBits: number; headerBits: number };

  constructor(private readonly sample: Sample) {
    const total = sample.symbols.length;
    const counts = countSymbols(sample).filter((count) => count > 0);
    this.distinct = counts.length;
    this.entropy = counts.reduce((sum, count) => sum + (count / total) * Math.log2(total / count), 0);
    const { payloadBits, headerBits } = encodeMessage("static", sample);
    this.staticBits = { payloadBits, headerBits };
  }

  /** Encodes the sample, decodes it, and checks that nothing changed. */
  run(coder: CoderName, given: CoderSettings = {}): Measurement {
    const { sample } = this;
    const encoding = timed(() => encodeMessage(coder, sample, { decoder: DEFAULT_DECODER, ...given }));
    const decoding = timed(() => decodeMessage(encoding.result));
    checkRestored(coder, decoding.result, sample.symbols);
    const { settings, payloadBits, headerBits: modelBits } = encoding.result;
    const cost = { payloadBits, modelBits, encodeSeconds: encoding.seconds, decodeSeconds: decoding.seconds };
    return { ...this.row(coder, cost), ...settings, ...factsOf(coder, sample, settings) };
  }

  /** A measurement for a coding of the same sample that the caller carried out. */
  row(coder: string, { payloadBits, modelBits = 0, standalone, encodeSeconds, decodeSeconds }: Cost): Measurement {
    const { input, alphabet, inputBytes, symbols, lexiconBits: sharedBits = 0, lossless = true } = this.sample;
    const { staticBits } = this;
    const lexiconBits = standalone ? 0 : sharedBits;
    const totalBits = payloadBits + modelBits + lexiconBits;
    const speed = (seconds?: number): number | undefined => (seconds ? inputBytes / 1e6 / seconds : undefined);
    return {
      input,
      alphabet,
      coder,
      inputBytes,
      lossless: lossless || standalone === true,
      symbols: symbols.length,
      distinct: this.distinct,
      entropy: this.entropy,
      payloadBits,
      headerBits: modelBits + lexiconBits,
      modelBits,
      lexiconBits,
      totalBits,
      payloadVsStaticBits: standalone ? undefined : payloadBits - staticBits.payloadBits,
      totalVsStaticBits: totalBits - (staticBits.payloadBits + staticBits.headerBits + sharedBits),
      bitsPerSymbol: symbols.length === 0 ? 0 : payloadBits / symbols.length,
      encodeMBps: speed(encodeSeconds),
      decodeMBps: speed(decodeSeconds),
    };
  }
}
