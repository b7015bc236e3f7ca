// A spreadsheet as documents. A sheet that has a column for the text is a table, as in CSV; any other is plain text.
import type { Document } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { NUMBERED } from "../common/options.js";
import { type Extract, joinParagraphs } from "../extract/extract.js";
import {
  hasContent,
  isChosenName,
  otherForms,
  type Sheet,
  type SheetRow,
  textOfRows,
  type Workbook,
} from "../extract/office/workbook.js";
import { chooseRoles, missingOption, type Roles } from "./fields.js";
import type { Entry, Input } from "./reader.js";
import { recordToDocument } from "./records.js";
import { fieldsOf, findHeader, type Header, ROWS_TO_JUDGE } from "./table.js";

const BATCH_ROWS = 1000;

interface Table extends Header {
  roles: Roles;
}

/** The table, or a clause that says why the sheet is not one. */
function tableIn({ rows }: Sheet, { options, tentative }: Input): Table | string {
  // A sheet does not store a row's last cells if they are empty.
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const padded = rows
    .slice(0, ROWS_TO_JUDGE)
    .map(({ cells }) => Array.from({ length: width }, (_, at) => cells[at] ?? ""));
  const header = findHeader(padded, options, tentative);
  const roles = chooseRoles(header.columns, options, tentative);
  if (typeof roles === "string") return roles;
  if (header.skip === rows.length) return "there are no rows under the header";
  return (tentative ? undefined : missingOption(header.columns, options)) ?? { ...header, roles };
}

/** The cells of a row, with those of the title and the text as they are shown. */
function cellsOf({ cells, shown }: SheetRow, { columns, roles }: Table): string[] {
  if (shown === undefined) return cells;
  return cells.map((value, at) => {
    const [name, text] = [columns[at], shown[at]];
    if (text === undefined || name === roles.id) return value;
    return roles.text.includes(name)
      ? [text, ...otherForms(value, text)].join("\n")
      : name === roles.title
        ? text
        : value;
  });
}

export class SheetReader {
  private readonly sheets: Sheet[];
  private readonly tables: (Table | string)[];
  private count = 0;

  constructor(
    private readonly workbook: Workbook,
    private readonly input: Input,
  ) {
    this.sheets = workbook.sheets.filter(({ rows }) => rows.length > 0);
    this.tables = this.sheets.map((sheet) => tableIn(sheet, input));
  }

  get hasTables(): boolean {
    return this.tables.some((table) => typeof table !== "string");
  }

  /** For a workbook without tables. */
  whole(): Extract {
    const { label, options, tentative, note } = this.input;
    const [cause] = this.tables;
    if (!tentative && cause !== undefined) {
      if (options.textField !== undefined) throw new ForewordError("BAD_INPUT", `${label}: ${cause}.`);
      note(`${label} is indexed as one document, because ${cause}.`);
    }
    return this.workbook.whole();
  }

  *entries(): Generator<Entry[]> {
    const described = new Set<Sheet>();
    for (const [at, sheet] of this.sheets.entries()) {
      const table = this.tables[at];
      const rest = typeof table === "string" ? sheet.rows : sheet.rows.slice(0, Math.max(0, table.skip - 1));
      if (typeof table !== "string") yield* this.rowsOf(sheet, table);
      if (rest.length === 0) continue;
      described.add(sheet);
      yield [this.restOf(sheet, rest)];
    }
    // These come last, so that adding a note does not change the numbers of any records.
    for (const sheet of this.workbook.sheets.filter((sheet) => hasContent(sheet) && !described.has(sheet))) {
      // In a folder, a sheet's name gets a document. A named file gives only records, and the first row carries the name.
      const isNameLost = this.input.tentative && isChosenName(sheet.name) && !this.input.id.includes(sheet.name);
      if (isNameLost || sheet.asides.some(Boolean)) yield [this.restOf(sheet, [])];
    }
  }

  /** What a sheet shows besides its table. */
  private restOf(sheet: Sheet, rows: SheetRow[]): Entry {
    const text = joinParagraphs([textOfRows(rows), ...new Set(sheet.asides)]);
    return { line: rows[0]?.line ?? 1, document: this.inSheet({ id: this.nextId(), title: sheet.name, text }, sheet) };
  }

  private *rowsOf(sheet: Sheet, table: Table): Generator<Entry[]> {
    const { skip, columns, roles } = table;
    const { id, label, options, note } = this.input;
    if (roles.id === undefined && options.idField !== NUMBERED && this.count === 0) {
      note(`${label} has no id field, so its records are numbered from ${id}#1; --id-field chooses one.`);
    }
    const carriesName = !this.input.tentative && isChosenName(sheet.name);
    for (let from = skip; from < sheet.rows.length; from += BATCH_ROWS) {
      yield sheet.rows.slice(from, from + BATCH_ROWS).map((row) => {
        const { line } = row;
        const fields = fieldsOf(cellsOf(row, table), columns, roles);
        const numbered = this.nextId();
        // A row of totals has no id, and is no reason to stop.
        const document = recordToDocument(fields, roles, String(fields[roles.id ?? ""] || numbered));
        if (typeof document === "string") return { line, problem: document };
        const structure = carriesName && row === sheet.rows[skip] ? { sheet: sheet.name } : undefined;
        return { line, document: this.inSheet(document, sheet), structure };
      });
    }
  }

  private nextId(): string {
    return `${this.input.id}#${++this.count}`;
  }

  private inSheet(document: Document, { name }: Sheet): Document {
    return this.sheets.length > 1 ? { ...document, meta: { sheet: name, ...document.meta } } : document;
  }
}
