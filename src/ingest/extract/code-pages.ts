import iconv from "iconv-lite";

const NAMES: Record<number, string> = { 1200: "utf16le", 10000: "macroman", 65001: "utf8" };

/** The encoding that Windows knows by this number, if iconv-lite has it. */
export function codePageName(page: number | undefined): string | undefined {
  const name = NAMES[page ?? 0] ?? `cp${page}`;
  return iconv.encodingExists(name) ? name : undefined;
}
