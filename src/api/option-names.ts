// The options that the library's methods know. A misspelled one would otherwise be ignored in silence.

import { warnOnce } from "../base/warnings.js";
import type { AddFilesOptions } from "../ingest/common/options.js";
import type { FacetOptions, RemoveOptions, SearchOptions } from "../search/options/options.js";
import type { OpenOptions } from "./index-options.js";

/** The compiler keeps such a list complete. */
export type OptionNames<Options> = Record<keyof Options, true>;

export const OPEN_OPTIONS: OptionNames<OpenOptions> = {
  create: true,
  language: true,
  fields: true,
  cacheBytes: true,
  writeWaitMs: true,
  layout: true,
  salvage: true,
};

/** Shared by all queries, since programs pass one object to several of them. */
const QUERY_OPTIONS: OptionNames<SearchOptions & FacetOptions> = {
  all: true,
  plain: true,
  caseSensitive: true,
  typing: true,
  typos: true,
  expand: true,
  distinct: true,
  multiSelect: true,
  ranges: true,
  boost: true,
  fileUrls: true,
  where: true,
  timeoutMs: true,
  signal: true,
  onNotice: true,
  sort: true,
  limit: true,
  offset: true,
  snippets: true,
  snippetWords: true,
  k1: true,
  b: true,
  titleWeight: true,
  ranking: true,
};

export const REMOVE_OPTIONS: OptionNames<RemoveOptions> = { where: true, onNotice: true };

export const ADD_FILES_OPTIONS: OptionNames<AddFilesOptions> = {
  idField: true,
  titleField: true,
  textField: true,
  format: true,
  encoding: true,
  split: true,
  include: true,
  exclude: true,
  hidden: true,
  ignore: true,
  name: true,
  replace: true,
  prune: true,
  skipBad: true,
  onProgress: true,
  exact: true,
  keepMenus: true,
  reread: true,
  onFolder: true,
};

const QUERY_NAMES = Object.keys(QUERY_OPTIONS);
const NO_QUERY_OPTIONS = Object.fromEntries(QUERY_NAMES.map((name) => [name, undefined]));

/**
 * The known options, in an object of one shape. V8 gives each `{ ...defaults, limit }` a shape of its own, and reading
 * an option that such an object lacks is slow, except through `Reflect.get`.
 */
export function queryOptions<Options extends object>(method: string, given: Options): Options {
  warnOfUnknown(method, given, QUERY_OPTIONS);
  const options: Record<string, unknown> = { ...NO_QUERY_OPTIONS };
  const source = Object(given);
  for (let at = 0; at < QUERY_NAMES.length; at++) {
    const value = Reflect.get(source, QUERY_NAMES[at]);
    if (value !== undefined) options[QUERY_NAMES[at]] = value;
  }
  return options as Options;
}

export function warnOfUnknown(method: string, options: unknown, known: Record<string, true>): void {
  if (typeof options !== "object" || options === null) return;
  for (const name of Object.keys(options)) {
    if (Object.hasOwn(known, name)) continue;
    const names = Object.keys(known).join(", ");
    warnOnce(
      `option ${name}`,
      `The option ${JSON.stringify(name)} of ${method} is ignored. The options are: ${names}.`,
    );
  }
}
