import { gzipSync } from "node:zlib";
import { parse as parseCsv } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { ALPHABET_NAMES, CODER_NAMES, compress, decode, encode, measure } from "../../../src/coders.js";
import { Comparison } from "../../../src/tools/measure/comparison.js";
import { toCsv } from "../../../src/tools/measure/report/csv.js";
import { toPage } from "../../../src/tools/measure/report/page.js";
import { tablesOf } from "../../../src/tools/measure/report/tables.js";
import { messageOf } from "../coders/support.js";
import { errorOf, STORY } from "./samples.js";

describe("measure", () => {
  const rows = measure(STORY, { name: "story" });

  it("runs every coder on words, with gzip and Brotli beside them", () => {
    expect(rows.map((row) => row.coder)).toEqual([...CODER_NAMES, "gzip", "brotli"]);
    expect(rows[0]).toMatchObject({ input: "story", alphabet: "words", symbols: 720, distinct: 15 });
    expect(rows.at(-2).totalBits).toBe(8 * gzipSync(STORY, { level: 9 }).length);
  });

  it("reports the bits that compress writes", () => {
    for (const { coder, lexiconBits, modelBits, headerBits, payloadBits } of rows.slice(0, -2)) {
      const sections = [lexiconBits, modelBits, payloadBits].reduce((sum, bits) => sum + Math.ceil(bits / 8), 0);
      expect(compress(STORY, { coder }).length).toBe(43 + sections);
      expect(headerBits).toBe(lexiconBits + modelBits);
    }
  });

  it("compares with static even when that is not asked for", () => {
    const [row] = measure(Buffer.from("AAABBBCA"), { alphabet: "bytes", coder: "forward" });
    expect(row).toMatchObject({ symbols: 8, distinct: 3, payloadBits: 8, payloadVsStaticBits: -4, bitsPerSymbol: 1 });
    expect(row.entropy).toBeCloseTo(1.4056, 4);
  });

  it.each(["", " ", "a"])("gives finite numbers for %j under every alphabet", (text) => {
    const all = measure(Buffer.from(text), { alphabet: ALPHABET_NAMES, coder: ["static", "bubble"], sweep: true });
    expect(all.flatMap(Object.values).filter((value) => typeof value === "number" && !Number.isFinite(value))).toEqual(
      [],
    );
    expect(toPage(all)).not.toMatch(/NaN|Infinity|undefined/);
  });

  it("sweeps each setting up to where its coder becomes a plainer one", () => {
    const swept = measure(STORY, { coder: ["forward-incremental", "partial-sort", "window"], sweep: true });
    const of = (sweep) => swept.filter((row) => row.sweep === sweep);
    expect(of("blockSize").map((row) => row.blockSize)).toEqual([1, 4, 16, 64, 256, 720]);
    expect(of("blockSize").at(-1).payloadVsStaticBits).toBe(0);
    expect(of("parts").at(-1).payloadVsStaticBits).toBe(0);
    expect(of("window").at(-1).payloadBits).toBe(rows[1].payloadBits);
    expect(toPage(swept).match(/<svg/g)).toHaveLength(3);
  });

  it("takes a caller's own symbols and rows", () => {
    const comparison = new Comparison({ input: "own", alphabet: "gaps", inputBytes: 4, ...messageOf([0, 0, 1, 2], 3) });
    const [table] = tablesOf([comparison.run("forward"), comparison.row("stored", { payloadBits: 800 })]);
    expect(table.cells[1]).toEqual(["stored", "", "100", "+99", "200.000", "0", "100", "+97", "", ""]);
  });

  it("keeps a name as text in a page and in a spreadsheet", () => {
    const input = '=SUM(1,2)"<script>';
    const named = rows.map((row) => ({ ...row, input }));
    expect(toPage(named)).not.toMatch(/<script|src=|href=/);
    expect(toPage(named)).toContain("&#60;script&#62;");
    const forward = parseCsv(toCsv(named), { columns: true })[4];
    expect(forward.input).toBe(`'${input}`);
    expect(forward.payloadVsStaticBits).toMatch(/^-\d+$/);
  });
});

describe("encode and decode", () => {
  it("take plain arrays", () => {
    const encoded = encode([0, 0, 0, 1, 1, 1, 2, 0]);
    expect(encoded).toMatchObject({ coder: "forward", alphabetSize: 3, payloadBits: 8 });
    expect([...decode(encoded)]).toEqual([0, 0, 0, 1, 1, 1, 2, 0]);
    expect(decode(encode([]))).toHaveLength(0);
    expect(errorOf(() => decode({ ...encoded, payload: new Uint8Array(0) })).code).toBe("DAMAGED");
  });

  it.each([[[-1]], [[0.5]], [[3]], ["012"], [null]])("refuse %j as symbols below 3", (symbols) => {
    expect(errorOf(() => encode(symbols, { alphabetSize: 3 })).code).toBe("BAD_INPUT");
  });
});
