import type { Cache } from "../../cache/cache.js";

/** A server's visitors may ask for any number of keys. This is above what one query may use. */
const MOST_KEYS = 8192;

/** Something small that is known about a key, kept for as long as its owner lives. */
export class KeyMemo<Owner extends object, T> {
  private readonly owners = new WeakMap<Owner, Map<string, T>>();

  get(owner: Owner, key: string, make: () => T): T {
    let keys = this.owners.get(owner);
    let value = keys?.get(key);
    if (value !== undefined) return value;
    if (!keys || keys.size >= MOST_KEYS) {
      keys = new Map();
      this.owners.set(owner, keys);
    }
    value = make();
    keys.set(key, value);
    return value;
  }
}

export interface Sized {
  byteLength: number;
}

/** A place in the cache. The call that finds it empty supplies the loader, since the work counts against its budget. */
class Slot {
  load?: () => Sized;
  readonly slots: { get(): Sized };

  constructor(cache: Cache) {
    const load = (): Sized => (this.load as () => Sized)();
    this.slots = cache.slots(load, ({ byteLength }) => byteLength, { essential: true });
  }
}

const slots = new KeyMemo<object, Slot>();

/** Something large that is known about a key, kept for as long as the cache has room. */
export function cached<T extends Sized>(cache: Cache, owner: object, name: string, load: () => T): T {
  const slot = slots.get(owner, name, () => new Slot(cache));
  slot.load = load;
  try {
    return slot.slots.get() as T;
  } finally {
    slot.load = undefined;
  }
}
