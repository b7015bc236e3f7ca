import type { Scalar } from "../../segment/parts/meta/keys.js";

type Value = Scalar | Date;

// biome-ignore lint/suspicious/noExplicitAny: see Comparison
type Unchecked = any;

/**
 * Bounds are numbers, dates or times of day, and one item of a list must meet them all. A date without a time stands for
 * its whole day, month or year. The members' types are checked within a `Where`. On its own it leaves them open, since
 * some programs read a bound as `number | string` and others store a Date in it.
 */
export interface Comparison<Bound = Unchecked, Choice = Unchecked> {
  ne?: Choice;
  lt?: Bound;
  lte?: Bound;
  gt?: Bound;
  gte?: Bound;
  /** Equal as text, with no reading as a number or a date. */
  exactly?: Choice;
  /** Whether the key has a value that is not null or empty. */
  exists?: boolean;
}

type CheckedComparison = Comparison<number | string | Date, Value | readonly Value[] | ReadonlySet<Value>>;

type Wanted = Value | ReadonlySet<Value> | CheckedComparison | readonly (Value | CheckedComparison)[] | undefined;

type Logic = ({ or: readonly Where[] | undefined } | { not: Where | undefined }) & { [key: string]: Wanted | Where };

type Conditions = { [key: string]: Wanted } | Logic | string;

/**
 * Conditions on metadata, all of which must hold. As an object, each key has a value, a list of values to choose from,
 * or a comparison: `{ tag: "sea", year: { gte: 1990 } }`. `or` takes a list of conditions, and `not` any condition. As
 * text, they read as on the command line, `["tag=sea", "year>=1990"]`, or are JSON. A list may mix both. A key may be a
 * path, such as `author.name`.
 */
export type Where = Conditions | readonly Conditions[];
