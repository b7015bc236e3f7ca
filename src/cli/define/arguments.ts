import { InvalidArgumentError } from "commander";

/** A parser for an option that takes a whole number. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function decimalNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Give a number.");
  return Number(text);
}

/** A parser for an option that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** A parser for a repeatable option whose texts make one value together. */
export function together<Value>(read: (texts: string[]) => Value): (text: string) => Value {
  const texts: string[] = [];
  return (text) => {
    texts.push(text);
    return read(texts);
  };
}

/** The closing part of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

/** A parser for `--field KEY[:WEIGHT]`, which may be given several times. A key may have colons of its own. */
export function fieldWeights(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, key = text, weight = "1"] = /^(.*):([-+]?[\d.,]*)$/s.exec(text) ?? [];
  if (key !== "" && /^(\d+\.?\d*|\.\d+)$/.test(weight)) return { ...earlier, [key]: Number(weight) };
  throw new InvalidArgumentError("Give a key, or a key and its weight, such as brand:2.");
}
