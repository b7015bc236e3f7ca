// Shares a few workers among requests so that quick ones stay quick, however many slow ones arrive.
//
// Nobody knows what a query costs until it runs, and a running one cannot be paused. So a call that has run for long
// is stopped when a cheaper one waits, and starts again later. Three rules decide:
// - The oldest call runs first and is never stopped for another, so every call gets its turn.
// - Of the rest, the one that has run least goes first, and stops one that has run several times as long.
// - A call that was stopped leaves the last free worker to new calls.
// When more arrives than the workers can do, the calls that cannot be served soon are refused.
import { formatNumber } from "../../base/format-number.js";
import { ForewordError } from "../../index.js";
import type { Answer, Call } from "../api/answer.js";
import { UsualTimes } from "./usual-times.js";
import type { Outcome, Runner } from "./worker.js";

/** A call runs undisturbed for several times what is usual, within these bounds. Stopping usual calls only wastes work. */
const LEAST_SLICE_MS = 20;
const MOST_SLICE_MS = 250;
/** Each try may last this many times as long as the one before, so all the lost tries cost little beside the last. */
const GROWTH = 4;
const CALLS_TO_WARM = 64;
const TICK_MS = 5;
export const MOST_WAITING = 1024;
/** A call that has waited this long in all is refused, unless it is among the oldest few for each worker. */
const MOST_WAIT_MS = 600;
const OLDEST_PER_WORKER = 3;

const REFUSAL: Outcome = { code: "BUSY", message: "Too many requests are waiting; try again later." };

interface Job {
  call: Call;
  /** The length of its longest try so far. */
  spentMs: number;
  /** Its arrival, moved on by the time that it has run. */
  waitingSince: number;
  /** While it is on a worker. */
  running?: { runner: Runner; since: number; isStopping: boolean };
  settle(outcome: Outcome): void;
}

export class Scheduler {
  /** Those whose clients still wait, the oldest first. */
  private readonly jobs = new Set<Job>();
  private readonly busy = new Set<Runner>();
  private readonly usual = new UsualTimes();
  private readonly callsRun = new Map<Runner, number>();
  private tick?: NodeJS.Timeout;

  constructor(private readonly runners: Runner[]) {}

  /** The time-out includes waiting, and `signal` says that the client has gone. */
  run(call: Call, timeoutMs: number, signal: AbortSignal): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const giveUp = (message: string): void => job.settle({ code: "TIMEOUT", message });
      const onAbort = (): void => giveUp("The request was cancelled.");
      const deadline = setTimeout(() => giveUp(`The request took more than ${formatNumber(timeoutMs)} ms.`), timeoutMs);
      const job: Job = {
        call,
        spentMs: 0,
        waitingSince: performance.now(),
        settle: (outcome) => {
          this.jobs.delete(job);
          job.running?.runner.stop();
          clearTimeout(deadline);
          signal.removeEventListener("abort", onAbort);
          if ("json" in outcome) resolve(outcome);
          else reject(outcome.code ? new ForewordError(outcome.code, outcome.message) : new Error(outcome.message));
        },
      };
      if (signal.aborted) return onAbort();
      signal.addEventListener("abort", onAbort);
      this.jobs.add(job);
      if (this.jobs.size > MOST_WAITING + this.runners.length) this.refuseSlowest();
      this.schedule();
    });
  }

  async close(): Promise<void> {
    for (const job of this.jobs) job.settle({ code: "CLOSED", message: "The server is stopping." });
    await Promise.all(this.runners.map((runner) => runner.close()));
  }

  private get waiting(): Job[] {
    return [...this.jobs].filter((job) => !job.running);
  }

  private refuseSlowest(): void {
    const slowest = this.waiting.reduce((found, job) => (job.spentMs >= found.spentMs ? job : found));
    slowest.settle(REFUSAL);
  }

  private refuseLate(): void {
    const now = performance.now();
    for (const job of [...this.jobs].slice(OLDEST_PER_WORKER * this.runners.length)) {
      if (!job.running && now - job.waitingSince > MOST_WAIT_MS) job.settle(REFUSAL);
    }
  }

  private schedule(): void {
    while (this.startNext());
    if (this.waiting.length === 0) return;
    this.tick ??= setTimeout(() => {
      this.tick = undefined;
      this.refuseLate();
      this.schedule();
    }, TICK_MS);
  }

  /** Starts the call whose turn it is, or else makes room for it and returns false. */
  private startNext(): boolean {
    const { waiting } = this;
    if (waiting.length === 0) return false;
    const [oldest] = this.jobs;
    // Of equals the newest, which then need not wait for a whole burst of slow calls to be tried.
    const cheapest = waiting.reduce((found, job) => (job.spentMs <= found.spentMs ? job : found));
    const next = oldest.running ? cheapest : oldest;
    const free = this.runners.filter((runner) => !this.busy.has(runner));
    if (free.length > 0 && waiting.every((job) => this.isBetterToWait(job, free[0]))) return false;
    if (free.length > (next === oldest || next.spentMs === 0 ? 0 : 1)) {
      void this.start(next, free[0]);
      return true;
    }
    this.stopOneAfter(GROWTH * cheapest.spentMs);
    return false;
  }

  /**
   * A new worker has compiled and cached little, and is several times slower than the first. Leaving it alone while
   * the first keeps up halves the CPU time of 40 searches a second on the Linux tree.
   */
  private isBetterToWait({ call, waitingSince }: Job, runner: Runner): boolean {
    const isCold = runner !== this.runners[0] && (this.callsRun.get(runner) ?? 0) < CALLS_TO_WARM;
    return isCold && performance.now() - waitingSince < this.sliceOf(call);
  }

  private sliceOf({ route }: Call): number {
    return Math.min(MOST_SLICE_MS, Math.max(LEAST_SLICE_MS, GROWTH * this.usual.of(route)));
  }

  /** Of the calls that have run for longer than that and than their slice, stops the one that loses least by it. */
  private stopOneAfter(allowedMs: number): void {
    const now = performance.now();
    const [, ...younger] = this.jobs;
    const tries = younger.flatMap(({ call, running, spentMs }) => {
      if (!running || running.isStopping) return [];
      return Math.max(spentMs, now - running.since) > Math.max(allowedMs, this.sliceOf(call)) ? [running] : [];
    });
    const [latest] = tries.sort((a, b) => b.since - a.since);
    if (!latest) return;
    latest.isStopping = true;
    latest.runner.stop();
  }

  private async start(job: Job, runner: Runner): Promise<void> {
    const running = { runner, since: performance.now(), isStopping: false };
    job.running = running;
    this.callsRun.set(runner, (this.callsRun.get(runner) ?? 0) + 1);
    this.busy.add(runner);
    const outcome = await runner.run(job.call);
    this.busy.delete(runner);
    job.running = undefined;
    const ranMs = performance.now() - running.since;
    job.spentMs = Math.max(job.spentMs, ranMs);
    job.waitingSince += ranMs;
    if ("json" in outcome) this.usual.add(job.call.route, ranMs);
    const wasStopped = running.isStopping && "code" in outcome && outcome.code === "TIMEOUT";
    if (!wasStopped) job.settle(outcome);
    this.schedule();
  }
}
