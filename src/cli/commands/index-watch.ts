// `index --watch`: indexes again whenever something changes, until it is interrupted.
import { type AddFilesOptions, type AddFilesSummary, ForewordError } from "../../index.js";
import { FolderWatcher } from "../../ingest/walk/watch.js";
import { tell } from "../print/output.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"];

/** False if the user ended the wait. During a run, a signal ends the process at once and the index stays as it was. */
async function waitForChange(watcher: FolderWatcher): Promise<boolean> {
  const controller = new AbortController();
  const stop = () => controller.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  await watcher.nextChange(controller.signal);
  for (const signal of STOP_SIGNALS) process.off(signal, stop);
  return !controller.signal.aborted;
}

export async function keepInStep(
  db: string,
  inputs: string[],
  run: (options: AddFilesOptions) => Promise<AddFilesSummary>,
  report: (summary: AddFilesSummary) => Promise<void>,
): Promise<void> {
  const watcher = new FolderWatcher(inputs, db);
  // One half-written record must not hold up every other change.
  const runOnce = (more: AddFilesOptions = {}) =>
    watcher.during((onFolder) => run({ prune: true, skipBad: true, onFolder, ...more }));
  try {
    let last = await runOnce();
    let failure = "";
    await report(last);
    if (!watcher.isComplete) tell("The system cannot watch all of the folders, so they are checked every few seconds.");
    tell("Watching for changes; stop with Ctrl-C.");
    while (await waitForChange(watcher)) {
      try {
        const summary = await runOnce({ reread: false });
        const warnings = summary.warnings.filter((warning) => !last.warnings.includes(warning));
        const skipped = summary.skipped.filter(
          ({ repeated, cause, reason }) => !repeated && (cause || reason === "binary"),
        );
        if (summary.indexed + summary.removed + warnings.length + skipped.length > 0) {
          await report({ ...summary, warnings, skipped });
        }
        [last, failure] = [summary, ""];
      } catch (error) {
        if (!(error instanceof ForewordError)) throw error;
        if (error.message !== failure) tell(`${error.message} The index is as it was; trying again.`);
        failure = error.message;
      }
    }
  } finally {
    watcher.close();
  }
}
