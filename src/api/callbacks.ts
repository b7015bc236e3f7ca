// A caller's callback runs deep inside a query or a write, where errors are retried, skipped or reported as damage.
// What it throws is none of those things, so it is kept aside, and thrown again unchanged when the call ends.

export class CallbackGuard {
  private thrown?: { error: unknown };

  /** `afterEach` may throw to stop the work, as when the callback has closed the index. */
  constructor(private readonly afterEach?: () => void) {}

  /** What is not a function is left for the checks of options to refuse. */
  wrap<Args extends unknown[]>(callback: ((...args: Args) => void) | undefined): typeof callback {
    if (typeof callback !== "function") return callback;
    return (...args) => {
      try {
        // If the work has swallowed the failure, it is stopped again here.
        if (!this.thrown) callback(...args);
        this.afterEach?.();
      } catch (error) {
        this.thrown ??= { error };
      }
      if (this.thrown) throw new Error("A callback stopped the work.");
    };
  }

  run<T>(work: () => T): T {
    try {
      return work();
    } finally {
      this.rethrow();
    }
  }

  async runAsync<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } finally {
      this.rethrow();
    }
  }

  private rethrow(): void {
    if (this.thrown) throw this.thrown.error;
  }
}
