// Small adds that wait in the queue together share one commit, since syncing the disk takes most of their time.
import type { StoredDocument } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";

/** These say nothing about the documents, so each add would have failed alike. */
const FAILS_ALL = ["BUSY", "CLOSED", "CONFLICT"];

interface Waiting {
  documents: StoredDocument[];
  resolve(): void;
  reject(error: unknown): void;
}

type AddAll = (documents: StoredDocument[]) => Promise<void>;

export class SharedCommit {
  private readonly waiting: Waiting[] = [];

  join(documents: StoredDocument[]): Promise<void> {
    return new Promise((resolve, reject) => this.waiting.push({ documents, resolve, reject }));
  }

  /** If a transaction fails, its halves are tried in turn, so that each add succeeds or fails as it would alone. */
  async run(addAll: AddAll, adds = this.waiting): Promise<void> {
    try {
      await addAll(adds.flatMap(({ documents }) => documents));
      for (const { resolve } of adds) resolve();
    } catch (error) {
      if (adds.length === 1 || (error instanceof ForewordError && FAILS_ALL.includes(error.code))) {
        return this.fail(error, adds);
      }
      await this.run(addAll, adds.slice(0, adds.length >> 1));
      await this.run(addAll, adds.slice(adds.length >> 1));
    }
  }

  fail(error: unknown, adds = this.waiting): void {
    for (const { reject } of adds) reject(error);
  }
}
