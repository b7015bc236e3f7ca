/** A server's visitors may ask for any number of keys. This is above what one query may use. */
const MOST_KEYS = 2048;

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
