// UTF-8 as it is found: sometimes with a few bytes that an editor wrote in a Windows code page.
import { isAscii, isUtf8 } from "node:buffer";

/** The length of the valid sequence of two or more bytes that starts at `at`, or 0. */
function sequenceLength(bytes: Buffer, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // These bounds on the second byte shut out overlong forms, surrogates and anything past U+10FFFF.
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= least && bytes[at + 1] <= most)) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** `bytes` without a last sequence that the next chunk may complete. */
export function wholeSequences(bytes: Buffer): Buffer {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4) ? bytes.subarray(0, -back) : bytes;
  }
  return bytes;
}

/** Calls `onStray` with the offset of each byte outside a valid sequence. Returns the count of non-ASCII characters. */
export function scanUtf8(bytes: Buffer, onStray: (at: number) => void): number {
  let sequences = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = bytes[at] < 0x80 ? 1 : sequenceLength(bytes, at);
    if (length === 0) onStray(at);
    else if (length > 1) sequences++;
    at += length || 1;
  }
  return sequences;
}

/** Undefined unless `bytes` are valid. */
export function decodeValidUtf8(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString("latin1");
  return isUtf8(bytes) ? bytes.toString("utf8") : undefined;
}

/** `strays` holds a character for each of the 256 bytes, which stands in wherever that byte is not valid. */
export function decodeMixedUtf8(bytes: Buffer, strays: string): string {
  const parts: string[] = [];
  let from = 0;
  scanUtf8(bytes, (at) => {
    parts.push(bytes.toString("utf8", from, at), strays[bytes[at]]);
    from = at + 1;
  });
  parts.push(bytes.toString("utf8", from));
  return parts.join("");
}
