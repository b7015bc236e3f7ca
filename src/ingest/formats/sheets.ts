// A spreadsheet as documents. A sheet that has a column for the text is a table, as in CSV; any other is plain text.
import type { Document } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { NUMBERED } from "../common/options.js";
import { joinParagraphs } from "../extract/extract.js";
import type { Sheet, Workbook } from "../extract/workbook.js";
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

function textOf(rows: Sheet["rows"]): string {
  return rows.map(({ cells }) => cells.join("\t")).join("\n");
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
  whole(): { title?: string; text: string } {
    const { label, options, tentative, note } = this.input;
    const [cause] = this.tables;
    if (!tentative && cause !== undefined) {
      if (options.textField !== undefined) throw new ForewordError("BAD_INPUT", `${label}: ${cause}.`);
      note(`${label} is indexed as one document, because ${cause}.`);
    }
    const parts = this.sheets.flatMap(({ name, rows }) => [this.sheets.length > 1 ? name : "", textOf(rows)]);
    return { title: this.workbook.title, text: joinParagraphs(parts) };
  }

  *entries(): Generator<Entry[]> {
    for (const [at, sheet] of this.sheets.entries()) {
      const table = this.tables[at];
      const rest = typeof table === "string" ? sheet.rows : sheet.rows.slice(0, Math.max(0, table.skip - 1));
      if (typeof table !== "string") yield* this.rowsOf(sheet, table);
      if (rest.length === 0) continue;
      const document = { id: this.nextId(), title: sheet.name, text: textOf(rest) };
      yield [{ line: rest[0].line, document: this.inSheet(document, sheet) }];
    }
  }

  private *rowsOf(sheet: Sheet, { skip, columns, roles }: Table): Generator<Entry[]> {
    const { id, label, options, note } = this.input;
    if (roles.id === undefined && options.idField !== NUMBERED && this.count === 0) {
      note(`${label} has no id field, so its records are numbered from ${id}#1; --id-field chooses one.`);
    }
    for (let from = skip; from < sheet.rows.length; from += BATCH_ROWS) {
      yield sheet.rows.slice(from, from + BATCH_ROWS).map(({ line, cells }) => {
        const fields = fieldsOf(cells, columns, roles);
        const numbered = this.nextId();
        // A row of totals has no id, and is no reason to stop.
        const document = recordToDocument(fields, roles, String(fields[roles.id ?? ""] || numbered));
        return typeof document === "string"
          ? { line, problem: document }
          : { line, document: this.inSheet(document, sheet) };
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
