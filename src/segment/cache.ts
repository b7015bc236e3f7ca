/** What an entry costs beyond its arrays: the objects that hold them. */
const ENTRY_OVERHEAD = 400;

interface Entry<T = unknown> {
  value: T;
  bytes: number;
  used: boolean;
  home: (Entry<T> | undefined)[];
  slot: number;
  next?: Entry;
}

/** One byte budget for everything that is read or decoded. Eviction is first in, first out, with a second chance. */
export class Cache {
  bytes = 0;
  private oldest?: Entry;
  private newest?: Entry;

  constructor(private readonly budget: number) {}

  /** Numbered values that `load` makes when they are first wanted, or wanted again after eviction. */
  slots<T>(load: (slot: number) => T, sizeOf: (value: T) => number): Slots<T> {
    return new Slots(this, load, sizeOf);
  }

  admit(entry: Entry): void {
    this.bytes += entry.bytes;
    while (this.bytes > this.budget && this.oldest) {
      const oldest = this.oldest;
      this.oldest = oldest.next;
      if (oldest.used) {
        oldest.used = false;
        this.enqueue(oldest);
      } else {
        oldest.home[oldest.slot] = undefined;
        oldest.next = undefined;
        this.bytes -= oldest.bytes;
      }
    }
    this.enqueue(entry);
  }

  private enqueue(entry: Entry): void {
    entry.next = undefined;
    if (this.oldest && this.newest) this.newest.next = entry;
    else this.oldest = entry;
    this.newest = entry;
  }
}

export class Slots<T> {
  private readonly entries: (Entry<T> | undefined)[] = [];

  constructor(
    private readonly cache: Cache,
    private readonly load: (slot: number) => T,
    private readonly sizeOf: (value: T) => number,
  ) {}

  has(slot: number): boolean {
    return slot < this.entries.length && this.entries[slot] !== undefined;
  }

  get(slot = 0): T {
    const entry = slot < this.entries.length ? this.entries[slot] : undefined;
    if (entry === undefined) return this.fill(slot);
    entry.used = true;
    return entry.value;
  }

  private fill(slot: number): T {
    const value = this.load(slot);
    const home = this.entries;
    const entry = { value, bytes: this.sizeOf(value) + ENTRY_OVERHEAD, used: false, home, slot, next: undefined };
    // Growing in order keeps the array from turning into a slow dictionary.
    while (home.length <= slot) home.push(undefined);
    home[slot] = entry;
    this.cache.admit(entry);
    return value;
  }
}
