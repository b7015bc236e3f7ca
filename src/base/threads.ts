// Keeps long work from holding up this thread: it pauses for the event loop, or an object does it on a second thread,
// behind the same asynchronous methods as on this one.
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { parentPort, Worker } from "node:worker_threads";
import { builtFile, hasBuiltFile } from "./built-file.js";
import { type ErrorCode, ForewordError } from "./errors.js";

/** Timers may have to wait for two of these, and for the step that overruns the second. */
const SLICE_MS = 20;
let sliceStart = 0;

/** A loop of short steps asks this, which costs less than an `await` for each: `if (isPauseDue()) await pause()`. */
export function isPauseDue(): boolean {
  return performance.now() - sliceStart >= SLICE_MS;
}

/** Gives the event loop a turn, which awaiting a settled promise does not. */
export async function pause(): Promise<void> {
  await setImmediate();
  sliceStart = performance.now();
}

/** For between long steps. Anything may run meanwhile, so no module's scratch array may be in use. */
export async function pauseIfDue(): Promise<void> {
  if (isPauseDue()) await pause();
}

type Methods<T> = {
  [Name in keyof T]: T[Name] extends (...args: infer A) => infer R ? (...args: A) => Awaited<R> : never;
};

/** Calls run one after another. Arguments and results are copied, unless they are in shared memory. */
export interface Delegate<T> {
  call<Name extends keyof T>(name: Name, ...args: Parameters<Methods<T>[Name]>): Promise<ReturnType<Methods<T>[Name]>>;
  /** Calls that are still unanswered fail, as do later ones. */
  stop(): void;
}

type Reply = { result: unknown } | { message: string; code: ErrorCode | undefined };

const STOPPED = { message: "The work was stopped.", code: "CLOSED" } as const;

export function onThisThread<T extends object>(target: T): Delegate<T> {
  let stopped = false;
  let last: Promise<unknown> = Promise.resolve();
  return {
    call(name, ...args) {
      const answer = last.then(async () => {
        await pauseIfDue();
        if (stopped) throw new ForewordError(STOPPED.code, STOPPED.message);
        return Reflect.apply(Reflect.get(target, name) as () => never, target, args);
      });
      last = answer.catch(() => {});
      return answer;
    },
    stop() {
      stopped = true;
    },
  };
}

/**
 * Starts the module at `path` in dist/, which calls `answerCalls`. Undefined where a thread cannot help: on one
 * core, or where the module is not a file of its own, as in a user's bundle.
 */
export function onSecondThread<T>(path: string, workerData: unknown): Delegate<T> | undefined {
  if (availableParallelism() < 2 || !hasBuiltFile(path)) return undefined;
  const worker = new Worker(builtFile(path), { workerData, execArgv: [] });
  const waiting: ((reply: Reply) => void)[] = [];
  let failure: Reply | undefined;
  worker.on("message", (reply: Reply) => {
    waiting.shift()?.(reply);
    if (waiting.length === 0) worker.unref();
  });
  const fail = (reply: Reply): void => {
    failure ??= reply;
    for (const settle of waiting.splice(0)) settle(failure);
  };
  worker.on("error", ({ message }) => fail({ message: `The second thread failed: ${message}`, code: "IO" }));
  return {
    call(name, ...args) {
      const answer = new Promise<never>((resolve, reject) => {
        const settle = (reply: Reply): void => {
          if ("result" in reply) resolve(reply.result as never);
          else reject(reply.code ? new ForewordError(reply.code, reply.message) : new Error(reply.message));
        };
        if (failure) return settle(failure);
        waiting.push(settle);
        worker.ref();
        worker.postMessage([name, args]);
      });
      // The caller awaits it only after doing its own share of the work.
      answer.catch(() => {});
      return answer;
    },
    stop() {
      fail(STOPPED);
      void worker.terminate();
    },
  };
}

/**
 * Results are copied and never transferred: once a buffer is detached, V8 drops its code and checks every array
 * access.
 */
export function answerCalls(target: object): void {
  const delegate = onThisThread(target as Record<string, (...args: unknown[]) => unknown>);
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on("message", async ([name, args]: [string, unknown[]]) => {
    try {
      reply({ result: await delegate.call(name, ...args) });
    } catch (error) {
      reply({ message: (error as Error).message, code: error instanceof ForewordError ? error.code : undefined });
    }
  });
}
