// Fields of Word that store no result, so that what they show has to be read from their instruction.
import { inFont } from "./symbols.js";

/** The result of a drop-down field in which nothing was chosen. */
export const NO_CHOICE = 25;

/** `reading` is a ruby reading above the text. Undefined for any other field. */
export function shownByField(instruction: string): { text: string; reading?: string } | undefined {
  const [, code, font] = /^\s*SYMBOL (\d+).*?\\f "([^"]*)"/.exec(instruction) ?? [];
  if (code !== undefined) return { text: inFont(String.fromCharCode(Number(code)), font) };
  if (!/^\s*EQ /i.test(instruction)) return undefined;
  const [, reading, text] = /\\up ?\d+\(([^()]*)\)[,;]([^()]*)\)/.exec(instruction) ?? [];
  // Any other equation, such as \f(3,4), gives its arguments.
  return text === undefined ? { text: instruction.replace(/^\s*EQ|\\[a-z]+\d*|[(),;]/gi, " ") } : { text, reading };
}
