// The options that the library's methods know. A misspelled one would otherwise be ignored in silence.

import { warnOnce } from "../base/warnings.js";
import type { AddFilesOptions } from "../ingest/common/options.js";
import type { FacetOptions, RemoveOptions, SearchOptions } from "../search/options/options.js";
import type { PassageOptions } from "../search/passages/passages.js";
import type { OpenOptions } from "./index-options.js";

/** The compiler keeps such a list complete. */
export type OptionNames<Options> = Record<keyof Options, true>;

export const OPEN_OPTIONS: OptionNames<OpenOptions> = {
  create: true,
  language: true,
  fields: true,
  cacheBytes: true,
  cacheShare: true,
  writeWaitMs: true,
  layout: true,
  salvage: true,
};

/** Shared by all queries, since programs pass one object to several of them. */
const QUERY_OPTIONS: OptionNames<SearchOptions & FacetOptions & PassageOptions> = {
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
  words: true,
  perDocument: true,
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
  baseUrl: true,
  reread: true,
  onFolder: true,
};

/** The known options as a plain object. Spreading the caller's would lose those that it inherits. */
export function queryOptions<Options extends object>(method: string, given: Options): Options {
  warnOfUnknown(method, given, QUERY_OPTIONS);
  const options: Record<string, unknown> = {};
  for (const name in QUERY_OPTIONS) {
    const value = Reflect.get(Object(given), name);
    if (value !== undefined) options[name] = value;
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
