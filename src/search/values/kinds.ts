// What a value means to the person who typed it. Values are stored as typed, and parsed when they are compared.

/** The kinds of value, in the order in which they sort. */
export const NUMBER = 0;
export const DATE = 1;
export const TIME = 2;
export const TEXT = 3;
/** Null, or nothing but spaces. */
export const BLANK = 4;

/**
 * What a value's form shows about how its key is written. A doubtful one, such as 1,250 or 02/03/2024, is read as the
 * others suggest. A code, such as 007, has a place among numbers but equals only itself. A year may be a date too.
 * A fraction is stored as a number, and is not whole.
 */
export const FORMS = [
  "plain",
  "code",
  "year",
  "month",
  "fraction",
  "decimalPoint",
  "decimalComma",
  "doubtfulNumber",
  "dayFirst",
  "monthFirst",
  "doubtfulDate",
] as const;

export type Form = (typeof FORMS)[number];

export interface ParsedValue {
  kind: number;
  form: Form;
  /** For a date, its first millisecond. A doubtful value is read here with a decimal point, or with the day first. */
  number: number;
  /** What a double cannot hold: the last digits of a long whole number, or the part of a millisecond. */
  rest?: number;
  /** A doubtful value's other reading. */
  other?: number;
  /** How many milliseconds a date lasts beyond its first. */
  span?: number;
  /** A currency, or "%". */
  unit?: string;
}

/** How the doubtful values of a key are read. */
export interface Convention {
  decimalComma: boolean;
  monthFirst: boolean;
}

export function takesOther(form: Form, { decimalComma, monthFirst }: Convention): boolean {
  return form === "doubtfulNumber" ? decimalComma : form === "doubtfulDate" && monthFirst;
}
