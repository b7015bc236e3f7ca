import { existsSync, statSync } from "node:fs";
import { counted, formatNumber } from "../../base/format-number.js";
import { type FieldWeights, ForewordError, type Index } from "../../index.js";
import { report, writeJson, writeLines } from "../print/output.js";
import { withProgress } from "../print/progress.js";
import { printable } from "../print/terminal.js";
import { withIndex } from "./with-index.js";

interface Flags {
  json?: boolean;
}

export async function compactCommand(
  path: string,
  flags: Flags & { field?: FieldWeights; fields: boolean },
): Promise<void> {
  if (flags.field && !flags.fields)
    throw new ForewordError("BAD_OPTION", "Give either --field or --no-fields, not both.");
  const fields = flags.fields ? flags.field : {};
  await withIndex(path, async (index) => {
    const bytesBefore = index.stats().fileBytes;
    await withProgress("Compacting", (progress) => index.compact({ fields, onProgress: progress.update }));
    const bytesAfter = index.stats().fileBytes;
    const sentence = `Compacted ${path} from ${formatNumber(bytesBefore)} to ${counted(bytesAfter, "byte")}.`;
    await report(flags.json, { bytesBefore, bytesAfter }, sentence);
  });
}

export async function mergeCommand(path: string, others: string[], flags: Flags): Promise<void> {
  const sources = await Promise.all(others.map((other) => withIndex(other, (index) => index.stats())));
  const [{ language, fields }] = sources;
  const isNew = !existsSync(path) || statSync(path).size === 0;
  const merge = async (index: Index) => {
    const offered = sources.reduce((sum, { documents }) => sum + documents, index.size);
    await withProgress("Merging", ({ update }) => index.merge(others, { onProgress: update }));
    return { documents: index.size, replaced: offered - index.size };
  };
  const { documents, replaced } = await withIndex(path, merge, {
    create: true,
    ...(isNew && { language, fields }),
  });
  const repeats = replaced > 0 ? ` ${counted(replaced, "document")} gave way to a later one of the same id.` : "";
  await report(flags.json, { documents, replaced }, `${path} now holds ${counted(documents, "document")}.${repeats}`);
}

export async function checkCommand(path: string, flags: Flags): Promise<void> {
  const outcome = await withIndex(path, (index) =>
    withProgress("Checking", (progress) => index.check({ onProgress: progress.update })),
  );
  if (flags.json) await writeJson(outcome);
  else if (outcome.ok)
    await writeLines([printable(`${path} is sound: ${counted(outcome.documents, "document")} decoded and checked.`)]);
  else await writeLines(outcome.problems.map(printable));
  if (outcome.ok) return;
  throw new ForewordError("DAMAGED", `The index ${path} is damaged; "foreword export --salvage" recovers what it can.`);
}
