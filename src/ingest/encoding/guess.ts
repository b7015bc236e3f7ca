// Guesses the encoding of text that is not UTF-8.
//
// chardet counts frequent letter groups, which takes a paragraph or more; on a note of two lines it is often wrong.
// So each candidate is also charged the bits that its reading would cost a writer of its languages, and chardet's
// confidence is a discount on that. The constants are rough code lengths in bits.
import { analyse } from "chardet";
import iconv from "iconv-lite";
import { CODE_PAGES, type CodePage, DOUBLE_BYTE_CODES, type DoubleByteCode } from "./alphabets.js";

const PUNCTUATION_BITS = 6;
const SYMBOL_BITS = 9;
const BORROWED_BITS = 10;
const EVERYDAY_BITS = 11.5;
const FOREIGN_BITS = 13;
const RARE_PAIR_BITS = 22;
const IMPOSSIBLE_BITS = 30;
const ODD_NEIGHBOUR_BITS = 6;
/** What chardet's full confidence is worth, for each byte beyond ASCII. */
const CONFIDENCE_BITS = 1.5;

const PUNCTUATION = /[’‘“”„«»–—…\xa0€£°©¿¡·•،]/;
const SYMBOL = /[®™§±×÷µ²³½¼¾¥¢´№‚‹›؟؛\xad]/;
const WIDE_PUNCTUATION = /[\u3000-\u3011・，．：；！？（）“”‘’…—]/;
const IMPOSSIBLE = /[\p{Cc}\p{Co}\ufffd]/u;
const LETTER = /[\p{L}\p{M}]/u;
const ASCII_LETTER = /[A-Za-z]/;

/** chardet's names for encodings that agree with one of ours on nearly all letters. */
const RELATIVES: Record<string, string[]> = {
  "iso-8859-1": ["windows-1252", "iso-8859-15"],
  "windows-1252": ["iso-8859-15"],
  "iso-8859-2": ["windows-1250"],
  "iso-8859-7": ["windows-1253"],
  "windows-1253": ["iso-8859-7"],
  "iso-8859-8": ["windows-1255"],
  "iso-8859-9": ["windows-1254"],
  "koi8-r": ["koi8-u"],
};

/** The stretches of `bytes` that are not ASCII, with a little around them. */
function evidenceIn(bytes: Buffer, margin: number, length: number): Buffer {
  const text = bytes.toString("latin1");
  const stretch = new RegExp(
    `[^\\x80-\\xff]{0,${margin}}(?:[\\x80-\\xff][^\\x80-\\xff]{0,${margin}}){1,${length}}`,
    "g",
  );
  let evidence = "";
  for (const [found] of text.matchAll(stretch)) {
    evidence += `${found} `;
    if (evidence.length >= length) break;
  }
  return Buffer.from(evidence.slice(0, length), "latin1");
}

/** `neighbours` has the letters of all the code page's languages, which turn up in names. */
function characterBits(character: string, alphabet: string, neighbours: string): number {
  const rank = Math.max(alphabet.indexOf(character), alphabet.indexOf(character.toLowerCase()));
  if (rank >= 0) return Math.log2((rank + 3) * Math.log(1 + alphabet.length / 2.5));
  if (neighbours.includes(character.toLowerCase())) return BORROWED_BITS;
  if (PUNCTUATION.test(character)) return PUNCTUATION_BITS;
  if (SYMBOL.test(character)) return SYMBOL_BITS;
  return IMPOSSIBLE.test(character) ? IMPOSSIBLE_BITS : FOREIGN_BITS;
}

/** Charges what no language does: capitals inside words, scripts mixed in a word, words made only of accents. */
function neighbourBits(before: string, character: string, after: string): number {
  if (character === "’") return !LETTER.test(before) && LETTER.test(after) ? ODD_NEIGHBOUR_BITS : 0;
  if (!LETTER.test(character)) {
    return LETTER.test(before) && LETTER.test(after) && !/[´–—…·\xa0\xad]/.test(character) ? ODD_NEIGHBOUR_BITS : 0;
  }
  let bits = 0;
  if (/\p{Lu}/u.test(character)) bits += /\p{Ll}/u.test(before) ? ODD_NEIGHBOUR_BITS : 1.5;
  if (/[ςםןךףץة]/.test(character) && LETTER.test(after)) bits += ODD_NEIGHBOUR_BITS;
  const touchesAscii = ASCII_LETTER.test(before) || ASCII_LETTER.test(after);
  const isAlone = !LETTER.test(before) && !LETTER.test(after);
  // Latin accents sit among ASCII letters or alone or doubled ("è", "ää"); other alphabets keep their own company.
  const isLatin = character < "\u0370";
  if (isLatin && (before === character || after === character)) return bits;
  return isLatin === (touchesAscii || isAlone) ? bits : bits + ODD_NEIGHBOUR_BITS;
}

