const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Superscript text. Plain digits would join the word before them, and then nobody would find "census" in census³. */
export function raised(text: string): string {
  return /\p{L}/u.test(text) ? text : text.replace(/\d/g, (digit) => RAISED_DIGITS[Number(digit)]);
}
