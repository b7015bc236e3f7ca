import { statSync } from "node:fs";
import { ForewordError, Index } from "../../index.js";

/** What each thread needs to answer requests. */
export interface Serving {
  path: string;
  /** The real paths of the folders whose files may be given out. */
  folders: string[];
  /** Each thread's share of the default cache. */
  cacheShare?: number;
}

/** The index at a path. An `Index` sees commits by itself; this also follows a file that is deleted and built anew. */
export class ServedIndex {
  private index?: Index;
  private identity?: string;

  constructor(readonly serving: Serving) {}

  current(): Index {
    if (this.index && this.identity === identityOf(this.serving.path)) return this.index;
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
    this.index?.close();
    this.index = undefined;
  }

  private open(): Index {
    this.identity = identityOf(this.serving.path);
    this.index = Index.open(this.serving.path, { cacheShare: this.serving.cacheShare });
    return this.index;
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
