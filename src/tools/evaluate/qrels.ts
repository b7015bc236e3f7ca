// Relevance judgements: TREC's "topic iteration document grade", or BEIR's "query-id corpus-id score".
import { quoteId } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { readLines } from "../../ingest/common/lines.js";
import { withTextFile } from "../../ingest/walk/text-file.js";
import { asColumn } from "./run.js";

/** Grades by document, with ids as a run file spells them. */
export type Grades = Map<string, number>;

const GRADE = /^[-+]?\d+(\.0*)?$/;

/** Tabs let an id hold spaces; failing them any white space parts the columns, and failing that a spreadsheet's commas. */
function columnsOf(line: string): string[] | undefined {
  return [/\t+/, /\s*[,;]\s*/, /\s+/]
    .map((separator) => line.split(separator).map((column) => column.trim().replace(/^"(.*)"$/, "$1")))
    .filter((columns) => columns.length === 3 || columns.length === 4)
    .sort((a, b) => Number(GRADE.test(b.at(-1) as string)) - Number(GRADE.test(a.at(-1) as string)))
    .find((columns) => !/\s/.test(columns[0]) && !(columns.length === 3 && /^Q?0 /.test(columns[1])));
}

/** By topic. */
export function readQrels(path: string): Promise<Map<string, Grades>> {
  return withTextFile(path, async ({ text, label }) => {
    const qrels = new Map<string, Grades>();
    let width: number | undefined;
    for await (const { first, lines } of readLines(text, label)) {
      for (const [offset, raw] of lines.entries()) {
        const line = raw.trim();
        if (/^([\s,;]*$|#)/.test(line)) continue;
        const refusal = (problem: string) =>
          new ForewordError("BAD_INPUT", `${label}, line ${first + offset}: ${problem}.`);
        const columns = columnsOf(line);
        if (columns === undefined || columns.length !== (width ?? columns.length)) {
          throw refusal(`a judgement must be "topic ${width === 3 ? "" : "0 "}document grade"`);
        }
        const isHeader = width === undefined && !/\d/.test(line.replace(/\bQ0\b/, ""));
        width = columns.length;
        if (isHeader) continue;
        const [document, grade] = columns.slice(-2);
        if (!GRADE.test(grade)) throw refusal(`the grade ${quoteId(grade)} is not a whole number`);
        const grades = qrels.get(columns[0]) ?? new Map();
        if ((grades.get(asColumn(document)) ?? Number(grade)) !== Number(grade)) {
          throw refusal(`document ${quoteId(document)} already has another grade for topic ${quoteId(columns[0])}`);
        }
        qrels.set(columns[0], grades.set(asColumn(document), Number(grade)));
      }
    }
    if (qrels.size === 0) throw new ForewordError("BAD_INPUT", `${label} has no judgements.`);
    return qrels;
  });
}
