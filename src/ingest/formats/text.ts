// A plain text or Markdown file as one document, with what it takes to write the same bytes again.

import { LIMITS } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { formatNumber } from "../../base/format-number.js";
import { encode, UTF8 } from "../encoding/codecs.js";
import { makePatches } from "../encoding/patches.js";
import type { Recipe } from "../origin/origin.js";
import type { Input } from "./reader.js";

/** Characters of JSON: room for about a million stray bytes. */
const PATCH_BUDGET = 12 * 2 ** 20;

function checkTextLength(length: number, label: string): void {
  if (length <= LIMITS.text) return;
  const limit = `${formatNumber(LIMITS.text)} characters`;
  const advice = "--split lines or --split paragraphs makes many of it";
  throw new ForewordError("LIMIT", `${label} is longer than the limit of ${limit} for one document; ${advice}.`);
}

export async function readWholeText(input: Input): Promise<{ text: string; recipe: Recipe }> {
  let text = "";
  for await (const piece of input.text) {
    text += piece;
    checkTextLength(text.length, input.label);
  }
  const { encoding = UTF8, bom, flawed, markLength } = input.text;
  const recipe: Recipe = { encoding: encoding === UTF8 ? undefined : encoding, bom: bom || undefined };
  if (encoding === UTF8 && !flawed) return { text, recipe };

  const original = (await input.bytes.head()).subarray(markLength);
  const patches = makePatches(await encode(text, encoding), original, PATCH_BUDGET);
  if (patches === undefined) {
    const advice = "give the right --encoding, or --encoding latin1, which accepts any byte";
    throw new ForewordError("LIMIT", `Too much of ${input.label} is not valid ${encoding}; ${advice}.`);
  }
  return { text, recipe: patches.length === 0 ? recipe : { ...recipe, patches } };
}
