// The main thread's handle on one worker thread.
import { Worker } from "node:worker_threads";
import { builtFile } from "../../base/built-file.js";
import type { ErrorCode } from "../../index.js";
import type { Answer, Call } from "../api/answer.js";
import type { Serving } from "../api/served-index.js";

export type Outcome = Answer | { message: string; code: ErrorCode | undefined };

export interface WorkerData {
  serving: Serving;
  stopFlag: Int32Array;
}

/** Runs one call at a time. */
export interface Runner {
  run(call: Call): Promise<Outcome>;
  /** Asks the running call to end early, with the code TIMEOUT. It may finish all the same. */
  stop(): void;
  close(): Promise<void>;
}

/**
 * A first search opens the file and compiles the decoders, so that no request waits for that. If it fails, so will the
 * first request, which has someone to tell.
 */
export async function startWorker(serving: Serving): Promise<Runner> {
  const worker = new IndexWorker(serving);
  await worker.run({ route: "list", parameters: "limit=1" });
  await worker.run({ route: "search", parameters: "q=warming&limit=1" });
  return worker;
}

class IndexWorker implements Runner {
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private thread?: Worker;
  private settle?: (outcome: Outcome) => void;

  constructor(private readonly serving: Serving) {
    this.thread = this.start();
  }

  run(call: Call): Promise<Outcome> {
    Atomics.store(this.stopFlag, 0, 0);
    this.thread ??= this.start();
    this.thread.postMessage(call);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  stop(): void {
    Atomics.store(this.stopFlag, 0, 1);
  }

  /** The thread is asked to end, since ending it by force in the middle of a call to SQLite can abort the process. */
  async close(): Promise<void> {
    const { thread } = this;
    if (!thread) return;
    this.stop();
    thread.postMessage("close");
    await new Promise((resolve) => thread.once("exit", resolve));
  }

  /** A thread that dies, as when it runs out of memory, fails its call and is replaced for the next. */
  private start(): Worker {
    const workerData: WorkerData = { serving: this.serving, stopFlag: this.stopFlag };
    const thread = new Worker(builtFile("web/workers/worker-thread.js"), { workerData, execArgv: [] });
    let cause = "it ended";
    return thread
      .on("message", (outcome: Outcome) => this.settle?.(outcome))
      .on("error", ({ message }) => {
        cause = message;
      })
      .on("exit", () => {
        this.thread = undefined;
        this.settle?.({ message: `A worker thread failed: ${cause}`, code: undefined });
      });
  }
}
