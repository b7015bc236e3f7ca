// Classes of characters from the project's own tables. A regular expression's \p{…} follows the running Node's version
// of Unicode, so an index that relied on it would answer differently from one Node to the next.
import { lowerBound } from "../../coding/arrays.js";
import * as tables from "./tables.js";

export function unpackTable(table: string): Int32Array {
  let sum = 0;
  return Int32Array.from(table.split(" "), (difference) => {
    sum += Number.parseInt(difference, 36);
    return sum;
  });
}

/** A set of code points. Its table is unpacked when it is first needed. */
export class CharacterClass {
  private unpacked?: Int32Array;

  constructor(private readonly table: string) {}

  private get edges(): Int32Array {
    this.unpacked ??= unpackTable(this.table);
    return this.unpacked;
  }

  has(codePoint: number): boolean {
    return (lowerBound(this.edges, codePoint + 1) & 1) === 1;
  }

  /** How far into its range a member lies. */
  offsetOf(codePoint: number): number {
    return codePoint - this.edges[lowerBound(this.edges, codePoint + 1) - 1];
  }

  /** What goes between the brackets of a class, in an expression with the flag u. */
  get pattern(): string {
    const escaped = (codePoint: number): string => `\\u{${codePoint.toString(16)}}`;
    return Array.from(this.edges, (edge, at) => (at & 1 ? `-${escaped(edge - 1)}` : escaped(edge))).join("");
  }
}

export const LETTER = new CharacterClass(tables.LETTERS);
export const NUMBER = new CharacterClass(tables.NUMBERS);
export const DIGIT = new CharacterClass(tables.DIGITS);
export const MARK = new CharacterClass(tables.MARKS);
export const UPPER = new CharacterClass(tables.UPPER);
export const LOWER = new CharacterClass(tables.LOWER);
export const UNSPACED = new CharacterClass(tables.UNSPACED);
export const PICTOGRAPH = new CharacterClass(tables.PICTOGRAPHS);
/** Signs such as ★, which a Node with tables older than Unicode 17 counts as pictographs. */
export const FORMER_PICTOGRAPH = new CharacterClass(tables.FORMER_PICTOGRAPHS);
export const IGNORABLE = new CharacterClass(tables.IGNORABLE);
export const OPTIONALLY_MARKED = new CharacterClass(tables.OPTIONALLY_MARKED);
const RECENT = new CharacterClass(tables.RECENT);

/** What people type for an apostrophe. */
export const APOSTROPHES = "'’‘ʻʼ`´′＇";

const ASCII = /^[\0-\x7f]*$/;

export function isAscii(text: string): boolean {
  return ASCII.test(text);
}

let smallLetters: Map<string, string> | undefined;

function loadSmallLetters(): Map<string, string> {
  const shifts = unpackTable(tables.CAPITAL_SHIFTS);
  const pair = (capital: number, at: number): [string, string] => [
    String.fromCodePoint(capital),
    String.fromCodePoint(capital + shifts[at]),
  ];
  return new Map(Array.from(unpackTable(tables.CAPITALS), pair));
}

/** Letter by letter: İ gives i, and Σ always σ. */
export function lowerCase(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  smallLetters ??= loadSmallLetters();
  let lower = "";
  for (const character of text) lower += smallLetters.get(character) ?? character;
  return lower;
}

let recentCharacter: RegExp | undefined;

/** Unicode never changes how a character is normalized, so Node may do it for those that every Node knows. */
export function normalize(text: string, form: "NFC" | "NFD" | "NFKC"): string {
  recentCharacter ??= new RegExp(`([${RECENT.pattern}])`, "u");
  if (!recentCharacter.test(text)) return text.normalize(form);
  return text
    .split(recentCharacter)
    .map((part, at) => (at & 1 ? part : part.normalize(form)))
    .join("");
}

export function compose(text: string): string {
  return isAscii(text) ? text : normalize(text, "NFC");
}
