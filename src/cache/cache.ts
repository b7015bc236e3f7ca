// One byte budget for everything that is read or decoded. Only the newest value, if it is huge, can exceed it.
//
// Values wait in one queue, and the oldest is dropped unless it has been used since it last came up (the CLOCK policy).

/** What an entry costs beyond its arrays: the objects that hold them. */
const ENTRY_OVERHEAD = 400;
/** Essential values are slow to load and sure to be wanted again, so they survive this many rounds unused. */
const ESSENTIAL_CREDIT = 16;

interface Entry<T = unknown> {
  value: T;
  bytes: number;
  /** How many more rounds of eviction it survives. */
  credit: number;
  /** The array that holds it, at `slot`, until it is dropped. */
  home: (Entry<T> | undefined)[];
  slot: number;
  next: Entry | undefined;
}

export class Cache {
  bytes = 0;
  /** Whether the index that it serves is too large for it to keep all that queries decode. */
  isOutgrown = false;
  private oldest: Entry | undefined = undefined;
  private newest: Entry | undefined = undefined;

  /**
   * With `keepsLatest`, the latest value of each kind stays beyond the budget. That is for reading in order, where what
   * one document needs must not push itself out, however large it is.
   */
  constructor(
    public budget: number,
    readonly keepsLatest = false,
  ) {}

  /** Numbered values that `load` makes when they are first wanted, or wanted again after eviction. */
  slots<T>(load: (slot: number) => T, sizeOf: (value: T) => number, { essential = false } = {}): Slots<T> {
    return new Slots(this, load, sizeOf, essential ? ESSENTIAL_CREDIT : 1);
  }

  admit(entry: Entry): void {
    this.bytes += entry.bytes;
    while (this.bytes > this.budget && this.oldest) {
      const { oldest } = this;
      this.oldest = oldest.next;
      oldest.next = undefined;
      if (oldest.credit-- > 0) this.enqueue(oldest);
      else {
        oldest.home[oldest.slot] = undefined;
        this.bytes -= oldest.bytes;
      }
    }
    this.enqueue(entry);
  }

  private enqueue(entry: Entry): void {
    if (this.oldest && this.newest) this.newest.next = entry;
    else this.oldest = entry;
    this.newest = entry;
  }
}

export class Slots<T> {
  private readonly entries: Entry<T>["home"] = [];
  private latest: Entry<T> | undefined = undefined;

  /** Using a value gives it `credit`. */
  constructor(
    private readonly cache: Cache,
    private readonly load: (slot: number) => T,
    private readonly sizeOf: (value: T) => number,
    private readonly credit: number,
  ) {}

  has(slot: number): boolean {
    return slot < this.entries.length && this.entries[slot] !== undefined;
  }

  get(slot = 0): T {
    const entry = slot < this.entries.length ? this.entries[slot] : undefined;
    if (entry === undefined) return this.fill(slot);
    entry.credit = this.credit;
    return entry.value;
  }

  /** For a value that has grown. Room is made for it when the next one comes. */
  measure(slot = 0): void {
    const entry = this.entries[slot];
    if (!entry) return;
    const growth = this.sizeOf(entry.value) + ENTRY_OVERHEAD - entry.bytes;
    entry.bytes += growth;
    this.cache.bytes += growth;
  }

  private fill(slot: number): T {
    if (this.latest?.slot === slot) return this.latest.value;
    const value = this.load(slot);
    const home = this.entries;
    const bytes = this.sizeOf(value) + ENTRY_OVERHEAD;
    const entry = { value, bytes, credit: this.credit - 1, home, slot, next: undefined };
    // Growing in order keeps the array from turning into a slow dictionary.
    while (home.length <= slot) home.push(undefined);
    home[slot] = entry;
    if (this.cache.keepsLatest) this.latest = entry;
    this.cache.admit(entry);
    return value;
  }
}
