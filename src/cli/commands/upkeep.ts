import { existsSync, statSync } from "node:fs";
import { counted, formatNumber } from "../../counting.js";
import { quoteId } from "../../document.js";
import { ForewordError } from "../../errors.js";
import { checkIndex } from "../../store/check.js";
import { mergeIndexes } from "../../store/merge-indexes.js";
import { readStats } from "../../store/stats.js";
import { Store } from "../../store/store.js";
import { tell, writeJson, writeLines } from "../output.js";
import { withProgress } from "../progress.js";
import { printable } from "../terminal.js";
import { withStore } from "../with-store.js";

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
  const missing = await withStore(path, (store) =>
    store.write(async (transaction) => {
      const missing = distinct.filter((id) => !transaction.remove(id));
      if (missing.length === 0 || flags.ignoreMissing) return missing;
      const others = missing.length > 1 ? ` (nor ${formatNumber(missing.length - 1)} more)` : "";
      const outcome = "so nothing was removed; --ignore-missing passes over unknown ids";
      throw new ForewordError("NOT_FOUND", `${path} has no document ${quoteId(missing[0])}${others}, ${outcome}.`);
    }),
  );
  const removed = distinct.length - missing.length;
  await report(flags, { removed, missing }, `Removed ${counted(removed, "document")}.`);
}

export async function compactCommand(path: string, flags: Flags): Promise<void> {
  await withStore(path, async (store) => {
    const bytesBefore = readStats(store).fileBytes;
    await withProgress("Compacting", (progress) => store.write((transaction) => transaction.compact(progress.update)));
    const bytesAfter = readStats(store).fileBytes;
    const sentence = `Compacted ${path} from ${formatNumber(bytesBefore)} to ${counted(bytesAfter, "byte")}.`;
    await report(flags, { bytesBefore, bytesAfter }, sentence);
  });
}

export async function mergeCommand(path: string, others: string[], flags: Flags): Promise<void> {
  const language =
    existsSync(path) && statSync(path).size > 0 ? undefined : await withStore(others[0], (first) => first.language);
  const replaced = await withProgress("Merging", (progress) =>
    Store.create(path, { language }, async (transaction) => {
      await mergeIndexes(transaction, path, others, progress.update);
      return transaction.replaced;
    }),
  );
  const documents = await withStore(path, (store) => store.documentCount);
  const repeats = replaced > 0 ? ` ${counted(replaced, "document")} gave way to a later one of the same id.` : "";
  await report(flags, { documents, replaced }, `${path} now holds ${counted(documents, "document")}.${repeats}`);
}

export async function checkCommand(path: string, flags: Flags): Promise<void> {
  const outcome = await withStore(path, (store) =>
    withProgress("Checking", (progress) => checkIndex(store, progress.update)),
  );
  if (flags.json) await writeJson(outcome);
  else if (outcome.ok)
    await writeLines([printable(`${path} is sound: ${counted(outcome.documents, "document")} decoded and checked.`)]);
  else await writeLines(outcome.problems.map(printable));
  if (outcome.ok) return;
  throw new ForewordError("DAMAGED", `The index ${path} is damaged; "foreword export --salvage" recovers what it can.`);
}
