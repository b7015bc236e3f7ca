const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Raised letters that belong to their word, by what stands before them: 1st and 2ème, 3ª, XIXe, Mme and McKay. */
const ENDINGS = [
  [/\d[snrt]?$/, /^([snrtdh]|st|nd|rd|th|i?[eè]\p{L}{0,3}|res?|de)(?!\p{L})/iu],
  [/(^|[^.,\d])\d+$/, /^[ao]s?(?!\p{L})/u],
  [/\b[IVXL]+$/, /^(er?|ème|re)(?!\p{L})/u],
  [/(^|\P{L})[A-Zn]$/u, /^(me|lle|gr|r|o|c|te?|ie)s?(?!\p{L})/u],
];

/**
 * Superscript text as it is stored, given the last few characters before it. The mark of a footnote must not join a
 * word, or nobody would find "census" in census³. So digits become raised digits, and letters get a space on each side.
 */
export function raised(text: string, before = ""): string {
  if (!/\p{L}/u.test(text)) return text.replace(/\d/g, (digit) => RAISED_DIGITS[Number(digit)]);
  return ENDINGS.some(([word, ending]) => word.test(before) && ending.test(text)) ? text : ` ${text} `;
}
