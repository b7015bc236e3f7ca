import { workerData } from "node:worker_threads";
import { Analyzer } from "../../text/analyzer.js";
import { answerCalls } from "../../threads.js";
import { Assistant } from "./assistant.js";

answerCalls(new Assistant(workerData.layout, new Analyzer(workerData.language)));
