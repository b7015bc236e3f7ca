import type { Snapshot } from "../segment/snapshot.js";

/** Keeps the result of a slow function for as long as its arguments and the index stay the same. */
export function keepingLast<Args extends unknown[], Result>(
  work: (snapshot: Snapshot, ...args: Args) => Result,
): (snapshot: Snapshot, ...args: Args) => Result {
  const kept = new WeakMap<Snapshot, { key: string; result: Result }>();
  return (snapshot, ...args) => {
    const key = JSON.stringify(args);
    let last = kept.get(snapshot);
    if (last?.key !== key) {
      last = { key, result: work(snapshot, ...args) };
      kept.set(snapshot, last);
    }
    return last.result;
  };
}
