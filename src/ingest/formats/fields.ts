// Which of a record's fields are its id, title and text.
import type { FieldSet } from "../../base/fields.js";
import { type FieldOptions, NUMBERED } from "../common/options.js";

// Names are compared in lower case, without spaces, hyphens or underscores. Earlier ids and titles win.
const ID_NAMES = ["id", "docid", "documentid", "docno", "pid", "uid", "uuid", "guid", "identifier"];
const TITLE_NAMES = ["title", "headline", "heading", "subject"];

/** Groups of names for the text, the likeliest first. Two fields from one group leave the choice unclear. */
const DOCUMENT_TEXT_NAMES = [["text"], ["body", "content", "contents", "fulltext", "pagecontent"], ["abstract"]];
/** These also occur in data that nobody would call documents, so they count only in a file named as an input. */
const OTHER_TEXT_NAMES = [
  ["passage", "paragraph", "article", "document", "description", "summary", "message", "review", "comment", "notes"],
];

export interface RoleOptions extends FieldOptions {
  /** The fields that the index searches. A record that has one of them needs no text. */
  searched?: FieldSet;
}

export interface Roles {
  id?: string;
  title?: string;
  text: string[];
  others: string[];
  /** Those of the id, title and text that the index searches under their own names, so they are metadata too. */
  repeated: string[];
}

function plain(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

/** The field that a user or a convention means by `name`: the very name if it is there, else one spelled alike. */
export function findField(keys: string[], name: string): string | undefined {
  return keys.includes(name) ? name : keys.find((key) => plain(key) === plain(name));
}

function findFirst(keys: string[], names: string[]): string | undefined {
  for (const name of names) {
    const key = findField(keys, name);
    if (key !== undefined) return key;
  }
  return undefined;
}

export function findId(keys: string[], { idField }: FieldOptions): string | undefined {
  return findFirst(keys, idField === undefined ? ID_NAMES : [idField]);
}

export function listFields(keys: string[]): string {
  const shown = keys.slice(0, 30).map((key) => JSON.stringify(key.slice(0, 40)));
  return keys.length === 0
    ? "it has no fields"
    : `the fields are ${shown.join(", ")}${keys.length > 30 ? " and more" : ""}`;
}

function missingField(name: string, keys: string[]): string {
  return `there is no field ${JSON.stringify(name)}; ${listFields(keys)}`;
}

/** A clause, if the user named an id or title field that is not there. */
export function missingOption(keys: string[], { idField, titleField }: FieldOptions): string | undefined {
  const absent = [idField, titleField].find((name) => name && name !== NUMBERED && !findField(keys, name));
  return absent === undefined ? undefined : missingField(absent, keys);
}

/** Whether the index searches a key of the metadata, or something inside it. */
export function isSearched(key: string, searched: FieldSet | undefined): boolean {
  const inside = `${key.toLowerCase()}.`;
  if ((searched?.namedAt(key) ?? searched?.unnamedAt(key)) !== undefined) return true;
  return searched?.names.some((name) => name.toLowerCase().startsWith(inside)) ?? false;
}

/** The roles, or a clause that says why the text cannot be found. `cautious` accepts only the names that documents use. */
export function chooseRoles(keys: string[], options: RoleOptions, cautious: boolean): Roles | string {
  const id = findId(keys, options);
  let title = findFirst(keys, options.titleField === undefined ? TITLE_NAMES : [options.titleField]);
  const text: string[] = [];
  for (const name of options.textField ?? []) {
    const key = findField(keys, name);
    if (key === undefined) return missingField(name, keys);
    text.push(key);
  }
  if (text.length === 0) {
    const free = keys.filter((key) => key !== id && key !== title);
    const matches = (groups: string[][]) =>
      groups.map((names) => names.flatMap((name) => findField(free, name) ?? [])).find((found) => found.length > 0);
    const usual = matches(DOCUMENT_TEXT_NAMES);
    const found = usual ?? (cautious ? undefined : matches(OTHER_TEXT_NAMES));
    if (found?.length === 1) text.push(found[0]);
    else if (!keys.some((key) => isSearched(key, options.searched))) {
      const trouble = found ? "more than one field could be the text" : "no field is clearly the text";
      return `${trouble}; ${listFields(keys)} (choose with --text-field)`;
    }
    // A thing with a description is known by its name, whereas the name beside a text is often its author's.
    if (usual === undefined && options.titleField === undefined) title ??= findField(free, "name");
  }
  if (options.titleField === undefined && title !== undefined && text.includes(title)) title = undefined;
  const others = keys.filter((key) => key !== id && key !== title && !text.includes(key));
  const repeated = keys.filter((key) => !others.includes(key) && options.searched?.namedAt(key) !== undefined);
  return { id, title, text, others, repeated };
}
