// Turns options into the runs that they ask for.
import {
  type CoderName,
  type CoderSettings,
  type Message,
  PARAMETERS,
  type Parameter,
} from "../coders/common/coder.js";
import { parametersOf } from "../coders/registry.js";
import { listOf, type MeasureOptions } from "./options.js";

export interface Trial {
  settings: CoderSettings;
  sweep?: Parameter;
}

/** Powers of `step` from about `least`, ending in `most` itself. */
function ladder(least: number, most: number, step: number): number[] {
  const values: number[] = [];
  for (let value = 1; value < most; value *= step) if (value >= least) values.push(value);
  return [...values, Math.max(1, most)];
}

/** Each range ends where the coder turns into a plainer one: one block, an endless window, a full sort. */
function sweepRange(coder: CoderName, { symbols, alphabetSize }: Message): number[] {
  switch (coder) {
    case "partial-sort":
      return ladder(1, alphabetSize, 2);
    case "forward-incremental":
      return ladder(1, symbols.length, 4);
    case "forward-independent":
    case "window":
      return ladder(64, symbols.length, 4);
    default:
      // Packets rebuild the whole code after each block, which makes small blocks slow on a large alphabet.
      return ladder(Math.max(256, alphabetSize / 16, (symbols.length * alphabetSize) / 2 ** 27), symbols.length, 4);
  }
}

export function trialsOf(coder: CoderName, message: Message, options: MeasureOptions): Trial[] {
  const parameters = parametersOf(coder);
  const keys: (keyof CoderSettings)[] = coder === "static" ? ["decoder", "tableBits"] : parameters;
  let combinations: CoderSettings[] = [{}];
  let sweep: Parameter | undefined;
  for (const key of keys) {
    const fallback = options.sweep && key === parameters[0] ? sweepRange(coder, message) : [];
    const values = listOf<string | number>(options[key], fallback);
    if (values.length === 0) continue;
    if (values.length > 1) sweep ??= PARAMETERS.find((parameter) => parameter === key);
    combinations = combinations.flatMap((settings) => values.map((value) => ({ ...settings, [key]: value })));
  }
  return combinations.map((settings) => ({ settings, sweep }));
}
