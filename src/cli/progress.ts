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
  const started = Date.now();
  let bar: SingleBar | undefined;
  const progress: Progress = {
    update(done, total) {
      if (Date.now() - started < DELAY_MS) return;
      if (!bar) {
        // Line wrapping stays on, so that an interrupted run leaves the terminal as it was.
        const options = { format, clearOnComplete: true, linewrap: true, barsize: 30 };
        bar = new library.SingleBar(options, library.Presets.shades_classic);
        bar.start(total, done);
      }
      bar.setTotal(Math.max(total, done, 1));
      bar.update(done);
    },
    clear() {
      bar?.stop();
      bar = undefined;
    },
  };
  try {
    return await work(progress);
  } finally {
    progress.clear();
  }
}
