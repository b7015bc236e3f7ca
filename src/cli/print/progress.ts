import type { SingleBar } from "cli-progress";

/** Quick work should not flash a bar. */
const DELAY_MS = 300;

export interface Progress {
  /** `total` may grow as more work is found. */
  update(done: number, total: number): void;
  /** Takes the bar off the screen. It returns with the next update. */
  clear(): void;
}

/** Runs `work` with a progress bar on standard error, if that is a terminal. */
export async function withProgress<T>(label: string, work: (progress: Progress) => T | Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work({ update() {}, clear() {} });
  const { default: library } = await import("cli-progress");
  const format = `${label} {bar} {percentage}%  {duration_formatted}`;
  let bar: SingleBar | undefined;
  let latest = { done: 0, total: 1 };
  const started = Date.now();
  const progress: Progress = {
    update(done, total) {
      latest = { done, total: Math.max(total, done, 1) };
      if (Date.now() - started < DELAY_MS) return;
      if (!bar) {
        // Line wrapping stays on, so that an interrupted run leaves the terminal as it was.
        const options = { format, clearOnComplete: true, linewrap: true, barsize: 30 };
        bar = new library.SingleBar(options, library.Presets.shades_classic);
        bar.start(latest.total, done);
      }
      bar.setTotal(latest.total);
      bar.update(done);
    },
    clear() {
      bar?.stop();
      bar = undefined;
    },
  };
  // Work that reported early and then went quiet gets its bar too.
  const timer = setTimeout(() => latest.done > 0 && progress.update(latest.done, latest.total), DELAY_MS + 1);
  try {
    return await work(progress);
  } finally {
    clearTimeout(timer);
    progress.clear();
  }
}
