import type { Snapshot } from "../segment/snapshot.js";
import { Store } from "../store/store.js";

export async function withStore<T>(path: string, work: (store: Store) => T | Promise<T>): Promise<T> {
  const store = Store.open(path);
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

/** Reads first and leaves the printing for later, so that a slow pipe never keeps the index locked. */
export function readIndex<T>(path: string, work: (snapshot: Snapshot) => T): Promise<T> {
  return withStore(path, (store) => store.read(work));
}
