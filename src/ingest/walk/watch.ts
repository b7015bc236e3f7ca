// Tells when something in some folders may have changed.
import { type FSWatcher, watch } from "node:fs";

/** A run waits for this much quiet, since one save is many events, but never longer than the second figure. */
const [QUIET_MS, LONGEST_DELAY_MS] = [300, 3000];
/** Network file systems send no events, so folders are also looked over by the clock: often, if one cannot be watched. */
const [RESCAN_MS, POLL_MS] = [300_000, 5000];

export class FolderWatcher {
  /** False if the system refused to watch some folder, as it does past its limit on watches. */
  isComplete = true;
  private watchers: FSWatcher[] = [];
  private changedAt: number | undefined;
  private onChange: (() => void) | undefined;

  /** Calls `run`, and watches the folders that it reports, in place of the earlier ones. */
  async during<T>(run: (watchFolder: FolderWatcher["add"]) => Promise<T>): Promise<T> {
    const earlier = this.watchers;
    [this.watchers, this.changedAt, this.isComplete] = [[], undefined, true];
    try {
      return await run((path, matters) => this.add(path, matters));
    } catch (error) {
      // The folder may be missing, or the index busy. No event will tell when that is over.
      this.isComplete = false;
      throw error;
    } finally {
      for (const watcher of earlier) watcher.close();
    }
  }

  /** Resolves when another run is due, or when `signal` is aborted. */
  nextChange(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const finish = () => {
        clearTimeout(timer);
        signal.removeEventListener("abort", finish);
        this.onChange = undefined;
        resolve();
      };
      let timer = setTimeout(finish, this.isComplete ? RESCAN_MS : POLL_MS);
      signal.addEventListener("abort", finish);
      this.onChange = () => {
        clearTimeout(timer);
        timer = setTimeout(
          finish,
          Math.min(QUIET_MS, Math.max(1, (this.changedAt ?? 0) + LONGEST_DELAY_MS - Date.now())),
        );
      };
      if (this.changedAt !== undefined) this.onChange();
    });
  }

  close(): void {
    for (const watcher of this.watchers.splice(0)) watcher.close();
  }

  private add(path: string, matters: (name: string) => boolean): void {
    const changed = () => {
      this.changedAt ??= Date.now();
      this.onChange?.();
    };
    try {
      this.watchers.push(watch(path, (_, name) => (name === null || matters(name)) && changed()).on("error", changed));
    } catch (error) {
      // A folder that cannot be read is reported by the run.
      if (!/^(EACCES|ENOENT)$/.test((error as NodeJS.ErrnoException).code ?? "")) this.isComplete = false;
    }
  }
}