function codePageBits(evidence: Buffer, { name, alphabets }: CodePage): number {
  const text = iconv.decode(evidence, name);
  const counts = new Map<string, number>();
  let context = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] < "\x80") continue;
    counts.set(text[at], (counts.get(text[at]) ?? 0) + 1);
    context += neighbourBits(text[at - 1] ?? " ", text[at], text[at + 1] ?? " ");
  }
  const neighbours = alphabets.join("");
  const bitsIn = (alphabet: string) =>
    [...counts].reduce((sum, [character, count]) => sum + count * characterBits(character, alphabet, neighbours), 0);
  return context + Math.min(...alphabets.map(bitsIn));
}

/** Chinese read as Korean gives real syllables, but too many with a doubled onset, a glide or a rare ending. */
function hangulBits(character: string): number | undefined {
  const letters = character.normalize("NFD");
  if (!/\p{sc=Hangul}/u.test(letters)) return undefined;
  const rare = letters.match(
    /[^\u1100\u1102\u1103\u1105-\u1107\u1109\u110b\u110c\u110e-\u1112\u1161\u1162\u1165-\u1167\u1169\u116e\u1173\u1175\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]/g,
  );
  return 10 + 3.5 * (rare?.length ?? 0);
}

function doubleByteBits(evidence: Buffer, { name, frequent, everyday }: DoubleByteCode): number {
  const text = iconv.decode(evidence, name);
  const known = new Map<string, number>();
  const bitsOf = (character: string) => {
    if (IMPOSSIBLE.test(character)) return IMPOSSIBLE_BITS;
    if (frequent.test(character) || WIDE_PUNCTUATION.test(character)) return PUNCTUATION_BITS;
    const bytes = iconv.encode(character, name);
    if (bytes.length === 1) return SYMBOL_BITS;
    const code = bytes.readUInt16BE();
    // The extensions of the EUC codes put rare characters under the same first bytes, with a low second byte.
    const extension = everyday[0] === 0xb0a1 && bytes[1] < 0xa1;
    if (code >= everyday[0] && code <= everyday[1] && !extension) return hangulBits(character) ?? EVERYDAY_BITS;
    return /[\p{sc=Han}\p{sc=Hangul}]/u.test(character) ? RARE_PAIR_BITS : FOREIGN_BITS;
  };
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] < "\x80") continue;
    if (!known.has(text[at])) known.set(text[at], bitsOf(text[at]));
    bits += known.get(text[at]) as number;
    if (ASCII_LETTER.test(text[at - 1] ?? "")) bits += ODD_NEIGHBOUR_BITS / 2;
    if (ASCII_LETTER.test(text[at + 1] ?? "")) bits += ODD_NEIGHBOUR_BITS / 2;
  }
  return bits;
}

export function guessEncoding(sample: Buffer): string {
  const evidence = evidenceIn(sample, 2, 2048);
  const weight = evidence.reduce((count, byte) => count + (byte >> 7), 0) * CONFIDENCE_BITS;
  const confidence = new Map<string, number>();
  for (const match of analyse(evidenceIn(sample, 40, 8192)).reverse()) {
    const name = match.name.toLowerCase();
    for (const ours of [name, ...(RELATIVES[name] ?? [])]) confidence.set(ours, match.confidence / 100);
  }
  return [
    ...CODE_PAGES.map((page) => ({ name: page.name, bits: page.rarity + codePageBits(evidence, page) })),
    ...DOUBLE_BYTE_CODES.map((code) => ({ name: code.name, bits: code.rarity + doubleByteBits(evidence, code) })),
  ]
    .map(({ name, bits }) => ({ name, bits: bits - weight * (confidence.get(name) ?? 0) }))
    .reduce((best, candidate) => (candidate.bits < best.bits ? candidate : best)).name;
}
