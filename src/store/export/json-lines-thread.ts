import { workerData } from "node:worker_threads";
import { answerCalls } from "../../base/threads.js";
import { JsonLinesDecoder } from "./json-lines.js";

answerCalls(new JsonLinesDecoder(workerData));
