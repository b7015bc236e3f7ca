// Shares numbered jobs between this thread and another, so that neither waits while there is work.
import { pause } from "../../base/threads.js";

/** So the other thread has its next job at hand when it ends one. */
const JOBS_AHEAD = 2;
/** Results that wait for an earlier one. They bound the memory. */
const MOST_WAITING = 12;

/** Yields the results of jobs 0 to `jobs` - 1 in that order. A job that fails throws in its turn. */
export async function* shareInOrder<T>(
  jobs: number,
  here: (job: number) => T,
  there?: (job: number) => Promise<T>,
): AsyncGenerator<T> {
  const waiting: { result: Promise<T>; isDone: boolean }[] = [];
  const enqueue = (result: Promise<T>): void => {
    const entry = { result, isDone: false };
    const finish = (): void => {
      entry.isDone = true;
    };
    result.then(finish, finish);
    waiting.push(entry);
  };
  for (let next = 0; next < jobs || waiting.length > 0; ) {
    const mayStart = next < jobs && waiting.length < MOST_WAITING;
    // The last jobs are not given ahead, or this thread would stand idle at the end.
    const ahead = Math.min(JOBS_AHEAD, jobs - next - 1);
    if (there && mayStart && waiting.filter(({ isDone }) => !isDone).length < ahead) enqueue(there(next++));
    else if (waiting[0]?.isDone || !mayStart) yield await waiting.splice(0, 1)[0].result;
    else {
      const job = next++;
      enqueue(new Promise((resolve) => resolve(here(job))));
      await pause();
    }
  }
}
