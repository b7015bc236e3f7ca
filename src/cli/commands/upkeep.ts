import { existsSync, statSync } from "node:fs";
import { counted, formatNumber } from "../../counting.js";
import { ForewordError } from "../../errors.js";
import type { Index } from "../../index.js";
import { quoteId } from "../../inside.js";
import { tell, writeJson, writeLines } from "../output.js";
import { withProgress } from "../progress.js";
import { printable } from "../terminal.js";
import { withIndex } from "../with-index.js";

interface Flags {
  json?: boolean;
}

async function report(flags: Flags, outcome: object, sentence: string): Promise<void> {
  if (flags.json) await writeJson(outcome);
  else tell(sentence);
}

export async function removeCommand(
  path: string,
  ids: string[],
  flags: Flags & { ignoreMissing?: boolean },
): Promise<void> {
  const distinct = [...new Set(ids)];
  let missing: string[] = [];
  // The ids are read within the write, so no other process can remove one after it has been looked for.
  function* checked(index: Index): Generator<string> {
    missing = distinct.filter((id) => !index.has(id));
    if (missing.length === 0 || flags.ignoreMissing) return yield* distinct;
    const others = missing.length > 1 ? ` (nor ${formatNumber(missing.length - 1)} more)` : "";
    const outcome = "so nothing was removed; --ignore-missing passes over unknown ids";
    throw new ForewordError("NOT_FOUND", `${path} has no document ${quoteId(missing[0])}${others}, ${outcome}.`);
  }
  const removed = await withIndex(path, (index) => index.remove(checked(index)));
  await report(flags, { removed, missing }, `Removed ${counted(removed, "document")}.`);
}

export async function compactCommand(path: string, flags: Flags): Promise<void> {
  await withIndex(path, async (index) => {
    const bytesBefore = index.stats().fileBytes;
    await withProgress("Compacting", (progress) => index.compact({ onProgress: progress.update }));
    const bytesAfter = index.stats().fileBytes;
    const sentence = `Compacted ${path} from ${formatNumber(bytesBefore)} to ${counted(bytesAfter, "byte")}.`;
    await report(flags, { bytesBefore, bytesAfter }, sentence);
  });
}

export async function mergeCommand(path: string, others: string[], flags: Flags): Promise<void> {
  const sources = await Promise.all(others.map((other) => withIndex(other, (index) => index.stats())));
  const isNew = !existsSync(path) || statSync(path).size === 0;
  const merge = async (index: Index) => {
    const offered = sources.reduce((sum, { documents }) => sum + documents, index.size);
    await withProgress("Merging", ({ update }) => index.merge(others, { onProgress: update }));
    return { documents: index.size, replaced: offered - index.size };
  };
  const { documents, replaced } = await withIndex(path, merge, {
    create: true,
    language: isNew ? sources[0].language : undefined,
  });
  const repeats = replaced > 0 ? ` ${counted(replaced, "document")} gave way to a later one of the same id.` : "";
  await report(flags, { documents, replaced }, `${path} now holds ${counted(documents, "document")}.${repeats}`);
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
