import { CODER_NAMES } from "../../tools/coders/common/coder.js";
import { MAX_INPUT_BYTES } from "../../tools/measure/alphabets/parse.js";
import { measureBytes, type OnProgress } from "../../tools/measure/measure.js";
import type { Measurement } from "../../tools/measure/measurement.js";
import { listOf, type MeasureOptions } from "../../tools/measure/options.js";
import { withProgress } from "../print/progress.js";
import { checkInput, checkSettingsApply, inputName, naming, readInput } from "./compress-input.js";
import { prepareReports, type ReportOptions } from "./measure-report.js";

const PROGRESS_STEPS = 1000;
const SQLITE_MARK = Buffer.from("SQLite format 3\0");

async function measureInput(path: string, options: MeasureOptions, onProgress: OnProgress): Promise<Measurement[]> {
  const bytes = await readInput(path, MAX_INPUT_BYTES);
  // An alphabet asks for the file's own bytes.
  if (path !== "-" && !options.alphabet && SQLITE_MARK.equals(bytes.subarray(0, SQLITE_MARK.length))) {
    const { measureIndex } = await import("../../tools/measure/index/measure-index.js");
    const measurements = measureIndex(path, { ...options, name: inputName(path) }, onProgress);
    if (measurements) return measurements;
  }
  return naming("measure", path, () => measureBytes(bytes, { ...options, name: inputName(path) }, onProgress));
}

export async function runMeasure(inputs: string[], options: MeasureOptions & ReportOptions): Promise<void> {
  const chosen = listOf(options.coder, CODER_NAMES);
  checkSettingsApply(
    CODER_NAMES.filter((coder) => chosen.includes(coder)),
    options,
  );
  const paths = listOf(inputs);
  for (const path of paths) checkInput(path, MAX_INPUT_BYTES);
  const report = await prepareReports(paths, options);

  const measurements: Measurement[] = [];
  await withProgress("Measuring", async (progress) => {
    for (const [done, path] of paths.entries()) {
      const onProgress: OnProgress = (part) =>
        progress.update(Math.round((PROGRESS_STEPS * (done + part)) / paths.length), PROGRESS_STEPS);
      measurements.push(...(await measureInput(path, options, onProgress)));
    }
  });
  await report(measurements);
}
