// The bytes of a file or a pipe, in chunks, with gzip undone.
import { createHash, type Hash } from "node:crypto";
import { closeSync, openSync, type PathLike, readSync } from "node:fs";
import { ForewordError, fileError } from "../../base/errors.js";

/** Small enough that a chunk's strings die young, large enough that the cost of a chunk does not show. */
export const CHUNK_BYTES = 1 << 16;

const GZIP_FIRST_BYTE = 0x1f;

export type Chunks = Iterable<Buffer> | AsyncIterable<Buffer>;

export class DamagedGzip extends ForewordError {}

/** A stream that starts again from its first byte each time it is iterated, until `forget` is called. */
export class Rewindable {
  private kept: Buffer[] | undefined = [];
  private readonly source: Iterator<Buffer> | AsyncIterator<Buffer>;

  constructor(chunks: Chunks) {
    this.source = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    yield* this.kept?.slice() ?? [];
    for (let next = await this.source.next(); !next.done; next = await this.source.next()) {
      this.kept?.push(next.value);
      yield next.value;
    }
  }

  /** The first `length` bytes, or all if there are fewer. */
  async head(length = Number.POSITIVE_INFINITY): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let total = 0;
    for await (const chunk of this) {
      chunks.push(chunk);
      total += chunk.length;
      if (total >= length) break;
    }
    return (chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)).subarray(0, length);
  }

  /** Lets the iteration under way run to the end in bounded memory. */
  forget(): void {
    this.kept = undefined;
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }
}

/** Reads synchronously: a trip to the thread pool would cost more than the read. */
export function* fileChunks(path: PathLike, label = String(path)): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    let buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let used = 0; ; ) {
      if (used === CHUNK_BYTES) [buffer, used] = [Buffer.allocUnsafe(CHUNK_BYTES), 0];
      const length = readSync(descriptor, buffer, used, CHUNK_BYTES - used, null);
      if (length === 0) return;
      yield buffer.subarray(used, used + length);
      used += length;
    }
  } catch (error) {
    throw fileError("read", label, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** What a file holds. Gzip is known by its first bytes, whatever the file's name. */
export class Content {
  private constructor(
    readonly bytes: Rewindable,
    readonly gzipped: boolean,
    private readonly stored: Rewindable,
    private readonly hash: Hash,
  ) {}

  /** `label` names the file in messages. `onRead` hears of the bytes as they are stored, for progress. */
  static async open(chunks: Chunks, label: string, onRead?: (bytes: number) => void): Promise<Content> {
    const stored = new Rewindable(observe(chunks, (chunk) => onRead?.(chunk.length)));
    const gzipped = (await stored.head(3)).toString("hex") === "1f8b08";
    const plain = gzipped ? gunzip(stored, label) : onlyOnce(stored);
    const hash = createHash("sha1");
    return new Content(new Rewindable(observe(plain, (chunk) => hash.update(chunk))), gzipped, stored, hash);
  }

  /** Reads whatever is left, and identifies the content. */
  async fingerprint(): Promise<string> {
    this.bytes.forget();
    for await (const _ of this.bytes);
    return shorten(this.hash);
  }

  async close(): Promise<void> {
    await this.bytes.close();
    await this.stored.close();
  }
}

export function fingerprintOf(bytes: Buffer): string {
  return shorten(createHash("sha1").update(bytes));
}

/** It only tells versions of one file apart, and is stored for every file: 66 bits are plenty. */
function shorten(hash: Hash): string {
  return hash.digest("base64url").slice(0, 11);
}

async function* observe(chunks: Chunks, onChunk: (chunk: Buffer) => void): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    onChunk(chunk);
    yield chunk;
  }
}

async function* onlyOnce(bytes: Rewindable): AsyncGenerator<Buffer> {
  for await (const chunk of bytes) {
    bytes.forget();
    yield chunk;
  }
}

/** zlib stops at a zero byte after a member, but tapes and block devices pad each member with zeros. */
async function* gunzip(stored: Rewindable, label: string): AsyncGenerator<Buffer> {
  const chunks = onlyOnce(stored);
  try {
    let next = await skipZeros(Buffer.alloc(0), chunks);
    // Like gzip, this ignores anything after the padding that is not another member.
    while (next?.[0] === GZIP_FIRST_BYTE) next = await skipZeros(yield* gunzipMembers(next, chunks), chunks);
  } catch (error) {
    await stored.close();
    if (error instanceof ForewordError) throw error;
    const cause = (error as Error).message;
    throw new DamagedGzip("BAD_INPUT", `Cannot read ${label}: its gzip data is damaged (${cause}).`);
  }
}

/** The rest of the chunk from the first byte that is not zero, or undefined at the end of the file. */
async function skipZeros(first: Buffer, chunks: AsyncIterator<Buffer>): Promise<Buffer | undefined> {
  for (let chunk: Buffer | undefined = first; chunk !== undefined; chunk = (await chunks.next()).value) {
    const at = chunk.findIndex((byte) => byte !== 0);
    if (at >= 0) return chunk.subarray(at);
  }
  return undefined;
}

/** Unpacks members that follow each other directly, and returns what is left of the chunk in which they end. */
async function* gunzipMembers(first: Buffer, chunks: AsyncIterator<Buffer>): AsyncGenerator<Buffer, Buffer> {
  const stream = (await import("node:zlib")).createGunzip({ chunkSize: CHUNK_BYTES });
  let [last, fed] = [first, 0];
  const feed = async () => {
    for (let chunk: Buffer | undefined = first; chunk !== undefined; chunk = (await chunks.next()).value) {
      [last, fed] = [chunk, fed + chunk.length];
      await new Promise((resolve) => stream.write(last, resolve));
      if (stream.bytesWritten < fed) return;
    }
    stream.end();
  };
  feed().catch((error: Error) => stream.destroy(error));
  yield* stream;
  return last.subarray(last.length - (fed - stream.bytesWritten));
}
