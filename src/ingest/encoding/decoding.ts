// Bytes to text, piece by piece. An unmarked file is taken as ASCII until a byte says otherwise, however late.
import { isAscii, isUtf8 } from "node:buffer";
import { CHUNK_BYTES, Rewindable } from "../common/bytes.js";
import { findEncoding, isWide, loadIconv, UTF8 } from "./codecs.js";
import { BYTE_ORDER_MARKS, declaredEncoding, markedEncoding, unmarkedUtf16 } from "./sniff.js";
import { decodeMixedUtf8, decodeValidUtf8, scanUtf8, wholeSequences } from "./utf8.js";

export interface EncodingChoice {
  /** The user's word, which only a byte-order mark overrules. */
  given?: string;
  /** Used instead of a guess when the text is not UTF-8. */
  fallback?: string;
}

/** A file's text. What is known of its encoding is final once it has been iterated to the end. */
export class Decoding {
  /** Undefined while every byte has been ASCII. */
  encoding: string | undefined;
  bom = false;
  guessed = false;
  /** Whether some bytes were not valid in the encoding. */
  flawed = false;

  private constructor(
    private readonly bytes: Rewindable,
    private readonly head: Buffer,
    private readonly fallback: string | undefined,
  ) {}

  static async open(bytes: Rewindable, { given, fallback }: EncodingChoice = {}): Promise<Decoding> {
    const head = await bytes.head(CHUNK_BYTES);
    const decoding = new Decoding(bytes, head, fallback);
    const marked = markedEncoding(head);
    decoding.bom = marked !== undefined;
    decoding.encoding = marked ?? given ?? unmarkedUtf16(head);
    decoding.guessed = (marked ?? given) !== decoding.encoding;
    if (decoding.encoding === "utf-16") decoding.encoding = unmarkedUtf16(head) ?? "utf-16le";
    if (decoding.encoding === "utf-32") decoding.encoding = head[0] === 0 && head[1] === 0 ? "utf-32be" : "utf-32le";
    return decoding;
  }

  /** The start of the file, good enough to judge its format by: only its ASCII is sure to be right. */
  async sketch(): Promise<string> {
    const head = this.head.subarray(this.markLength);
    if (this.encoding === undefined || !isWide(this.encoding)) return head.toString("latin1");
    return (await loadIconv()).decode(head, this.encoding);
  }

  /** At least `length` characters from the start, or all if there are fewer. */
  async start(length: number): Promise<string> {
    let start = "";
    for await (const piece of this) {
      start += piece;
      if (start.length >= length) break;
    }
    return start;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    const chunks = dropStart(this.bytes, this.markLength);
    // The sample to decide by begins with the first chunk that is not ASCII, and runs a chunk further.
    const sample: Buffer[] = [];
    if (this.encoding === undefined) {
      let ended = false;
      for (let length = 0; length < 2 * CHUNK_BYTES && !ended; ) {
        const next = await chunks.next();
        if (next.done) ended = true;
        else if (length === 0 && isAscii(next.value)) yield next.value.toString("latin1");
        else length += sample[sample.push(next.value) - 1].length;
      }
      if (sample.length === 0) return;
      const whole = Buffer.concat(sample);
      this.encoding = await this.decide(ended ? whole : wholeSequences(whole));
    }
    const rest = chain(sample, chunks);
    yield* this.encoding === UTF8 ? this.decodeUtf8(rest) : this.decodeOther(rest, this.encoding);
  }

  get markLength(): number {
    return this.bom ? (BYTE_ORDER_MARKS.get(this.encoding as string) as Buffer).length : 0;
  }

  private async decide(sample: Buffer): Promise<string> {
    if (isUtf8(sample)) return UTF8;
    let strays = 0;
    const sequences = scanUtf8(sample, () => strays++);
    // Legacy text forms valid sequences by chance, but far fewer of them than invalid bytes.
    if (sequences >= 3 * strays) return UTF8;
    if (this.fallback !== undefined) return this.fallback;
    const claim = declaredEncoding(this.head);
    const declared = claim === undefined ? undefined : await findEncoding(claim);
    if (declared !== undefined && declared !== UTF8 && !isWide(declared)) return declared;
    if (sequences >= strays && hasLoneStrays(sample)) return UTF8;
    this.guessed = true;
    return (await import("./guess.js")).guessEncoding(sample);
  }

  private async *decodeUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
    let carried: Buffer = Buffer.alloc(0);
    for await (const chunk of chunks) {
      const bytes = carried.length === 0 ? chunk : Buffer.concat([carried, chunk]);
      const whole = wholeSequences(bytes);
      carried = bytes.subarray(whole.length);
      yield decodeValidUtf8(whole) ?? (await this.decodeFlawed(whole));
    }
    if (carried.length > 0) yield await this.decodeFlawed(carried);
  }

  private async decodeFlawed(bytes: Buffer): Promise<string> {
    this.flawed = true;
    const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    return decodeMixedUtf8(bytes, (await loadIconv()).decode(everyByte, "windows-1252"));
  }

  private async *decodeOther(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string> {
    const decoder = (await loadIconv()).getDecoder(encoding, { stripBOM: false });
    const checked = (piece: string) => {
      this.flawed ||= !isWide(encoding) && piece.includes("\ufffd");
      return piece;
    };
    for await (const chunk of chunks) yield checked(decoder.write(chunk));
    yield checked(decoder.end() ?? "");
  }
}

/** For bytes that are already in memory. */
export async function decodeAll(bytes: Buffer, choice?: EncodingChoice): Promise<string> {
  return (await Decoding.open(new Rewindable([bytes]), choice)).start(Number.POSITIVE_INFINITY);
}

/** True if every invalid byte stands between ASCII bytes, as an accented letter does and Chinese does not. */
function hasLoneStrays(bytes: Buffer): boolean {
  let lone = true;
  scanUtf8(bytes, (at) => {
    if (bytes[at - 1] >= 0x80 || bytes[at + 1] >= 0x80) lone = false;
  });
  return lone;
}

async function* dropStart(chunks: AsyncIterable<Buffer>, length: number): AsyncGenerator<Buffer> {
  let left = length;
  for await (const chunk of chunks) {
    if (chunk.length > left) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

async function* chain(first: Buffer[], rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield* first;
  yield* rest;
}
