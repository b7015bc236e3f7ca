// Text as UTF-16 code units, the one form in which any JavaScript string survives, unpaired surrogates included.

/** Up to this length, joining characters is quicker than a call into Node, and still makes a flat string. */
const SHORT_UNITS = 12;
/** Lets a reader load a whole token's worth at once, even at the text's end. */
export const SPARE_UNITS = 16;
const SHARED_UNITS = 1 << 18;
const sharedBytes = Buffer.allocUnsafeSlow(SHARED_UNITS * 2);
const shared = new Uint16Array(sharedBytes.buffer);

/** The units of `text`, at the start of an array that is longer and that the next call may overwrite. */
export function borrowUnits(text: string): Uint16Array {
  const fits = text.length + SPARE_UNITS <= SHARED_UNITS;
  const bytes = fits ? sharedBytes : Buffer.allocUnsafeSlow((text.length + SPARE_UNITS) * 2);
  bytes.write(text, "utf16le");
  return fits ? shared : new Uint16Array(bytes.buffer);
}

export function unitsToString(units: Uint16Array, from: number, to: number): string {
  if (to - from <= SHORT_UNITS) {
    let text = "";
    for (let at = from; at < to; at++) text += String.fromCharCode(units[at]);
    return text;
  }
  return Buffer.from(units.buffer, units.byteOffset + from * 2, (to - from) * 2).toString("utf16le");
}
