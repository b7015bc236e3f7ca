// Golomb's code for the integers from 1 up: value - 1 is divided by a fixed divisor, the quotient is written as
// that many zeros and a one, and the remainder in truncated binary.
import type { BitReader, BitWriter } from "./bits.js";

const UNARY_STEP = 24;

/** Gallager and van Voorhis's best divisor for the gaps between `hits` places scattered over `range`. */
export function golombDivisor(hits: number, range: number): number {
  const chance = hits / range;
  return chance > 0 && chance < 1 ? Math.max(1, Math.ceil(Math.log(2 - chance) / -Math.log1p(-chance))) : 1;
}

/** `divisor` is below 2^31. */
export function writeGolomb(writer: BitWriter, value: number, divisor: number): void {
  let quotient = Math.floor((value - 1) / divisor);
  for (; quotient >= UNARY_STEP; quotient -= UNARY_STEP) writer.write(0, UNARY_STEP);
  writer.write(1, quotient + 1);
  const remainder = (value - 1) % divisor;
  const width = 31 - Math.clz32(divisor);
  const shortCodes = 2 * (1 << width) - divisor;
  if (remainder < shortCodes) writer.writeWide(remainder, width);
  else writer.writeWide(remainder + shortCodes, width + 1);
}

export function readGolomb(reader: BitReader, divisor: number): number {
  let quotient = 0;
  let zeros = UNARY_STEP;
  while (zeros === UNARY_STEP) {
    zeros = Math.min(Math.clz32(reader.window(reader.position)), UNARY_STEP);
    quotient += zeros;
    reader.position += zeros;
  }
  reader.position++;
  const width = 31 - Math.clz32(divisor);
  const shortCodes = 2 * (1 << width) - divisor;
  const head = reader.readWide(width);
  return quotient * divisor + (head < shortCodes ? head : 2 * head + reader.read(1) - shortCodes) + 1;
}
