// What `foreword publish` writes into foreword.json. Every file that it lists is named after its content, so this list
// is the only file that has to be fresh, and a script from a cache can never meet an index that it was not made for.

export const EDITION_FILE = "foreword.json";
export const SCRIPT_FILE = "foreword.js";
export const PAGE_FILE = "index.html";

/** Raised whenever the element and its worker change what they say to each other. */
export const PROTOCOL = 1;

export interface Edition {
  generator: "Foreword";
  protocol: number;
  /** The hash of index.html as it was written. A page that someone has changed is no longer ours to replace. */
  page?: string;
  /** The script that searches this index. */
  script: string;
  /** The index file, cut into pieces. */
  parts: { name: string; bytes: number }[];
}

/** The names of the files that a list may have. Nothing else in a folder is fetched or deleted. */
export const LISTED_NAME = /^foreword-[\da-f]{16}(\.js|-\d\.bin)$/;

/** Whether `foreword publish` wrote a file, judging by its name and those of the others in its folder. */
export function isPublishedFile(name: string, neighbours: string[]): boolean {
  const fixedNames = [EDITION_FILE, SCRIPT_FILE, PAGE_FILE];
  const isListed = (other: string): boolean => LISTED_NAME.test(other);
  if (!fixedNames.includes(name) || !neighbours.some(isListed)) return isListed(name);
  // Among other files, index.html is more likely the site's own.
  return name !== PAGE_FILE || neighbours.every((other) => fixedNames.includes(other) || isListed(other));
}

/** Undefined for anything else. */
export function parseEdition(json: string): Edition | undefined {
  try {
    const edition: Edition = JSON.parse(json);
    const names = [edition.script, ...edition.parts.map(({ name }) => name)];
    return edition.generator === "Foreword" && names.every((name) => LISTED_NAME.test(name)) ? edition : undefined;
  } catch {
    return undefined;
  }
}
