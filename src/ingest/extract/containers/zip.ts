// The members of a zip file, each unpacked on request. fflate unpacks all or none, so that one damaged, locked or huge
// member would cost the rest, and yauzl refuses the stray bytes at the end of a file that Word accepts.
import { isUtf8 } from "node:buffer";
import { inflateRawSync } from "node:zlib";
import iconv from "iconv-lite";
import type { InnerFile } from "../context.js";
import { broken, needsPassword } from "../limits.js";

const [DIRECTORY_END, DIRECTORY_END_64, ENTRY] = [0x06054b50, 0x06064b50, 0x02014b50];
const [STORED, DEFLATED] = [0, 8];
/** Stands for a number that is given elsewhere in 64 bits. */
const WIDE = 0xffffffff;

const wideAt = (bytes: Buffer, at: number) => Number(bytes.readBigUInt64LE(at));

function directoryStart(zip: Buffer): number {
  let end = zip.length - 22;
  while (end >= 0 && zip.readUInt32LE(end) !== DIRECTORY_END) end--;
  if (end < 0) throw broken("it is cut short, or is not a zip file");
  const start = zip.readUInt32LE(end + 16);
  if (start !== WIDE) return start;
  const wideEnd = wideAt(zip, end - 12);
  return zip.readUInt32LE(wideEnd) === DIRECTORY_END_64 ? wideAt(zip, wideEnd + 48) : start;
}

/** Those of an entry's numbers that need 64 bits follow each other in its extra field of kind 1. */
function widened(numbers: number[], extra: Buffer): number[] {
  if (!numbers.includes(WIDE)) return numbers;
  let [at, taken] = [0, 0];
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  return numbers.map((number) => (number === WIDE ? wideAt(extra, at + 4 + 8 * taken++) : number));
}

function memberAt(zip: Buffer, at: number, name: Buffer, extra: Buffer): InnerFile {
  const numbers = [24, 20, 42].map((field) => zip.readUInt32LE(at + field));
  const [size, packedSize, header] = widened(numbers, extra);
  const [isLocked, method] = [zip[at + 8] & 1, zip.readUInt16LE(at + 10)];
  return {
    // Many programs write UTF-8 without setting the flag for it.
    name: (isUtf8(name) ? name.toString() : iconv.decode(name, "cp437")).replaceAll("\\", "/"),
    size,
    read() {
      if (isLocked) throw needsPassword();
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      if (method === STORED || size === 0) return zip.subarray(start, start + size);
      if (method !== DEFLATED) throw broken("it is packed by a method other than deflate");
      // A member never grows past the size that it claims, so the claim can be held against the limit.
      return inflateRawSync(zip.subarray(start, start + packedSize), { maxOutputLength: size });
    },
  };
}

/** The files, without the folders. */
export function zipMembers(zip: Buffer): InnerFile[] {
  const members: InnerFile[] = [];
  for (let at = directoryStart(zip); zip.readUInt32LE(at) === ENTRY; ) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    members.push(memberAt(zip, at, zip.subarray(at + 46, nameEnd), zip.subarray(nameEnd, extraEnd)));
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return members.filter(({ name }) => !name.endsWith("/"));
}
