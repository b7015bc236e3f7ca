// Where measurements go: a table, JSON or CSV on standard output, and a page beside it.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { ForewordError } from "../../base/errors.js";
import type { Measurement } from "../../tools/measure/measurement.js";
import { tablesOf } from "../../tools/measure/report/tables.js";
import { write, writeJson, writeLines } from "../print/output.js";
import { paint, printable } from "../print/terminal.js";
import { STANDARD } from "./compress-input.js";
import { Output } from "./compress-output.js";

export interface ReportOptions {
  json?: boolean;
  csv?: boolean;
  html?: string;
  force?: boolean;
}

type Report = (measurements: Measurement[]) => Promise<void>;

async function printTables(measurements: Measurement[]): Promise<void> {
  const { formatTable } = await import("../print/table.js");
  const blocks = tablesOf(measurements).map(({ title, summary, notes, header, cells }) => [
    "",
    paint("id", printable(title)),
    summary,
    "",
    ...formatTable(header, cells),
    "",
    paint("dim", notes.join(" ")),
  ]);
  await writeLines(blocks.flat().slice(1));
}

async function printCsv(measurements: Measurement[]): Promise<void> {
  const { toCsv } = await import("../../tools/measure/report/csv.js");
  const safe = (row: Measurement): Measurement => ({ ...row, input: printable(row.input) });
  await write(toCsv(process.stdout.isTTY ? measurements.map(safe) : measurements));
}

/** Whether replacing the file loses nothing but an earlier report. */
function isEmptyOrStartsWith(path: string, start: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const found = Buffer.alloc(start.length);
    const file = openSync(path, "r");
    const size = readSync(file, found);
    closeSync(file);
    return size === 0 || found.toString() === start;
  } catch {
    return false;
  }
}

/** Checks the destinations before any time is spent, and returns what writes to them. */
export async function prepareReports(inputs: string[], { json, csv, html, force }: ReportOptions): Promise<Report> {
  const print: Report = json ? writeJson : csv ? printCsv : printTables;
  if (html === undefined) return print;
  if (html === STANDARD && (json || csv)) {
    throw new ForewordError("BAD_OPTION", "Standard output can take only one of --html, --json and --csv.");
  }
  const { PAGE_START, toPage } = await import("../../tools/measure/report/page.js");
  const page = new Output(html, inputs, force || isEmptyOrStartsWith(html, PAGE_START.text));
  return async (measurements) => {
    await page.write(toPage(measurements.map((row) => ({ ...row, input: printable(row.input) }))));
    if (html !== STANDARD) await print(measurements);
  };
}
