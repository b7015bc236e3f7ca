import { existsSync } from "node:fs";
import { changeFromJson } from "../../api/json-change.js";
import { counted } from "../../base/format-number.js";
import { ForewordError } from "../../index.js";
import { report } from "../print/output.js";
import { readText } from "./read-text.js";
import { withIndex } from "./with-index.js";

export async function updateCommand(path: string, source: string, { json }: { json?: boolean }): Promise<void> {
  const isJson = /^\s*[{[]/.test(source) && !existsSync(source);
  const { text, name } = isJson ? { text: source, name: "The JSON" } : await readText(source);
  const changes = parseChanges(text, name);
  /** Where the change is that `update` took last. */
  let place = name;
  function* taken() {
    for (const change of changes) {
      place = change.place;
      yield changeFromJson(change.value);
    }
    place = name;
  }
  await withIndex(path, (index) =>
    index.update(taken()).catch((error: unknown) => {
      const isOfChange = error instanceof ForewordError && ["BAD_INPUT", "NOT_FOUND"].includes(error.code);
      throw isOfChange && !isJson ? new ForewordError(error.code, `${place}: ${error.message}`) : error;
    }),
  );
  await report(json, { updated: changes.length }, `Made ${counted(changes.length, "change")}.`);
}

/** One JSON value, which may be a list, or else one on each line. */
function parseChanges(text: string, name: string): { value: unknown; place: string }[] {
  try {
    const whole: unknown = JSON.parse(text);
    if (!Array.isArray(whole)) return [{ value: whole, place: name }];
    return whole.map((value, at) => ({ value, place: `${name}, item ${at + 1}` }));
  } catch (error) {
    if (/^\s*\[/.test(text)) throw notJson(name, error);
  }
  return text.split(/\r\n?|\n/).flatMap((line, at) => {
    const place = `${name}, line ${at + 1}`;
    try {
      return line.trim() === "" ? [] : { value: JSON.parse(line), place };
    } catch (error) {
      throw notJson(place, error);
    }
  });
}

function notJson(place: string, error: unknown): ForewordError {
  return new ForewordError("BAD_INPUT", `${place}: ${(error as Error).message}. Nothing was changed.`);
}
