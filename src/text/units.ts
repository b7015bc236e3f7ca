// Text as UTF-16 code units, the one form in which any JavaScript string survives, unpaired surrogates included.
import { decodeUnits, encodeUnits } from "#platform";

/** Up to this length, joining characters is quicker than a call into the platform, and still makes a flat string. */
const SHORT_UNITS = 12;
const shared = new Uint16Array(1 << 18);

/** The units of `text`, at the start of an array that may be longer and that the next call may overwrite. */
export function borrowUnits(text: string): Uint16Array {
  const units = text.length <= shared.length ? shared : new Uint16Array(text.length);
  encodeUnits(text, units);
  return units;
}

export function unitsToString(units: Uint16Array, from: number, to: number): string {
  if (to - from > SHORT_UNITS) return decodeUnits(units, from, to);
  let text = "";
  for (let at = from; at < to; at++) text += String.fromCharCode(units[at]);
  return text;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function fromUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}
