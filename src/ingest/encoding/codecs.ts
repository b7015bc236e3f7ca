// Encodings by name. UTF-8 needs no tables, so iconv-lite is loaded only for the others.
import { ForewordError } from "../../base/errors.js";

export const UTF8 = "utf-8";

export async function loadIconv() {
  return (await import("iconv-lite")).default;
}

export function isWide(encoding: string): boolean {
  return /^utf-(16|32)/.test(encoding);
}

/** One spelling for each Unicode form, because the code treats them specially. Undefined for an unknown name. */
export async function findEncoding(name: string): Promise<string | undefined> {
  const bare = name.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (/^(utf8(sig|bom)?|cp65001)$/.test(bare)) return UTF8;
  const wide = /^(?:utf(16|32)|ucs([24]))(le|be)?$/.exec(bare);
  if (wide) return `utf-${wide[1] ?? Number(wide[2]) * 8}${wide[3] ?? ""}`;
  // iconv-lite also answers to names that are not character encodings.
  if (/^(hex|base64|binary|constructor)$/.test(bare)) return undefined;
  return (await loadIconv()).encodingExists(bare) ? name.toLowerCase() : undefined;
}

export async function requireEncoding(name: string): Promise<string> {
  const encoding = await findEncoding(name);
  if (encoding !== undefined) return encoding;
  const known = "utf-8, utf-16le, windows-1252, iso-8859-2, koi8-r, shift_jis, gbk, big5 or euc-kr";
  throw new ForewordError("BAD_OPTION", `There is no encoding called ${name}; try one such as ${known}.`);
}

export async function encode(text: string, encoding: string): Promise<Buffer> {
  return encoding === UTF8 ? Buffer.from(text) : (await loadIconv()).encode(text, encoding, { addBOM: false });
}
