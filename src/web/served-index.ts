import { statSync } from "node:fs";
import { ForewordError } from "../errors.js";
import { Store } from "../store/store.js";

/** The index at a path. A store sees commits by itself; this also follows a file that is deleted and built anew. */
export class ServedIndex {
  private store?: Store;
  private identity?: string;

  constructor(readonly path: string) {
    this.open();
  }

  current(): Store {
    if (this.store && this.identity === identityOf(this.path)) return this.store;
    this.close();
    try {
      return this.open();
    } catch (error) {
      // NOT_FOUND would tell a client that its document is missing, when the index is.
      if (error instanceof ForewordError && error.code === "NOT_FOUND") throw new ForewordError("IO", error.message);
      throw error;
    }
  }

  close(): void {
    this.store?.close();
    this.store = undefined;
  }

  private open(): Store {
    this.identity = identityOf(this.path);
    this.store = Store.open(this.path);
    return this.store;
  }
}

function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    // Opening the file says what is wrong with it.
    return undefined;
  }
}
