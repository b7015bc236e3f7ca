// Tells when something in some folders may have changed. The system reports what happens inside a watched folder, but
// not that a path has come to mean something else. So the inputs, the index and all links are also polled.
import { existsSync, type FSWatcher, realpathSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { ForewordError } from "../../base/errors.js";
import { Disks, entriesOf, stateOf } from "./disks.js";

/** A run waits for this much quiet, since one save is many events, but never longer than the second figure. */
const [QUIET_MS, LONGEST_DELAY_MS] = [300, 3000];
/** Network file systems send no events, so a run is also due by the clock: sooner, if a folder cannot be watched. */
const [RESCAN_MS, RETRY_MS] = [300_000, 5000];
/** Many links are polled less often, so that an idle watcher stays idle. */
const [POLL_MS, POLL_MS_PER_PATH] = [1000, 0.5];

export class FolderWatcher {
  /** False if the system refused to watch some folder, as it does past its limit on watches. */
  isComplete = true;
  private watchers: FSWatcher[] = [];
  /** The real paths that the last run has reported so far. */
  private paths = new Set<string>();
  /** The real paths of the inputs, and their folders. Sync decides whether an empty one of those is pruned. */
  private tops = new Set<string>();
  /** Each says whether its path has changed since the last run looked at it. */
  private polls: (() => boolean)[] = [];
  private readonly disks = new Disks();
  private changedAt: number | undefined;
  private onChange: (() => void) | undefined;

  constructor(
    private readonly inputs: string[],
    private readonly indexPath: string,
  ) {}

  /** Calls `run`, and watches the folders that it reports, in place of the earlier ones. */
  async during<T>(run: (watchFolder: FolderWatcher["add"]) => Promise<T>): Promise<T> {
    const earlier = this.watchers;
    [this.watchers, this.paths, this.polls, this.changedAt, this.isComplete] = [[], new Set(), [], undefined, true];
    const inputs = this.inputs.filter((input) => existsSync(input)).map((input) => realpathSync.native(input));
    this.tops = new Set([...inputs, ...inputs.map((input) => dirname(input))]);
    this.poll(this.indexPath, false);
    for (const input of this.inputs) this.poll(input, true);
    try {
      return await run((path, matters) => this.add(path, matters));
    } catch (error) {
      // The index may be busy, and no event will tell when that is over.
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
        clearInterval(polling);
        signal.removeEventListener("abort", finish);
        this.onChange = undefined;
        resolve();
      };
      let timer = setTimeout(finish, this.isComplete ? RESCAN_MS : RETRY_MS);
      const polling = setInterval(
        () => this.polls.some((hasChanged) => hasChanged()) && this.noteChange(),
        POLL_MS + POLL_MS_PER_PATH * this.polls.length,
      );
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

  /** Throws for a folder whose disk is away, which the walk then passes over as unreadable, and does not prune. */
  private add(path: string, matters: (name: string) => boolean): void {
    this.paths.add(path);
    try {
      const watcher = watch(path, (_, name) => (name === null || matters(name)) && this.noteChange());
      this.watchers.push(watcher.on("error", () => this.noteChange()));
    } catch (error) {
      // A folder that cannot be read is reported by the run.
      if (!/^(EACCES|ENOENT)$/.test((error as NodeJS.ErrnoException).code ?? "")) this.isComplete = false;
      else return;
    }
    for (const entry of entriesOf(path)) {
      if (entry.isSymbolicLink() && matters(entry.name)) this.poll(join(path, entry.name), true);
    }
    if (!this.tops.has(path) && this.disks.isAway(path, !this.paths.has(dirname(path)))) {
      this.poll(path, false);
      throw new ForewordError("NOT_FOUND", `${path} has been replaced by an empty folder.`);
    }
  }

  private poll(path: string, andVersion: boolean): void {
    const state = stateOf(path, andVersion);
    this.polls.push(() => stateOf(path, andVersion) !== state);
  }

  private noteChange(): void {
    this.changedAt ??= Date.now();
    this.onChange?.();
  }
}
