import { ForewordError } from "../../base/errors.js";
import { formatNumber } from "../../base/format-number.js";
import type { CoderName } from "../../tools/coders/common/coder.js";
import { MAX_INPUT_BYTES } from "../../tools/measure/alphabets/parse.js";
import { type CompressOptions, compress } from "../../tools/measure/container.js";
import { tell } from "../print/output.js";
import { checkInput, checkSettingsApply, naming, readInput, STANDARD } from "./compress-input.js";
import { EXTENSION, Output, type OutputOptions } from "./compress-output.js";

type Options = CompressOptions & OutputOptions & { coder: CoderName };

export async function runCompress(file: string, options: Options): Promise<void> {
  checkSettingsApply([options.coder], options);
  checkInput(file, MAX_INPUT_BYTES);
  const path = options.output ?? (file === STANDARD ? STANDARD : file + EXTENSION);
  if (path === STANDARD && process.stdout.isTTY) {
    throw new ForewordError("BAD_OPTION", "Compressed bytes would garble the terminal; use -o FILE or a pipe.");
  }
  const output = new Output(path, [file], options.force);
  const original = await readInput(file, MAX_INPUT_BYTES);
  const container = naming("compress", file, () => compress(original, options));
  await output.write(container);
  if (path !== STANDARD && process.stderr.isTTY) {
    tell(`Wrote ${path}: ${formatNumber(container.length)} bytes, from ${formatNumber(original.length)}.`);
  }
}
