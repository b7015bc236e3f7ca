// What CSV files and spreadsheets share: finding the header, and turning a row's cells into fields.
import { isBlank } from "../common/lines.js";
import { chooseRoles, type RoleOptions, type Roles } from "./fields.js";
import type { Row } from "./reader.js";

export const ROWS_TO_JUDGE = 60;
const ROWS_ABOVE_HEADER = 20;

export interface Header {
  /** The rows before the data, header and empty rows included. */
  skip: number;
  /** Whether a row with something in it stands above the header. */
  titled: boolean;
  /** Their numbers, if the table has no header. */
  columns: string[];
  /** Higher the more the rows look like a table under this header. */
  score: number;
}

const filled = (row: string[]) => row.filter((cell) => cell.trim() !== "").length;

/** A name for every column, each different. */
function columnNames(header: string[]): string[] {
  const taken = new Set<string>();
  return header.map((cell, at) => {
    let name = cell.trim().replace(/^"(.*)"$/, "$1") || `column ${at + 1}`;
    while (taken.has(name)) name += ` ${at + 1}`;
    taken.add(name);
    return name;
  });
}

function countRoles(row: string[], options: RoleOptions, cautious: boolean): number {
  const roles = chooseRoles(columnNames(row), options, cautious);
  return typeof roles === "string" ? 0 : 1 + Number(roles.id !== undefined) + Number(roles.title !== undefined);
}

/** Columns chosen by number mean that the table has no header, unless its first row has those very names. */
function isHeaderless(first: string[], { textField }: RoleOptions): boolean {
  return textField?.every((name) => /^[1-9]\d*$/.test(name) && !first.includes(name)) ?? false;
}

/** `rows` are the table's first. */
export function findHeader(rows: string[][], options: RoleOptions, cautious: boolean): Header {
  const full = rows.filter((row) => filled(row) > 0);
  if (full.length === 0) return { skip: rows.length, titled: false, columns: [], score: -1 };
  const agreeing = (row: string[]) => full.filter((other) => other.length === row.length).length / full.length;
  const regularity = (row: string[]) => (row.length > 1 ? agreeing(row) : 0);
  if (isHeaderless(full[0], options)) {
    return { skip: 0, titled: false, columns: full[0].map((_, at) => String(at + 1)), score: regularity(full[0]) };
  }

  let [header, best] = [full[0], -1];
  let widestAbove = 0;
  for (const row of full.slice(0, ROWS_ABOVE_HEADER)) {
    const roles = countRoles(row, options, cautious);
    // A row of data may hold the word "text" too, but then the real header above it is just as wide.
    const score = roles > 1 || filled(row) > widestAbove ? roles + 1.5 * regularity(row) : -1;
    if (score > best) [header, best] = [row, score];
    widestAbove = Math.max(widestAbove, filled(row));
    if (roles > 0 && header === row && agreeing(row) > 0.5 && filled(row) > 1) break;
  }
  return {
    skip: rows.indexOf(header) + 1,
    titled: full.slice(0, full.indexOf(header)).some((row) => !/^sep=/i.test(row[0])),
    columns: columnNames(header),
    score: best,
  };
}

/** A number where nothing of the cell's spelling is lost by it: 1999 and 0.5, but not 007 or 1.10. */
export function asMetadata(cell: string): string | number | undefined {
  const value = cell.trim();
  if (value === "") return undefined;
  return Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : value;
}

export function fieldsOf(cells: string[], columns: string[], roles: Roles): Record<string, unknown> {
  const fields = columns.map((name, at) => {
    const cell = cells[at] ?? "";
    if (roles.text.includes(name)) return [name, cell];
    if (name === roles.id) return [name, cell.trim()];
    return [name, name === roles.title ? cell || undefined : asMetadata(cell)];
  });
  return Object.fromEntries(fields);
}

export function toRow(cells: string[], line: number, columns: string[], roles: Roles): Row {
  const tooMany = cells.length > columns.length && !cells.slice(columns.length).every(isBlank);
  const tooFew =
    cells.length < columns.length && columns.slice(cells.length).some((name) => !roles.others.includes(name));
  if (!tooMany && !tooFew) return { line, fields: fieldsOf(cells, columns, roles) };
  const found = `${cells.length} ${cells.length === 1 ? "column" : "columns"}`;
  return { line, problem: `the row has ${found} where the table has ${columns.length}` };
}
