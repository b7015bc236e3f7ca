// Lets an object do its work on a second thread, behind the same asynchronous methods as on this one.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parentPort, Worker } from "node:worker_threads";
import { type ErrorCode, ForewordError } from "./errors.js";

type Methods<T> = { [Name in keyof T]: T[Name] extends (...args: infer A) => infer R ? (...args: A) => R : never };

/** Calls run in the order they are made. Arguments and results are copied, unless they are in shared memory. */
export interface Delegate<T> {
  call<Name extends keyof T>(name: Name, ...args: Parameters<Methods<T>[Name]>): Promise<ReturnType<Methods<T>[Name]>>;
  stop(): void;
}

type Reply = { result: unknown } | { message: string; code: ErrorCode | undefined };

function invoke(target: object, name: PropertyKey, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(target, name), target, args);
}

export function onThisThread<T extends object>(target: T): Delegate<T> {
  return { call: (name, ...args) => Promise.resolve(invoke(target, name, args) as never), stop() {} };
}

/**
 * Starts the module at `path` from this one, which calls `answerCalls`. Undefined where a thread cannot help: on one
 * core, or where the module is not a file of its own, as in a user's bundle.
 */
export function onSecondThread<T>(path: string, workerData: unknown): Delegate<T> | undefined {
  const entry = new URL(path, import.meta.url);
  if (availableParallelism() < 2 || !existsSync(entry)) return undefined;
  const worker = new Worker(entry, { workerData, execArgv: [] });
  const waiting: ((reply: Reply) => void)[] = [];
  let failure: Reply | undefined;
  worker.on("message", (reply: Reply) => {
    waiting.shift()?.(reply);
    if (waiting.length === 0) worker.unref();
  });
  worker.on("error", ({ message }) => {
    failure = { message: `The second thread failed: ${message}`, code: "IO" };
    for (const settle of waiting.splice(0)) settle(failure);
  });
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
    stop: () => void worker.terminate(),
  };
}

export function answerCalls(target: object): void {
  parentPort?.on("message", ([name, args]: [string, unknown[]]) => {
    try {
      parentPort?.postMessage({ result: invoke(target, name, args) });
    } catch (error) {
      parentPort?.postMessage({
        message: (error as Error).message,
        code: error instanceof ForewordError ? error.code : undefined,
      });
    }
  });
}
