// Any bytes as a string and back. A byte that is no part of valid UTF-8 becomes the unpaired surrogate U+DC00 + byte,
// which valid UTF-8 never yields.
import { isUtf8 } from "node:buffer";
import { unitsToString } from "../../../text/units.js";
import { asBuffer } from "./lexicon.js";

const ESCAPE = 0xdc00;
const FIRST_ASTRAL = 0x10000;
/** By a sequence's length, the least code point that needs it. */
const LEAST = [0, 0, 0x80, 0x800, FIRST_ASTRAL];

/** The code point of the valid multi-byte sequence at `at`, or -1. */
function sequenceAt(bytes: Uint8Array, at: number, length: number): number {
  if (length < 2 || length > 4 || at + length > bytes.length) return -1;
  let codePoint = bytes[at] & (0x7f >> length);
  for (let next = at + 1; next < at + length; next++) {
    if ((bytes[next] & 0xc0) !== 0x80) return -1;
    codePoint = (codePoint << 6) | (bytes[next] & 0x3f);
  }
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  return codePoint < LEAST[length] || codePoint > 0x10ffff || isSurrogate ? -1 : codePoint;
}

export function bytesToText(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return asBuffer(bytes).toString("utf8");
  const units = new Uint16Array(bytes.length);
  let size = 0;
  for (let at = 0; at < bytes.length; ) {
    const leadingOnes = Math.clz32(~(bytes[at] << 24));
    const codePoint = sequenceAt(bytes, at, leadingOnes);
    if (codePoint < 0) units[size++] = leadingOnes === 0 ? bytes[at] : ESCAPE + bytes[at];
    else if (codePoint < FIRST_ASTRAL) units[size++] = codePoint;
    else {
      units[size++] = 0xd800 + ((codePoint - FIRST_ASTRAL) >> 10);
      units[size++] = 0xdc00 + (codePoint & 0x3ff);
    }
    at += codePoint < 0 ? 1 : leadingOnes;
  }
  return unitsToString(units, 0, size);
}

/** Writes the bytes of `text` from `start` on, and returns where they end. */
export function writeText(text: string, bytes: Uint8Array, start: number): number {
  let to = start;
  for (let at = 0; at < text.length; at++) {
    const codePoint = text.codePointAt(at) as number;
    if (codePoint < 0x80 || (codePoint & ~0xff) === ESCAPE) bytes[to++] = codePoint;
    else {
      const length = codePoint < LEAST[3] ? 2 : codePoint < LEAST[4] ? 3 : 4;
      bytes[to++] = (0xff00 >> length) | (codePoint >> (6 * length - 6));
      for (let shift = 6 * length - 12; shift >= 0; shift -= 6) bytes[to++] = 0x80 | ((codePoint >> shift) & 0x3f);
      if (length === 4) at++;
    }
  }
  return to;
}
