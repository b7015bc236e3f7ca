// A compound file: the small file system that holds a .doc, .xls or .msg file, or an embedded object. It is opened here
// because word-extractor, SheetJS and msgreader all follow a damaged chain of sectors until the memory is full.
import { broken, pastLimit } from "../limits.js";

const HEADER_BYTES = 512;
/** Where the header lists the first sectors of the table of chains. */
const TABLE_LIST = 76;
const ENTRY_BYTES = 128;
const SMALL_SECTOR_BYTES = 64;
/** A stream below this size lies in small sectors, which together are the root's own stream. */
const SMALL_STREAM_BYTES = 4096;
const [STORAGE, STREAM] = [1, 2];
const MAX_DEPTH = 64;

/** A folder. Names are in lower case. */
export interface Storage {
  streams: Map<string, Buffer>;
  storages: Storage[];
}

const damaged = () => broken("it is damaged or cut short");

function numbersIn(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readInt32LE(4 * at));
}

/** Each sector may be taken once, so no chain can loop, and all streams together are no larger than the file. */
class Sectors {
  /** For each sector, the next of its chain. A negative number ends the chain. */
  table: number[] = [];
  private readonly taken = new Set<number>();

  constructor(
    private readonly bytes: Buffer,
    private readonly size: number,
  ) {}

  take(sector: number): Buffer {
    if (this.taken.has(sector) || sector * this.size >= this.bytes.length) throw damaged();
    this.taken.add(sector);
    return this.bytes.subarray(sector * this.size, (sector + 1) * this.size);
  }

  chain(first: number, length?: number): Buffer {
    const pieces: Buffer[] = [];
    // Some programs do not end the chain of a large stream. Any other is checked to its end, as msgreader follows it.
    const most =
      length === 0 || (length ?? 0) >= SMALL_STREAM_BYTES ? (length ?? 0) / this.size : Number.POSITIVE_INFINITY;
    for (let at = first; at >= 0 && pieces.length < most; at = this.table[at]) pieces.push(this.take(at));
    const bytes = Buffer.concat(pieces);
    if (length !== undefined && bytes.length < length) throw damaged();
    return bytes.subarray(0, length);
  }
}

function openSectors(file: Buffer): Sectors {
  const size = file.readUInt16LE(30) === 12 ? 4096 : HEADER_BYTES;
  const sectors = new Sectors(file.subarray(size), size);
  const list = numbersIn(file.subarray(TABLE_LIST, HEADER_BYTES));
  const count = file.readUInt32LE(44);
  // The list goes on in sectors, each of which ends with the number of the next.
  for (let next = file.readInt32LE(68); next >= 0 && list.length < count; next = list.pop() ?? -1) {
    list.push(...numbersIn(sectors.take(next)));
  }
  sectors.table = list.slice(0, count).flatMap((sector) => (sector < 0 ? [] : numbersIn(sectors.take(sector))));
  return sectors;
}

export function openCompound(file: Buffer): Storage {
  if (file.length < HEADER_BYTES) throw damaged();
  const sectors = openSectors(file);
  const entries = new Sectors(sectors.chain(file.readInt32LE(48)), ENTRY_BYTES);
  const root = entries.take(0);
  const small = new Sectors(
    root.readUInt32LE(120) > 0 ? sectors.chain(root.readInt32LE(116)) : root.subarray(0, 0),
    SMALL_SECTOR_BYTES,
  );
  if (file.readUInt32LE(64) > 0) small.table = numbersIn(sectors.chain(file.readInt32LE(60)));

  function readStorage(parent: Buffer, depth: number): Storage {
    if (depth > MAX_DEPTH) throw pastLimit(`it is nested more than ${MAX_DEPTH} deep`);
    const storage: Storage = { streams: new Map(), storages: [] };
    // An entry names one child, and each child two siblings.
    const children = [parent.readInt32LE(76)];
    for (const child of children) {
      if (child < 0) continue;
      const entry = entries.take(child);
      children.push(entry.readInt32LE(68), entry.readInt32LE(72));
      if (entry[66] === STORAGE) storage.storages.push(readStorage(entry, depth + 1));
      if (entry[66] !== STREAM) continue;
      const [name] = entry.toString("utf16le", 0, 64).toLowerCase().split("\0");
      const length = entry.readUInt32LE(120);
      storage.streams.set(name, (length < SMALL_STREAM_BYTES ? small : sectors).chain(entry.readInt32LE(116), length));
    }
    return storage;
  }
  return readStorage(root, 0);
}
