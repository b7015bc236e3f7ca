import { select } from "../../inspect/inspect.js";
import { writeJson, writeLines } from "../print/output.js";
import { formatTable } from "../print/table.js";
import { withIndex } from "./with-index.js";

export async function sqlCommand(path: string, sql: string, flags: { json?: boolean }): Promise<void> {
  const { columns: names, rows } = await withIndex(path, (index) => select(index, sql));
  // A key that JSON had twice would lose a column.
  const columns = names.map((name, at) => (names.indexOf(name) < at ? `${name}:${at + 1}` : name));
  const values = rows.map((row) => row.map(plainValue));
  if (flags.json) return writeJson(values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))));
  const cells = values.map((row) => row.map((value) => String(value ?? "")));
  await writeLines(formatTable(columns, cells));
}

/** A blob becomes hexadecimal, and an integer too large for a number becomes a string. */
function plainValue(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return Buffer.isBuffer(value) ? value.toString("hex") : value;
}
