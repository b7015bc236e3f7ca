// The options of `addFiles` come from JavaScript too, so their types are checked.
import { ForewordError } from "../base/errors.js";
import { isSafeUrl } from "../base/links.js";
import { type AddFilesOptions, FORMATS, SPLITS } from "./common/options.js";
import { requireEncoding } from "./encoding/codecs.js";

function refuse(rule: string): never {
  throw new ForewordError("BAD_OPTION", `${rule}.`);
}

function stringList(name: string, value: unknown): string[] | undefined {
  const list = typeof value === "string" ? [value] : value;
  if (list === undefined || (Array.isArray(list) && list.every((item) => typeof item === "string"))) {
    return list?.length ? [...list] : undefined;
  }
  return refuse(`${name} takes a list of strings`);
}

/** With a slash at its end, so that a file's path can follow. */
function folderUrl(given: string): string {
  const isAbsolute = /^[a-z]+:/i.test(given);
  if (!isSafeUrl(given) || /[?#]/.test(given) || (isAbsolute && !(URL.canParse(given) && given.includes("://")))) {
    refuse("--base-url takes the address of a folder, such as https://example.org/docs/ or /docs/, without ? or #");
  }
  const url = given.trimEnd().replaceAll(" ", "%20");
  return url === "" || url.endsWith("/") ? url : `${url}/`;
}

/** Returns a copy, in which the encoding has its usual name and a lone string has become a list. */
export async function checkOptions(paths: string[], given: AddFilesOptions): Promise<AddFilesOptions> {
  const options = {
    ...given,
    include: stringList("include", given.include),
    exclude: stringList("exclude", given.exclude),
    textField: stringList("textField", given.textField),
  };
  const { format, split, name, encoding, onProgress } = options;
  if (!paths.every((path) => typeof path === "string")) refuse("A path must be a string");
  for (const key of ["name", "encoding", "idField", "titleField", "baseUrl"] as const) {
    if (options[key] !== undefined && typeof options[key] !== "string") refuse(`${key} must be a string`);
  }
  if (format !== undefined && !FORMATS.includes(format)) refuse(`format must be one of ${FORMATS.join(", ")}`);
  if (split !== undefined && !SPLITS.includes(split)) refuse(`split must be ${SPLITS.join(" or ")}`);
  if (onProgress !== undefined && typeof onProgress !== "function") refuse("onProgress must be a function");
  if (name !== undefined && paths.length > 1) refuse("--name names one input; index the others separately");
  if (name?.split("/").some((part) => /^\.{0,2}$/.test(part)))
    refuse("--name takes a name such as docs or archive/2020");
  if (options.baseUrl !== undefined) options.baseUrl = folderUrl(options.baseUrl);
  return { ...options, encoding: encoding === undefined ? undefined : await requireEncoding(encoding) };
}
