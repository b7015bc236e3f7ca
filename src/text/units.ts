// Text as UTF-16 code units, the one form in which any JavaScript string survives, unpaired surrogates included.

const SHARED_UNITS = 1 << 18;
const sharedBytes = Buffer.allocUnsafeSlow(SHARED_UNITS * 2);
const shared = new Uint16Array(sharedBytes.buffer);

/** The units of `text`, at the start of an array that may be longer and that the next call may overwrite. */
export function borrowUnits(text: string): Uint16Array {
  const fits = text.length <= SHARED_UNITS;
  const bytes = fits ? sharedBytes : Buffer.allocUnsafeSlow(text.length * 2);
  bytes.write(text, "utf16le");
  return fits ? shared : new Uint16Array(bytes.buffer);
}

export function unitsToString(units: Uint16Array, from: number, to: number): string {
  return Buffer.from(units.buffer, units.byteOffset + from * 2, (to - from) * 2).toString("utf16le");
}
