import { compose, lowerCase } from "../../text/unicode/characters.js";

/** The fields that `name:` may address. Case does not count, and an underscore may stand for a space. */
export class FieldNames {
  private byKey?: Map<string, string[]>;

  /** `list` is called only for a query that has a colon. */
  constructor(private readonly list: () => readonly string[]) {}

  /** Several if their names differ only in case. Undefined for an unknown name. */
  find(typed: string): string[] | undefined {
    if (!this.byKey) {
      this.byKey = new Map();
      for (const name of this.list()) this.byKey.set(keyOf(name), [...(this.byKey.get(keyOf(name)) ?? []), name]);
    }
    return this.byKey.get(keyOf(typed));
  }
}

function keyOf(name: string): string {
  return lowerCase(compose(name)).replace(/\s/g, "_");
}
