// Excel's number formats.
import { format, getFormatDateInfo, isDateFormat, isPercentFormat } from "numfmt";
import { type Cell, numberText } from "./workbook.js";

const [DATE, DATE_AND_TIME, TIME] = ["yyyy-mm-dd", 'yyyy-mm-dd"T"hh:mm:ss', "hh:mm:ss"];
/**
 * The formats that a file names only by their ids, as [ids, pattern, the pattern of the value if that differs]. Where
 * the reader's country decides what is shown, dates are ISO dates and amounts have no currency.
 */
const BUILT_IN: [number[], string, string?][] = [
  [[1], "0"],
  [[2], "0.00"],
  [[3, 5, 6, 37, 38, 41, 42], "#,##0"],
  [[4, 7, 8, 39, 40, 43, 44], "#,##0.00"],
  [[9], "0%"],
  [[10], "0.00%"],
  [[11], "0.00E+00"],
  [[12], "# ?/?"],
  [[13], "# ??/??"],
  [[14, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58], DATE],
  [[15], "d-mmm-yy"],
  [[16], "d-mmm"],
  [[17], "mmm-yy"],
  [[18], "h:mm AM/PM", TIME],
  [[19], "h:mm:ss AM/PM", TIME],
  [[20], "h:mm", TIME],
  [[21, 32, 33], "h:mm:ss", TIME],
  [[22], DATE_AND_TIME],
  [[45, 47], "mm:ss", "[h]:mm:ss"],
  [[46], "[h]:mm:ss"],
  [[48], "##0.0E+0"],
];
/** Old Macintosh workbooks count days from 1904, not from 1900. */
const DAYS_TO_1904 = 1462;

export type NumberStyle = (stored: string) => Cell;

function plain(stored: string): Cell {
  const value = numberText(stored);
  return { value, shown: value };
}

/** The file's own `pattern` comes before the built-in one of that `id`. */
export function numberStyle(given: { id?: number; pattern?: string; is1904?: boolean }): NumberStyle {
  const builtIn = given.pattern === undefined ? BUILT_IN.find(([ids]) => ids.includes(given.id ?? 0)) : undefined;
  const pattern = given.pattern ?? builtIn?.[1];
  if (pattern === undefined || /^(general|@)$/i.test(pattern)) return plain;
  try {
    const type = isDateFormat(pattern) ? getFormatDateInfo(pattern).type : undefined;
    const isDate = type !== undefined && type !== "time";
    const keepsItsForm = type === "time" || isPercentFormat(pattern) || /^00/.test(pattern);
    const ofValue = isDate ? (type === "date" ? DATE : DATE_AND_TIME) : keepsItsForm && (builtIn?.[2] ?? pattern);
    const offset = isDate && given.is1904 ? DAYS_TO_1904 : 0;
    return (stored) => {
      const as = (chosen: string) => format(chosen, Number(stored) + offset, { nbsp: false, throws: false });
      const value = ofValue ? as(ofValue) : numberText(stored);
      return { value, shown: (Number.isFinite(Number(stored)) && as(pattern).trim()) || value };
    };
  } catch {
    // A pattern that cannot be parsed.
    return plain;
  }
}
