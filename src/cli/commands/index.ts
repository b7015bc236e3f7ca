import { existsSync } from "node:fs";
import { ForewordError } from "../../base/errors.js";
import type { AddFilesOptions, AddFilesSummary, FieldWeights, Stats } from "../../index.js";
import { tell, toJson, write, writeJson } from "../print/output.js";
import { withProgress } from "../print/progress.js";
import { describeRun, figuresOf } from "./index-summary.js";
import { withIndex } from "./with-index.js";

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
  let last: Pick<Stats, "language" | "fields"> | undefined;
  // Each run opens the index anew, since it may have been replaced. One that was deleted is made again as it was.
  const run = (more: AddFilesOptions = {}) =>
    withIndex(
      db,
      (index) => {
        last = { language: index.store.language, fields: index.store.fields.weights };
        return withProgress("Indexing", ({ update }) =>
          index.addFiles(inputs, { ...options, ...more, onProgress: update }),
        );
      },
      { create: true, ...(last && !existsSync(db) ? last : { language, fields }) },
    );
  const report = async (summary: AddFilesSummary) => {
    const figures = figuresOf(summary);
    for (const warning of summary.warnings) tell(warning);
    if (!json) for (const line of describeRun(summary, db, last?.fields ?? {})) tell(line);
    else await (watch ? write(`${toJson(figures)}\n`) : writeJson(figures));
  };
  if (watch) await (await import("./index-watch.js")).keepInStep(db, inputs, run, report);
  else await report(await run());
}
