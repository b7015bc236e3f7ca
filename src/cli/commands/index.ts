import { ForewordError } from "../../base/errors.js";
import { type AddFilesOptions, type AddFilesSummary, type FieldWeights, Index } from "../../index.js";
import { tell, toJson, write, writeJson } from "../print/output.js";
import { withProgress } from "../print/progress.js";
import { describeRun, figuresOf } from "./index-summary.js";

interface IndexFlags extends AddFilesOptions {
  language?: string;
  field?: FieldWeights;
  json?: boolean;
  watch?: boolean;
}

export async function indexCommand(db: string, inputs: string[], flags: IndexFlags): Promise<void> {
  const { language, field: fields, json, watch, ...options } = flags;
  if (watch && inputs.includes("-")) throw new ForewordError("BAD_OPTION", "--watch cannot watch standard input.");
  if (inputs.includes("-") && process.stdin.isTTY) tell("Reading standard input; end it with Ctrl-D.");
  const index = Index.open(db, { create: true, language, fields });
  const run = (more: AddFilesOptions = {}) =>
    withProgress("Indexing", ({ update }) => index.addFiles(inputs, { ...options, ...more, onProgress: update }));
  const report = async (summary: AddFilesSummary) => {
    const figures = figuresOf(summary);
    for (const warning of summary.warnings) tell(warning);
    const searched = summary.unsearched.length > 0 ? index.stats().fields : {};
    if (!json) for (const line of describeRun(summary, db, searched)) tell(line);
    else await (watch ? write(`${toJson(figures)}\n`) : writeJson(figures));
  };
  try {
    if (watch) await (await import("./index-watch.js")).keepInStep(run, report);
    else await report(await run());
  } catch (error) {
    index.discardIfUnused();
    throw error;
  } finally {
    index.close();
  }
}
