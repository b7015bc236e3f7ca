// Rows of JSON or of a table, as documents.
import type { Document, Metadata } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { asId } from "../../base/new-document.js";
import { NUMBERED } from "../common/options.js";
import { chooseRoles, findId, listFields, missingOption, type Roles } from "./fields.js";
import { isObject } from "./json.js";
import { type Batches, type Entry, type Input, NotDocuments, type Row } from "./reader.js";

type Fields = Record<string, unknown>;

/** What holds for a whole file is judged from this many rows, or from one if rows are long enough to fill these chunks. */
const SAMPLE_ROWS = 100;
const SAMPLE_BATCHES = 64;

function asText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  return Array.isArray(value) && value.every((item) => typeof item === "string") ? value.join("\n") : undefined;
}

function metadataOf(fields: Fields, others: string[]): Metadata | undefined {
  if (others.length === 0) return undefined;
  // `export` nests the metadata under "meta", and BEIR under "metadata", which is often empty.
  const only = others.length === 1 ? fields[others[0]] : undefined;
  if (others[0] === "meta" && isObject(only)) return only as Metadata;
  if (others[0] === "metadata" && isObject(only)) return Object.keys(only).length > 0 ? (only as Metadata) : undefined;
  const filled = others.filter((key) => fields[key] !== undefined);
  return filled.length > 0 ? (Object.fromEntries(filled.map((key) => [key, fields[key]])) as Metadata) : undefined;
}

/** The document, or a clause that says what is wrong. */
export function recordToDocument(fields: Fields, roles: Roles, id: string): Document | string {
  let text = "";
  for (const key of roles.text) {
    // Of several chosen fields, some may well be empty.
    const part = asText(roles.text.length > 1 ? (fields[key] ?? "") : fields[key]);
    if (part === undefined) return `the field ${JSON.stringify(key)} is ${fields[key] === null ? "null" : "not text"}`;
    text = text === "" || part === "" ? text + part : `${text}\n\n${part}`;
  }
  const document: Document = { id, text };
  const title = roles.title === undefined ? undefined : fields[roles.title];
  if (title !== undefined && title !== null) {
    document.title = typeof title === "number" ? String(title) : asText(title);
    if (document.title === undefined) return `the field ${JSON.stringify(roles.title)} is not text`;
  }
  const meta = metadataOf(fields, roles.others);
  if (meta !== undefined) document.meta = meta;
  if (roles.repeated.length > 0) document.meta = { ...metadataOf(fields, roles.repeated), ...meta };
  return document;
}

/** Returns a function from row to entry. Without `hasIds`, documents are numbered `file#1`, `file#2` and so on. */
function converter(input: Input, hasIds: boolean): (row: Row) => Entry {
  let count = 0;
  let keys: string[] = [];
  let roles = chooseRoles(keys, input.options, input.tentative);
  return (row) => {
    count++;
    if ("problem" in row) return row;
    const { line, fields } = row;
    const own = Object.keys(fields);
    if (own.length !== keys.length || own.some((key, at) => key !== keys[at])) {
      keys = own;
      roles = chooseRoles(keys, input.options, input.tentative);
    }
    if (typeof roles === "string") return { line, problem: roles };
    const id = roles.id === undefined ? (hasIds ? undefined : `${input.id}#${count}`) : asId(fields[roles.id]);
    if (id === undefined) {
      const problem =
        roles.id === undefined ? `the record has no id; ${listFields(keys)}` : "the id is empty or not text";
      return { line, problem };
    }
    const document = recordToDocument(fields, roles, id);
    return typeof document === "string" ? { line, problem: document } : { line, document };
  };
}

/** APIs wrap their records, as in {"total": 2, "items": [...]}. */
function unwrap(sample: Row[], input: Input): Row[] {
  const [row] = sample;
  if (input.tentative || sample.length !== 1 || "problem" in row) return sample;
  const options = { ...input.options, searched: undefined };
  const holdsText = (fields: Fields) => typeof chooseRoles(Object.keys(fields), options, false) !== "string";
  const lists = Object.entries(row.fields).filter(
    (field): field is [string, Fields[]] => Array.isArray(field[1]) && field[1].length > 0 && field[1].every(isObject),
  );
  if (lists.length !== 1 || (holdsText(row.fields) && !holdsText(lists[0][1][0]))) return sample;
  if (typeof chooseRoles(Object.keys(row.fields), options, true) !== "string") return sample;
  input.note(`${input.label}: read the records under ${JSON.stringify(lists[0][0])}.`);
  return lists[0][1].map((fields) => ({ line: row.line, fields }));
}

/** Throws if the file as a whole is not documents, which --skip-bad must not turn into an empty success. */
function judge(sample: Row[], input: Input): (row: Row) => Entry {
  const { options, label, tentative } = input;
  const rows = sample.slice(0, SAMPLE_ROWS).filter((row) => "fields" in row);
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row.fields)))];
  const hasIds = findId(keys, options) !== undefined;
  const choices = rows.map((row) => chooseRoles(Object.keys(row.fields), options, tentative));
  if (tentative) {
    const usable = rows.filter((row, at) => {
      const roles = choices[at];
      return typeof roles !== "string" && typeof recordToDocument(row.fields, roles, "") !== "string";
    });
    const isLoneObject = sample.length === 1 && !hasIds;
    if (usable.length === 0 || usable.length < rows.length / 2 || isLoneObject) throw new NotDocuments();
  } else if (rows.length > 0) {
    const unclear = choices.every((choice) => typeof choice === "string") ? choices[0] : undefined;
    const problem = missingOption(keys, options) ?? unclear;
    if (problem !== undefined) throw new ForewordError("BAD_INPUT", `${label}, line ${rows[0].line}: ${problem}.`);
  }
  if (rows.length > 0 && !hasIds && options.idField !== NUMBERED) {
    input.note(`${label} has no id field, so its records are numbered from ${input.id}#1; --id-field chooses one.`);
  }
  return converter(input, hasIds);
}

export async function* readRecords(batches: Batches<Row>, input: Input): Batches<Entry> {
  let sample: Row[] = [];
  for (let taken = 0; sample.length < (taken < SAMPLE_BATCHES ? SAMPLE_ROWS : 2); taken++) {
    const next = await batches.next();
    if (next.done) break;
    sample = sample.concat(next.value);
  }
  sample = unwrap(sample, input);
  const convert = judge(sample, input);
  yield sample.splice(0).map(convert);
  for await (const rows of batches) yield rows.map(convert);
}
