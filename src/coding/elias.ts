// Elias's universal codes for the integers from 1 to 2^32 - 1.
//
//   gamma(9) = 000 1001      as many zeros as there are bits after the leading one, then the number
//   delta(9) = 00100 001     gamma of the number's width, then the bits after its leading one
import { damaged } from "../base/errors.js";
import { type BitReader, type BitWriter, WINDOW_BITS } from "./bits.js";

const widthOf = (value: number): number => 32 - Math.clz32(value);

export function gammaBits(value: number): number {
  return 2 * widthOf(value) - 1;
}

export function writeGamma(writer: BitWriter, value: number): void {
  const width = widthOf(value);
  writer.writeWide(0, width - 1);
  writer.writeWide(value, width);
}

export function readGamma(reader: BitReader): number {
  let zeros = Math.min(Math.clz32(reader.window(reader.position)), WINDOW_BITS);
  if (zeros === WINDOW_BITS) zeros += Math.clz32(reader.window(reader.position + zeros));
  if (zeros > 31) throw damaged("a number is too large");
  reader.position += zeros;
  return reader.readWide(zeros + 1);
}

export function deltaBits(value: number): number {
  const width = widthOf(value);
  return gammaBits(width) + width - 1;
}

export function writeDelta(writer: BitWriter, value: number): void {
  const width = widthOf(value);
  writeGamma(writer, width);
  writer.writeWide(value ^ (1 << (width - 1)), width - 1);
}

export function readDelta(reader: BitReader): number {
  const width = readGamma(reader);
  if (width > 32) throw damaged("a number is too large");
  return ((1 << (width - 1)) | reader.readWide(width - 1)) >>> 0;
}
