// The coders by name, and the checks that all of them need.
import { damaged, ForewordError } from "../../base/errors.js";
import { BitReader, BitWriter } from "../../coding/bits.js";
import { staticCoder } from "./canonical/static.js";
import {
  CODER_NAMES,
  type Coder,
  type CoderFacts,
  type CoderName,
  type CoderSettings,
  DECODER_NAMES,
  MAX_ALPHABET,
  MAX_SYMBOLS,
  MAX_TABLE_BITS,
  type Message,
  PARAMETERS,
  type Parameter,
} from "./common/coder.js";
import { fgkCoder } from "./dynamic/fgk.js";
import { vitterCoder } from "./dynamic/vitter.js";
import { windowCoder } from "./dynamic/window.js";
import { forwardCoder } from "./forward/forward.js";
import { incrementalCoder } from "./forward/incremental.js";
import { independentCoder } from "./forward/independent.js";
import { blockedCoder, bubbleCoder, bubbleForCoder } from "./non-sorted/packets.js";
import { partialSortCoder } from "./non-sorted/partial-sort.js";

const CODERS: Record<CoderName, Coder<never>> = {
  static: staticCoder,
  fgk: fgkCoder,
  vitter: vitterCoder,
  window: windowCoder,
  forward: forwardCoder,
  "forward-independent": independentCoder,
  "forward-incremental": incrementalCoder,
  "partial-sort": partialSortCoder,
  blocked: blockedCoder,
  bubble: bubbleCoder,
  "bubble-for": bubbleForCoder,
};

const MAX_STREAM_BITS = 2 ** 32 - 64;

/** A coded sequence of symbols, with all that is needed to decode it. */
export interface Encoded {
  /** The coder that wrote it. */
  coder: CoderName;
  /** The settings that the coder used, defaults included. */
  settings: CoderSettings;
  /** The number of symbols. */
  length: number;
  /** Every symbol is below this. */
  alphabetSize: number;
  /** The model: counts or codeword lengths. It is empty for a coder that learns as it goes. */
  header: Uint8Array;
  /** The bits of `header` before its last byte is padded. */
  headerBits: number;
  /** The codewords, filling each byte from its most significant bit. */
  payload: Uint8Array;
  /** The bits of `payload` before its last byte is padded. */
  payloadBits: number;
}

export function checkChoice(kind: string, name: string, names: readonly string[]): void {
  if (names.includes(name)) return;
  throw new ForewordError("BAD_OPTION", `There is no ${kind} "${name}"; choose from ${names.join(", ")}.`);
}

export function checkRange(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new ForewordError("BAD_OPTION", `${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}

export function parametersOf(name: CoderName): Parameter[] {
  checkChoice("coder", name, CODER_NAMES);
  const defaults = CODERS[name].defaults(1);
  return PARAMETERS.filter((parameter) => parameter in defaults);
}

/** The settings that concern this coder, checked, with defaults for those not given. */
export function settle(name: CoderName, alphabetSize: number, given: CoderSettings): CoderSettings {
  const own = parametersOf(name);
  for (const parameter of PARAMETERS) checkRange(parameter, given[parameter], 1, MAX_SYMBOLS);
  checkRange("tableBits", given.tableBits, 1, MAX_TABLE_BITS);
  if (given.decoder !== undefined) checkChoice("decoder", given.decoder, DECODER_NAMES);
  const settings: CoderSettings = CODERS[name].defaults(alphabetSize);
  for (const parameter of own) settings[parameter] = given[parameter] ?? settings[parameter];
  if (name !== "static") return settings;
  if (given.tableBits !== undefined) settings.tableBits = given.tableBits;
  return given.decoder === undefined ? settings : { ...settings, decoder: given.decoder };
}

function checkLimits(length: number, alphabetSize: number): void {
  if (length > MAX_SYMBOLS) throw new ForewordError("LIMIT", "A coder takes at most 2^28 symbols.");
  if (alphabetSize > MAX_ALPHABET) throw new ForewordError("LIMIT", "An alphabet has at most 2^24 symbols.");
  checkRange("The length", length, 0, MAX_SYMBOLS);
  checkRange("alphabetSize", alphabetSize, Math.min(length, 1), MAX_ALPHABET);
}

export function encodeMessage(name: CoderName, message: Message, given: CoderSettings = {}): Encoded {
  const { symbols, alphabetSize } = message;
  checkLimits(symbols.length, alphabetSize);
  const settings = settle(name, alphabetSize, given);
  const header = new BitWriter();
  const payload = new BitWriter(symbols.length);
  if (symbols.length > 0) CODERS[name].encode(message, { header, payload }, settings);
  if (Math.max(header.bitLength, payload.bitLength) > MAX_STREAM_BITS) {
    throw new ForewordError("LIMIT", `The output of ${name} would pass 512 MiB.`);
  }
  return {
    coder: name,
    settings,
    length: symbols.length,
    alphabetSize,
    header: header.finish(),
    headerBits: header.bitLength,
    payload: payload.finish(),
    payloadBits: payload.bitLength,
  };
}

/** Insists that the decoder reads exactly the bits that were written. */
export function decodeMessage(encoded: Encoded): Uint32Array {
  const { coder, length, alphabetSize } = encoded;
  checkLimits(length, alphabetSize);
  const settings = settle(coder, alphabetSize, encoded.settings);
  const symbols = new Uint32Array(length);
  const header = new BitReader(encoded.header);
  const payload = new BitReader(encoded.payload);
  if (length > 0) CODERS[coder].decode({ symbols, alphabetSize }, { header, payload }, settings);
  header.checkEnd();
  payload.checkEnd();
  if (header.position !== encoded.headerBits || payload.position !== encoded.payloadBits) {
    throw damaged("the coded data does not end where it should");
  }
  return symbols;
}

export function factsOf(name: CoderName, message: Message, settings: CoderSettings): CoderFacts {
  return (message.symbols.length > 0 && CODERS[name].facts?.(message, settings)) || {};
}
