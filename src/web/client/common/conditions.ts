// The conditions in the page's URL, which read as they do on the command line.

export interface Condition {
  key: string;
  sign: string;
  value: string;
}

/** What is no condition becomes a key alone. The server says what is wrong with it. */
export function readCondition(text: string): Condition {
  const [, key = text, sign = "", value = ""] = /^(.+?)(!=|<=|>=|=|<|>)(.*)$/s.exec(text) ?? [];
  return { key, sign, value };
}

export function canBeFiltered(key: string): boolean {
  return readCondition(`${key}=`).key === key && key !== "";
}

export function valuesFor(where: string[], key: string, sign: string): string[] {
  return where.map(readCondition).flatMap((own) => (own.key === key && own.sign === sign ? [own.value] : []));
}

export function without(where: string[], key: string, sign: string): string[] {
  return where.filter((text) => valuesFor([text], key, sign).length === 0);
}

/** For the API, where all conditions must hold. The values that are ticked for a key become one, a choice. */
export function asParameters(where: string[]): string[] {
  const parameters = where.map((text) => {
    const { key, sign, value } = readCondition(text);
    if (sign === "=") return JSON.stringify({ [key]: valuesFor(where, key, sign) });
    // In one comparison, both ends of a range must hold for the same item of a list.
    return sign === "<" ? JSON.stringify({ [key]: { gte: valuesFor(where, key, ">=")[0], lt: value } }) : text;
  });
  return [...new Set(parameters)];
}
