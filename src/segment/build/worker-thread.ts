import { workerData } from "node:worker_threads";
import { answerCalls } from "../../base/threads.js";
import { Analyzer } from "../../text/analyzer.js";
import { BuildWorker } from "./worker.js";

answerCalls(new BuildWorker(workerData.layout, new Analyzer(workerData.language)));
