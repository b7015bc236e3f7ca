// What the first bytes of a file say: a byte-order mark, UTF-16 without one, a declared encoding, or no text at all.
import { isUtf8 } from "node:buffer";
import { UTF8 } from "./codecs.js";
import { wholeSequences } from "./utf8.js";

/** UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
export const BYTE_ORDER_MARKS = new Map([
  [UTF8, Buffer.from("efbbbf", "hex")],
  ["utf-32le", Buffer.from("fffe0000", "hex")],
  ["utf-32be", Buffer.from("0000feff", "hex")],
  ["utf-16le", Buffer.from("fffe", "hex")],
  ["utf-16be", Buffer.from("feff", "hex")],
]);

/** Enough to judge by, and little enough to cost nothing in a folder of many files. */
const SNIFF_BYTES = 8192;

// All C0 controls but those that text uses: bell to carriage return, the DOS end-of-file mark and escape.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being counted
const CONTROLS = /[^\u0007-\r\u001a\u001b\x20-\uffff]/g;

// The blocks that running text is written in. They leave out a third of all 16-bit values.
const USUAL_UNITS =
  /[\t\n\f\r\x20-\x7e\xa0-\u06ff\u0900-\u0eff\u1e00-\u27bf\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\ufe10-\ufe1f\ufe30-\uffef]|[\ud83c-\ud87f][\udc00-\udfff]/g;

export function markedEncoding(head: Buffer): string | undefined {
  for (const [encoding, mark] of BYTE_ORDER_MARKS) if (mark.equals(head.subarray(0, mark.length))) return encoding;
  return undefined;
}

function share(text: string, pattern: RegExp): number {
  return text === "" ? 0 : 1 - text.replace(pattern, "").length / text.length;
}

/** The byte order, if `head` is UTF-16 without a mark. */
export function unmarkedUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, Math.min(head.length, SNIFF_BYTES) & ~1);
  // Spaces, line ends, most alphabets and CJK full stops all have a control byte as one half.
  const controls = share(sample.toString("latin1"), CONTROLS);
  // Pairs of ASCII letters read as Chinese, so text with the odd NUL must be ruled out first.
  if (controls === 0 || (controls < 0.2 && isUtf8(wholeSequences(sample)))) return undefined;
  const readings = [
    { encoding: "utf-16le", text: sample.toString("utf16le") },
    { encoding: "utf-16be", text: Buffer.from(sample).swap16().toString("utf16le") },
  ];
  return readings
    .filter(({ text }) => share(text, USUAL_UNITS) >= 0.97)
    .map(({ encoding, text }) => ({ encoding, evidence: share(text, /[\n\r -~\u0370-\u06ff、。，]/g) }))
    .filter(({ evidence }) => evidence >= 0.02)
    .sort((a, b) => b.evidence - a.evidence)[0]?.encoding;
}

/** `head` is the start of a file as text, or its bytes as Latin-1. A file named as text may hold a few NULs. */
export function looksBinary(head: string, namedAsText: boolean): boolean {
  const sample = head.slice(0, SNIFF_BYTES);
  if (sample.startsWith("%PDF-")) return true;
  if (!namedAsText && sample.includes("\0")) return true;
  // Compressed data has 9% of control bytes, and most other binary data more.
  const controls = share(sample, CONTROLS);
  return controls > 0.05 && controls * sample.length > 2.5;
}

const XML_DECLARATION = /^<\?xml\s[^>]{0,100}?encoding\s*=\s*["']([\w.:-]+)/;
const SOURCE_DECLARATION = /^(?:#!.*\r?\n)?[#%;/].{0,100}?coding[:=][ \t]*([\w.-]+)/;
/** Comments and other tags are matched too, so that a meta tag inside them is passed over. */
const MARKUP = /<!--.*?(?:-->|$)|<([a-z]+)((?:[^<>"']|"[^"]*"|'[^']*')*)>/gis;
const ATTRIBUTE = /([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;

/** Where iconv-lite and the Encoding Standard differ in a name, or in what it covers. */
const ICONV_NAMES = new Map([
  ["gbk", "gb18030"],
  ["iso-8859-8-i", "iso-8859-8"],
  ["x-mac-cyrillic", "maccyrillic"],
]);

/** What browsers take a label for, which pages count on: iso-8859-1 is Windows-1252, and iso-8859-9 is 1254. */
function standardName(label: string): string {
  try {
    const { encoding } = new TextDecoder(label);
    return ICONV_NAMES.get(encoding) ?? encoding;
  } catch {
    return /^(x-user-defined|latin-1)$/i.test(label) ? "windows-1252" : label;
  }
}

function metaCharset(start: string): string | undefined {
  for (const [, tag, rest] of start.matchAll(MARKUP)) {
    if (tag?.toLowerCase() !== "meta") continue;
    const pairs = Array.from(rest.toLowerCase().matchAll(ATTRIBUTE), ([, name, ...value]) => [name, value.join("")]);
    const { charset, content = "", "http-equiv": header } = Object.fromEntries(pairs.reverse());
    const claim = charset ?? (header === "content-type" ? /charset\s*=(.*)/s.exec(content)?.[1] : undefined);
    const label = /[\w.:-]+/.exec(claim ?? "")?.[0];
    if (label !== undefined) return label;
  }
  return undefined;
}

/** The encoding that an HTML, XML or source file claims to have. */
export function declaredEncoding(head: Buffer): string | undefined {
  const start = head.toString("latin1", 0, SNIFF_BYTES);
  const inPage = XML_DECLARATION.exec(start)?.[1] ?? metaCharset(start);
  if (inPage !== undefined) return standardName(inPage);
  // A source file that claims to be ASCII, and is not, has said nothing.
  const inSource = SOURCE_DECLARATION.exec(start)?.[1];
  return inSource === undefined || /ascii/i.test(inSource) ? undefined : standardName(inSource);
}
