// One byte budget for everything that is read or decoded. Chunks, as they were read, are in the pool. The rest of the
// budget is for decoded values. Only the newest of those, if it is huge, can exceed it.
//
// While there is room, every value is kept. After that a newcomer is only a guest, soon dropped, unless it was loaded not
// long ago too (Johnson and Shasha's 2Q). So a corpus far larger than the cache cannot flush out what every query needs,
// and what is dropped is young, which is what V8 frees soonest.
import { BufferPool } from "./buffer-pool.js";
import { RecentColumns } from "./recent-columns.js";

const POOL_SHARE = 3 / 5;
/** Dropped values linger until V8 collects them, so they take more memory than is counted. */
const VALUES_SHARE = 2 / 3;
/** About what the directories, codes and models of a full segment take. Every query wants those of every segment. */
const TABLE_BYTES = 1e6;
/** For the lengths of a record's fields, and for the columns of a few keys. */
const DOCUMENT_BYTES = 60;
/** With many segments or documents, their tables are worth more than chunks, and values may take this much. */
const MOST_VALUES_SHARE = 0.9;
/** What an entry costs beyond its arrays: the objects that hold them. */
const ENTRY_OVERHEAD = 400;
const GUESTS_SHARE = 1 / 32;
/** Essential values are large, slow to load, and sure to be wanted again. */
const ESSENTIAL_CREDIT = 16;

interface Entry<T = unknown> {
  value: T;
  bytes: number;
  /** How many more rounds of eviction it survives. */
  credit: number;
  /** A slot that is not cached holds the cache's clock when it last was, or undefined. */
  home: (Entry<T> | number | undefined)[];
  slot: number;
  /** The queue that counts its bytes. */
  queue: Queue | undefined;
  next: Entry | undefined;
}

class Queue {
  bytes = 0;
  private oldest?: Entry;
  private newest?: Entry;

  push(entry: Entry): void {
    if (this.oldest && this.newest) this.newest.next = entry;
    else this.oldest = entry;
    this.newest = entry;
    entry.queue = this;
    this.bytes += entry.bytes;
  }

  shift(): Entry | undefined {
    const entry = this.oldest;
    if (!entry) return undefined;
    this.oldest = entry.next;
    entry.next = entry.queue = undefined;
    this.bytes -= entry.bytes;
    return entry;
  }
}

/**
 * Only a "selective" cache has guests. One for reading "in order" needs none, but holds on to the latest value of each
 * kind beyond its budget: what one document needs must not push itself out, however large it is.
 */
type Policy = "plain" | "selective" | "in order";

export class Cache {
  readonly pool: BufferPool;
  readonly recentColumns = new RecentColumns();
  /** Whether the index that it serves is larger than its budget. */
  isOutgrown = false;
  private tableBytes = 0;
  /** What the pool must leave for values. */
  private reserved = 0;
  /** The bytes of the values loaded so far. */
  clock = 0;
  private readonly residents = new Queue();
  private readonly guests = new Queue();

  constructor(
    private readonly totalBudget: number,
    readonly policy: Policy = "plain",
  ) {
    this.pool = new BufferPool(POOL_SHARE * totalBudget);
  }

  get bytes(): number {
    return this.pool.bytes + this.residents.bytes + this.guests.bytes;
  }

  /** If not, every query would push each table out before the next came back to it, so it is better to keep the first. */
  get holdsAllTables(): boolean {
    return this.tableBytes < MOST_VALUES_SHARE * this.totalBudget;
  }

  /** Tells it the size of the index that it serves. */
  serve(bytes: number, segments: number, documents: number): void {
    const { totalBudget } = this;
    this.isOutgrown = bytes > totalBudget;
    this.tableBytes = this.isOutgrown ? segments * TABLE_BYTES : 0;
    this.reserved = Math.min(this.tableBytes + documents * DOCUMENT_BYTES, MOST_VALUES_SHARE * totalBudget);
    this.pool.limitTo(Math.min(POOL_SHARE * totalBudget, totalBudget - this.reserved));
  }

  /** For values. */
  private get budget(): number {
    const most = Math.max(VALUES_SHARE * this.totalBudget, this.reserved);
    return Math.min(most, Math.max(0, this.totalBudget - this.pool.bytes));
  }

  get isFull(): boolean {
    return this.clock > this.budget;
  }

  /**
   * Numbered values that `load` makes when they are first wanted, or wanted again after eviction. Those that are
   * `essential` are not mere guests, as long as all such can fit.
   */
  slots<T>(load: (slot: number) => T, sizeOf: (value: T) => number, { essential = false } = {}): Slots<T> {
    return new Slots(this, load, sizeOf, essential);
  }

  /** Whether that time is so near that what is wanted again deserves to stay. */
  isRecent(time: number): boolean {
    return this.clock - time < this.budget / 6;
  }

  admit(entry: Entry, deserving: boolean): void {
    this.clock += entry.bytes;
    const { budget } = this;
    const selective = this.policy === "selective";
    const guestRoom = selective ? GUESTS_SHARE * budget : 0;
    const isResident = deserving || !selective || this.residents.bytes + entry.bytes <= budget - guestRoom;
    const queue = isResident ? this.residents : this.guests;
    const room = (isResident ? budget - guestRoom : guestRoom) - entry.bytes;
    while (queue.bytes > room) {
      const oldest = queue.shift();
      if (!oldest) break;
      // Residents that are in use get a second chance.
      if (isResident && oldest.credit-- > 0) queue.push(oldest);
      else oldest.home[oldest.slot] = this.clock;
    }
    queue.push(entry);
  }
}

export class Slots<T> {
  private readonly entries: Entry<T>["home"] = [];
  private latest: Entry<T> | undefined = undefined;

  constructor(
    private readonly cache: Cache,
    private readonly load: (slot: number) => T,
    private readonly sizeOf: (value: T) => number,
    private readonly essential: boolean,
  ) {}

  has(slot: number): boolean {
    return slot < this.entries.length && typeof this.entries[slot] === "object";
  }

  get(slot = 0): T {
    const entry = slot < this.entries.length ? this.entries[slot] : undefined;
    if (typeof entry !== "object") return this.fill(slot, entry);
    entry.credit = this.essential ? ESSENTIAL_CREDIT : 1;
    return entry.value;
  }

  /** For a value that has grown. Room is made for it when the next one comes. */
  measure(slot = 0): void {
    const entry = this.entries[slot];
    if (typeof entry !== "object" || !entry.queue) return;
    const growth = this.sizeOf(entry.value) + ENTRY_OVERHEAD - entry.bytes;
    entry.bytes += growth;
    entry.queue.bytes += growth;
    this.cache.clock += growth;
  }

  private fill(slot: number, dropped: number | undefined): T {
    if (this.latest?.slot === slot) return this.latest.value;
    const value = this.load(slot);
    const home = this.entries;
    const credit = this.essential ? ESSENTIAL_CREDIT : 0;
    const entry = {
      value,
      bytes: this.sizeOf(value) + ENTRY_OVERHEAD,
      credit,
      home,
      slot,
      queue: undefined,
      next: undefined,
    };
    // Growing in order keeps the array from turning into a slow dictionary.
    while (home.length <= slot) home.push(undefined);
    home[slot] = entry;
    if (this.cache.policy === "in order") this.latest = entry;
    const isSure = this.essential && this.cache.holdsAllTables;
    this.cache.admit(entry, isSure || (dropped !== undefined && this.cache.isRecent(dropped)));
    return value;
  }
}
