import { type Stats, statsOf } from "../../reader/stats.js";
import type { Store } from "../store.js";

export function readStats(store: Store): Stats {
  const pragma = (name: string): number => store.file.db.pragma(name, { simple: true }) as number;
  return store.file.locked((manifest) =>
    store.read((snapshot) => statsOf(manifest, snapshot, pragma("page_count") * pragma("page_size"))),
  );
}
