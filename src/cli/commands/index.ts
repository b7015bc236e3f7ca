import { formatNumber } from "../../counting.js";
import { indexInputs } from "../../ingest/index-inputs.js";
import type { IngestOptions } from "../../ingest/options.js";
import { tell, writeJson } from "../output.js";
import { withProgress } from "../progress.js";
import { describeRun, runAsJson } from "./index-summary.js";

export async function indexCommand(
  db: string,
  inputs: string[],
  options: IngestOptions & { language?: string; json?: boolean },
): Promise<void> {
  if (inputs.includes("-") && process.stdin.isTTY) tell("Reading standard input; end it with Ctrl-D.");
  const report = await withProgress("Indexing", (progress) => indexInputs(db, inputs, options, progress.update));
  for (const warning of report.warnings) tell(warning);
  if (report.warningsLeftOut > 0)
    tell(`Warnings like these that are not shown: ${formatNumber(report.warningsLeftOut)}.`);
  if (options.json) await writeJson(runAsJson(report));
  else for (const line of describeRun(report, db)) tell(line);
}
