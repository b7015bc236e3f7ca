import type { Scalar } from "../../segment/parts/meta/keys.js";

type Value = Scalar | Date;

/**
 * Bounds are numbers, dates or times of day, and one item of a list must meet them all. A date without a time stands for
 * its whole day, month or year. `Comparison<never>` has no Date and no list in it.
 */
export interface Comparison<Extra = Date> {
  ne?: Choice<Extra>;
  lt?: number | string | Extra;
  lte?: number | string | Extra;
  gt?: number | string | Extra;
  gte?: number | string | Extra;
  /** Equal as text, with no reading as a number or a date. */
  exactly?: Choice<Extra>;
  /** Whether the key has a value that is not null or empty. */
  exists?: boolean;
}

type Choice<Extra> = Scalar | (Extra extends Date ? Date | readonly Value[] : never);

type Wanted = Value | ReadonlySet<Value> | Comparison | readonly (Value | Comparison)[] | undefined;

type Logic = ({ or: readonly Where[] | undefined } | { not: Where | undefined }) & { [key: string]: Wanted | Where };

type Conditions = { [key: string]: Wanted } | Logic | string;

/**
 * Conditions on metadata, all of which must hold. As an object, each key has a value, a list of values to choose from,
 * or a comparison: `{ tag: "sea", year: { gte: 1990 } }`. `or` takes a list of conditions, and `not` any condition. As
 * text, they read as on the command line, `["tag=sea", "year>=1990"]`, or are JSON. A list may mix both. A key may be a
 * path, such as `author.name`.
 */
export type Where = Conditions | readonly Conditions[];
