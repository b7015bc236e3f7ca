import type { LiveSegment } from "../../reader/snapshot.js";
import type { Key } from "./key.js";
import { BLANK, NUMBER, TEXT } from "./kinds.js";
import { halfWidth, textOf } from "./parse.js";
import type { ParsedColumn, Values } from "./parsed-column.js";

/** About what a different value takes while it is counted. */
const GROUP_BYTES = 150;

/** The group of blank and missing values. */
export const NO_GROUP = -1;

interface GroupOptions {
  /** Hears of the first value of each group. */
  onNew?(column: ParsedColumn, values: Values, code: number): void;
  /** Keeps "3.10" apart from 3.1, since it may be a version or a chapter. */
  keepsSpellings?: boolean;
}

/** Numbers the groups of a key's equal values from 0, whichever way they are typed and whichever segment has them. */
export class EqualValues {
  private readonly groups = new Map<string | number, number>();

  constructor(
    private readonly key: Key,
    private readonly options: GroupOptions,
  ) {}

  /** The group of each of a segment's codes. */
  in(live: LiveSegment): (code: number) => number {
    const { column, values } = this.key.in(live);
    return (code) => this.find(column, values, code);
  }

  private find(column: ParsedColumn, values: Values, code: number): number {
    if (column.kind(code) === BLANK) return NO_GROUP;
    const { budget } = this.key.reader;
    budget.spend(1);
    const identity = this.identityOf(column, values, code);
    const group = this.groups.get(identity);
    if (group !== undefined) return group;
    budget.hold(GROUP_BYTES);
    this.options.onNew?.(column, values, code);
    this.groups.set(identity, this.groups.size);
    return this.groups.size - 1;
  }

  /** A text has no space in front, so it equals none of the others. */
  private identityOf(column: ParsedColumn, values: Values, code: number): string | number {
    const { holdsNames, ordering, profile } = this.key;
    if (column.kind(code) === TEXT || holdsNames) return textOf(values.at(code));
    const form = column.form(code);
    if (form === "code") return ` code ${halfWidth(textOf(values.at(code)))}`;
    const number = column.number(code, ordering.convention);
    if (this.options.keepsSpellings && column.kind(code) === NUMBER && column.isString(code)) {
      const text = textOf(values.at(code));
      return text === String(number) ? number : text;
    }
    const kind = form === "month" ? form : column.kind(code);
    const unit = profile.units.size > 1 ? column.unit(code) : "";
    return kind === NUMBER && unit === "" ? number : ` ${kind} ${unit} ${number} ${column.rest(code)}`;
  }
}
