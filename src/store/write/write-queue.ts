// Waiting for other writes. SQLite's own waiting would block the thread, and with it a writer in this process.
import { ForewordError } from "../../base/errors.js";
import { pauseIfDue } from "../../base/threads.js";
import { busy, explain, isBusy } from "../sqlite/failures.js";

const RETRY_MS = 25;
/** A healthy write can be silent for a moment, however short a wait was asked for. */
const LEAST_STALL_MS = 1000;

export class WriteQueue {
  private last: Promise<unknown> = Promise.resolve();
  private steps = 0;

  constructor(
    private readonly path: string,
    private readonly waitMs: number,
  ) {}

  /** The running write calls this to show that it is getting on. */
  readonly step = (): void => {
    this.steps++;
  };

  /** Runs `write` after the earlier ones. It gives up if they stall, as one does that awaits this very write. */
  run<T>(write: () => Promise<T>): Promise<T> {
    const earlier = this.last;
    const turn = this.after(earlier).then(write).finally(this.step);
    this.last = Promise.allSettled([earlier, turn]).then(() => {});
    return turn;
  }

  /** For a lock that another connection may hold. `holder` says in the error who that would be. */
  async retryWhileBusy(holder: string, lock: () => void): Promise<void> {
    await pauseIfDue();
    for (const deadline = Date.now() + this.waitMs; ; this.step()) {
      try {
        return lock();
      } catch (error) {
        if (!isBusy(error)) throw explain(error, this.path);
        if (Date.now() >= deadline) throw busy(this.path, holder, error);
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  private after(earlier: Promise<unknown>): Promise<void> {
    return new Promise((resolve, reject) => {
      let seen = this.steps;
      const watch = setInterval(
        () => {
          if (this.steps === seen) {
            clearInterval(watch);
            const advice = "a write cannot be started from another's input";
            reject(new ForewordError("BUSY", `An earlier write to ${this.path} is not getting on; ${advice}.`));
          }
          seen = this.steps;
        },
        Math.min(2 ** 31 - 1, Math.max(this.waitMs, LEAST_STALL_MS)),
      );
      earlier.then(() => resolve(clearInterval(watch)));
    });
  }
}
