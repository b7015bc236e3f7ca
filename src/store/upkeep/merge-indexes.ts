import { statSync } from "node:fs";
import { ForewordError } from "../../base/errors.js";
import { explain } from "../sqlite/failures.js";
import type { FrozenIndex } from "../sqlite/frozen.js";
import { Store } from "../store.js";
import type { ProgressListener, Transaction } from "../write/transaction.js";

/** Adds the documents of other indexes to a transaction on the index at `path`. The others are only read. */
export async function mergeIndexes(
  transaction: Transaction,
  path: string,
  others: string[],
  onProgress?: ProgressListener,
): Promise<void> {
  for (const [done, other] of others.entries()) {
    onProgress?.(done, others.length);
    const frozen = freeze(other);
    try {
      if (isSameFile(path, other)) throw new ForewordError("BAD_OPTION", `Cannot merge ${other} into itself.`);
      await transaction.addIndex(frozen);
    } catch (error) {
      throw explain(error, other);
    } finally {
      frozen.close();
    }
  }
}

function freeze(path: string): FrozenIndex {
  const store = Store.open(path);
  try {
    return store.freeze();
  } finally {
    store.close();
  }
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}
