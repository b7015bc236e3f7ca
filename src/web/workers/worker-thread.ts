// Answers API requests on a thread of its own, with its own copy of the open index.
import { parentPort, workerData } from "node:worker_threads";
import { ForewordError } from "../../index.js";
import { answer, type Call } from "../api/answer.js";
import { ServedIndex } from "../api/served-index.js";
import type { Outcome, WorkerData } from "./worker.js";

const { serving, stopFlag } = workerData as WorkerData;
const index = new ServedIndex(serving);
// This thread hears no message while it searches, so it is stopped through shared memory.
const signal = {
  get aborted(): boolean {
    return Atomics.load(stopFlag, 0) !== 0;
  },
};

function outcomeOf(call: Call): Outcome {
  try {
    return answer(index, call, signal);
  } catch (error) {
    return { message: (error as Error).message, code: error instanceof ForewordError ? error.code : undefined };
  }
}

parentPort?.on("message", (call: Call | "close") => {
  if (call !== "close") return parentPort?.postMessage(outcomeOf(call));
  index.close();
  parentPort?.close();
});
