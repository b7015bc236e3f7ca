// Every part of a segment has one shape: numbered blocks that can be read alone, behind a directory.
//
//   directory   lists of varints: the blocks' byte lengths, then whatever lists the part adds
//   code book   the Huffman codes of its blocks, if it has any
//   blocks

import { damaged } from "../../base/errors.js";
import type { Cache, Slots } from "../../cache/cache.js";
import { concatBytes } from "../../coding/arrays.js";
import { BitReader } from "../../coding/bits.js";
import { ContextDecoder, ContextEncoder } from "../../coding/context-codes.js";
import { packLists, startsOf, VarintReader } from "../../coding/varints.js";

export interface ByteSource {
  readonly length: number;
  /** The bytes in [from, to). They may be shared, and must not be changed. */
  read(from: number, to: number): Uint8Array;
  /**
   * A reader that stands at `from`, without a copy. It is shared, so finish with it before any source is used again.
   * What follows `to` in it is arbitrary. The range must lie within the source.
   */
  peek?(from: number, to: number): BitReader;
}

export function sourceOf(bytes: Uint8Array): ByteSource {
  return { length: bytes.length, read: (from, to) => bytes.subarray(from, to) };
}

export type PartBytes = [directory: Uint8Array, book: Uint8Array, blocks: Uint8Array];

/** Makes a part of Huffman-coded blocks. */
export class PartEncoder extends ContextEncoder {
  private readonly blockEnds: number[] = [];

  endBlock(): void {
    this.blockEnds.push(this.length);
  }

  /** `lists` are added to the directory. `writeBlock` is for a part whose blocks hold more than what was put. */
  finish(
    lists: ArrayLike<number>[] = [],
    writeBlock = (end: number, _block: number): void => this.writeUpTo(end),
  ): PartBytes {
    const book = this.fitCodes();
    const lengths = this.blockEnds.map((end, block) => {
      const start = this.writer.align();
      writeBlock(end, block);
      return this.writer.align() - start;
    });
    return [packLists([lengths, ...lists]), book, this.writer.finish()];
  }
}

export function writePlainPart(blocks: Uint8Array[]): PartBytes {
  return [packLists([blocks.map((block) => block.length)]), new Uint8Array(0), concatBytes(blocks)];
}

/** Where a part lies: the starts of its directory, code book and blocks, and its end. */
export interface PartPlace {
  source: ByteSource;
  cache: Cache;
  bounds: ArrayLike<number>;
  /** Whether its reader goes on past a damaged chunk, where it can do without it. */
  salvage?: boolean;
}

/** For reading a part that is not in a segment yet. */
export function locatePart(part: PartBytes, cache: Cache): PartPlace {
  return { source: sourceOf(concatBytes(part)), cache, bounds: startsOf(part.map((piece) => piece.length)) };
}

export class Part<Directory = undefined> {
  private readonly directorySlot: Slots<{ starts: Int32Array; own: Directory }>;
  private readonly codesSlot: Slots<ContextDecoder>;

  /** `parse` turns the `listCount` lists that the part added into whatever its reader wants to keep. */
  constructor(
    private readonly place: PartPlace,
    contexts = 0,
    listCount = 0,
    parse: (lists: Float64Array[], blocks: number) => Directory = () => undefined as Directory,
  ) {
    const { source, cache, bounds } = place;
    this.directorySlot = cache.slots(
      () => {
        const [lengths, ...lists] = new VarintReader(source.read(bounds[0], bounds[1])).lists();
        const starts = startsOf(lengths ?? []);
        if (!lengths || lists.length !== listCount || starts[lengths.length] !== bounds[3] - bounds[2]) {
          throw damaged("a directory does not match its blocks");
        }
        return { starts, own: parse(lists, lengths.length) };
      },
      bytesOf,
      { essential: true },
    );
    this.codesSlot = cache.slots(
      () => new ContextDecoder(source.read(bounds[1], bounds[2]), contexts, () => this.codesSlot.measure()),
      (codes) => codes.byteLength,
      { essential: true },
    );
  }

  get directory(): Directory {
    return this.directorySlot.get().own;
  }

  /** Tells the cache that the directory has grown. */
  measureDirectory(): void {
    this.directorySlot.measure();
  }

  get codes(): ContextDecoder {
    return this.codesSlot.get();
  }

  get blockCount(): number {
    return this.directorySlot.get().starts.length - 1;
  }

  blockLength(block: number): number {
    return lengthIn(this.directorySlot.get().starts, block);
  }

  /** A block's bytes, or those in [from, to) of it. */
  bytes(block: number, from = 0, to?: number): Uint8Array {
    const { starts } = this.directorySlot.get();
    const length = lengthIn(starts, block);
    if (to !== undefined && to > length) throw damaged("a block is too short");
    const start = this.place.bounds[2] + starts[block];
    return this.place.source.read(start + from, start + (to ?? length));
  }

  bits(block: number): BitReader {
    return new BitReader(this.bytes(block));
  }

  /** Where each block starts and the last ends, for a loop over many blocks to pass to `peek`. */
  get blockStarts(): Int32Array {
    return this.directorySlot.get().starts;
  }

  peekBlock(block: number): BitReader {
    const starts = this.blockStarts;
    return this.peek(starts[block], starts[block] + lengthIn(starts, block));
  }

  /** See `ByteSource.peek`. */
  peek(from: number, to: number): BitReader {
    const { source, bounds } = this.place;
    const start = bounds[2];
    return source.peek ? source.peek(start + from, start + to) : new BitReader(source.read(start + from, start + to));
  }
}

/** About what an entry of a Map takes, with a short string. */
const MAP_ENTRY_BYTES = 64;

/** Estimates the memory of an array, a Map, or an object that holds them. */
function bytesOf(kept: unknown): number {
  if (ArrayBuffer.isView(kept)) return kept.byteLength;
  if (kept instanceof Map) return MAP_ENTRY_BYTES * kept.size;
  if (Array.isArray(kept)) return 8 * kept.length;
  return Object.values(kept ?? {}).reduce((bytes: number, value) => bytes + bytesOf(value), 0);
}

function lengthIn(starts: Int32Array, block: number): number {
  if (!(block >= 0 && block < starts.length - 1)) throw damaged("a block is missing");
  return starts[block + 1] - starts[block];
}
