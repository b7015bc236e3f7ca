import type { Index } from "../../index.js";
import { versionOf } from "../../inspect/inspect.js";

/** Keeps the result of slow work for as long as its key and the index stay the same. */
export function keepingLast<Result>(): (index: Index, key: unknown, work: () => Result) => Result {
  const kept = new WeakMap<object, { key: string; result: Result }>();
  return (index, given, work) => {
    const [version, key] = [versionOf(index), JSON.stringify(given)];
    const last = kept.get(version);
    if (last?.key === key) return last.result;
    kept.delete(version);
    const result = work();
    kept.set(version, { key, result });
    return result;
  };
}
