// The bytes of a file or a pipe, in chunks, with gzip undone.
import { createHash, type Hash } from "node:crypto";
import { closeSync, openSync, type PathLike, readSync } from "node:fs";
import { ForewordError, fileError } from "../errors.js";

/** Small enough that a chunk's strings die young, large enough that the cost of a chunk does not show. */
export const CHUNK_BYTES = 1 << 16;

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

async function* gunzip(stored: Rewindable, label: string): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // A failure anywhere in the pipeline also ends the iteration with that error.
    yield* pipeline(onlyOnce(stored), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    await stored.close();
    if (error instanceof ForewordError) throw error;
    const cause = (error as Error).message;
    throw new DamagedGzip("BAD_INPUT", `Cannot read ${label}: its gzip data is damaged (${cause}).`);
  }
}
