import { extname } from "node:path";
import { ForewordError } from "../../base/errors.js";
import { decompress, MAX_CONTAINER_BYTES } from "../../tools/measure/container.js";
import { checkInput, naming, readInput, STANDARD } from "./compress-input.js";
import { EXTENSION, Output, type OutputOptions } from "./compress-output.js";

function defaultOutput(file: string): string {
  if (file === STANDARD) return STANDARD;
  if (extname(file) !== EXTENSION) {
    throw new ForewordError("BAD_OPTION", `${file} does not end in ${EXTENSION}, so name the output with -o.`);
  }
  const path = file.slice(0, -EXTENSION.length);
  return path === STANDARD ? `./${path}` : path;
}

export async function runDecompress(file: string, options: OutputOptions): Promise<void> {
  checkInput(file, MAX_CONTAINER_BYTES);
  const output = new Output(options.output ?? defaultOutput(file), [file], options.force);
  const container = await readInput(file, MAX_CONTAINER_BYTES);
  await output.write(naming("decompress", file, () => decompress(container)));
}
