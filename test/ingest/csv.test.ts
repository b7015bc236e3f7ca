import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { read } from "./support.js";

const CLEAN = 'id,title,text,year\n1,Tides,"The moon pulls, twice a day",1999\n2,Café,Served hot,\n';
const DOCUMENTS = [
  { id: "1", title: "Tides", text: "The moon pulls, twice a day", meta: { year: 1999 } },
  { id: "2", title: "Café", text: "Served hot" },
];
const separatedBy = (separator) => CLEAN.replace(/,(?! )/g, separator);

test.each(
  Object.entries({
    clean: CLEAN,
    "a byte-order mark": `\ufeff${CLEAN}`,
    "Excel's Unicode text": iconv.encode(separatedBy("\t"), "utf-16le", { addBOM: true }),
    "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
    "CR LF": CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    semicolons: separatedBy(";").replaceAll('"', ""),
    "a sep line": `sep=|\n${separatedBy("|")}`,
    "a space after each comma": separatedBy(", "),
    "empty rows": `\n${CLEAN.replaceAll("\n", "\n,,,\n  \n")}`,
    "a trailing separator": CLEAN.replaceAll("\n", ",\n"),
    "a title above the header": `Notes\n\n${CLEAN}`,
    "a padded title": `Text,,,\nExported,2020,,\n${CLEAN}`,
    "capitals and spaces in the header": CLEAN.replace("id,title,text,year", "ID ,Title ,TEXT ,year "),
  }),
)("a table with %s", async (_, content) => {
  const { documents, problems } = await read("a.csv", content);
  expect([documents, problems]).toEqual([DOCUMENTS, []]);
});

test("whatever csv-stringify writes comes back", async () => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'ab ,;\t"\n\ré😀') }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      texts,
      fc.constantFrom(",", ";", "\t"),
      fc.integer({ min: 1, max: 50 }),
      async (list, delimiter, chunkSize) => {
        const records = list.map((text, at) => ({ id: `d${at}`, text }));
        const table = stringify(records, { header: true, delimiter, quoted_match: "\r" });
        expect((await read("a.csv", table, { chunkSize })).documents).toEqual(records);
      },
    ),
  );
});

test("a long table keeps its order and its line numbers", async () => {
  const rows = Array.from({ length: 9000 }, (_, at) => `${at},"two\r\nlines of row ${at}"\r\n`);
  const { documents, problems } = await read("a.csv", `id,text\r\n${rows.join("")}x,y,z\r\n`);
  expect(documents.map(({ id }) => Number(id))).toEqual([...rows.keys()]);
  expect(problems).toEqual(["18002: the row has 3 columns where the table has 2"]);
});

test("only numbers that lose nothing become numbers", async () => {
  const { documents } = await read("a.csv", "id,text,a,b,c,a\n007,x,007,1.10,-2.5,y\n");
  expect(documents).toEqual([{ id: "007", text: "x", meta: { a: "007", b: "1.10", c: -2.5, "a 6": "y" } }]);
});

test("a quote in an unquoted TSV is a character", async () => {
  const { documents } = await read("a.tsv", 'id\ttext\n1\t"Hello\n2\tsaid "she" twice\n');
  expect(documents.map(({ text }) => text)).toEqual(['"Hello', 'said "she" twice']);
});

test("an unclosed quote never swallows rows in silence", async () => {
  expect((await read("a.csv", 'id,text\n1,a 5" nail\n2,"open\n3,more\n')).problems).toEqual([
    expect.stringMatching(/^3: a quote opens/),
  ]);
  expect((await read("a.csv", 'id,text\n1,"open\n2,"closed"\n')).problems).toEqual([
    expect.stringMatching(/^2: a quote opens/),
  ]);
});

test("columns chosen by number need no header", async () => {
  const { documents } = await read("a.tsv", "7\tfirst\n8\tsecond\n", { idField: "1", textField: ["2"] });
  expect(documents).toEqual([
    { id: "7", text: "first" },
    { id: "8", text: "second" },
  ]);
});

test("an empty table has no documents, but a long blank start is not an empty table", async () => {
  expect((await read("a.csv", ",,\n")).documents).toEqual([]);
  await expect(read("a.csv", `${" ".repeat(100_000)}\n${CLEAN}`)).rejects.toMatchObject({ code: "BAD_INPUT" });
});

test("a table without a usual text column lists its columns", async () => {
  await expect(read("a.csv", "Stock\nsku;colour;blurb\n1;red;A hat\n")).rejects.toThrow(
    /a.csv, line 2: .*"sku", "colour", "blurb"/,
  );
});

describe("a quote in a TSV", () => {
  const cell = fc.constantFrom("plain", '"opens', 'closes"', 'is 12" wide', '"Best" shelf', "");
  const filler = (rows) => Array.from({ length: rows }, (_, at) => [`f${at}`, "filler", "x"]);

  test.each([0, 4000])("is just a character in a file that never quotes, after %i rows", async (before) => {
    const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 6 }), async (cells) => {
      const rows = [...filler(before), ...cells.map((pair, at) => [`r${at}`, ...pair])];
      const { documents, problems } = await read(
        "a.tsv",
        `id\ttext\tnote\n${rows.map((row) => row.join("\t")).join("\n")}\n`,
      );
      expect(problems).toEqual([]);
      expect(documents.slice(before).map(({ id, text, meta }) => [id, text, meta?.note ?? ""])).toEqual(
        rows.slice(before),
      );
    });
    await fc.assert(property, { numRuns: before === 0 ? 200 : 20 });
  });

  test("still holds tabs and line ends where a spreadsheet put it", async () => {
    const { documents } = await read("a.tsv", 'id\ttext\n1\t"two\nlines"\n2\t"a\ttab and ""more"""\n3\tlast\n', {
      chunkSize: 3,
    });
    expect(documents.map(({ text }) => text)).toEqual(["two\nlines", 'a\ttab and "more"', "last"]);
  });
});
