import { existsSync, rmSync } from "node:fs";
import { addFiles } from "../../ingest/add-files.js";
import type { AddFilesOptions } from "../../ingest/options.js";
import { Store } from "../../store/store.js";
import { tell, writeJson } from "../output.js";
import { withProgress } from "../progress.js";
import { describeRun } from "./index-summary.js";

export async function indexCommand(
  db: string,
  inputs: string[],
  { language, json, ...options }: AddFilesOptions & { language?: string; json?: boolean },
): Promise<void> {
  if (inputs.includes("-") && process.stdin.isTTY) tell("Reading standard input; end it with Ctrl-D.");
  const isNew = !existsSync(db);
  const store = Store.open(db, { create: true, language });
  try {
    const summary = await withProgress("Indexing", ({ update }) =>
      addFiles(store, inputs, { ...options, onProgress: update }),
    );
    const { warnings, ...figures } = summary;
    for (const warning of warnings) tell(warning);
    if (json) await writeJson(figures);
    else for (const line of describeRun(summary, db)) tell(line);
  } catch (error) {
    if (isNew && store.documentCount === 0) rmSync(db, { force: true });
    throw error;
  } finally {
    store.close();
  }
}
