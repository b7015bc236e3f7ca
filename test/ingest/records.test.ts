import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { jsonLines, read } from "./support.js";

const documentsOf = async (records, options = {}) => (await read("a.jsonl", jsonLines(...records), options)).documents;

describe("fields", () => {
  test("usual names are found in any case, and the rest is metadata", async () => {
    expect(await documentsOf([{ Doc_ID: 7, HEADLINE: "T", Body: "x", year: 1999, tags: ["a"] }])).toEqual([
      { id: "7", title: "T", text: "x", meta: { year: 1999, tags: ["a"] } },
    ]);
  });

  test("BEIR's layout", async () => {
    expect(await documentsOf([{ _id: "a", title: "", text: "x", metadata: {} }])).toEqual([
      { id: "a", title: "", text: "x" },
    ]);
  });

  test("options choose fields, and several texts are joined", async () => {
    const options = { idField: "SKU", titleField: "what", textField: ["q", "a"] };
    expect(await documentsOf([{ sku: "s", id: 1, what: "T", q: "Why?", a: "So." }], options)).toEqual([
      { id: "s", title: "T", text: "Why?\n\nSo.", meta: { id: 1 } },
    ]);
  });

  test("records without ids are numbered, as are any on request", async () => {
    expect((await documentsOf([{ text: "x" }, { text: "y" }])).map(({ id }) => id)).toEqual(["a.jsonl#1", "a.jsonl#2"]);
    expect(await documentsOf([{ id: 5, text: "x" }], { idField: "#" })).toEqual([
      { id: "a.jsonl#1", text: "x", meta: { id: 5 } },
    ]);
  });

  test.each([
    [{ id: 1, foo: "x", bar: "y" }, {}, /a.jsonl, line 1: no field .* "id", "foo", "bar" .*--text-field/],
    [{ id: 1, body: "x", content: "y" }, {}, /more than one field .* "body", "content"/],
    [{ id: 1, text: "x" }, { idField: "key" }, /no field "key"; the fields are "id", "text"/],
    [{ id: 1, text: "x" }, { titleField: "top" }, /no field "top"/],
  ])("an unclear choice lists the fields of %j", async (record, options, message) => {
    await expect(documentsOf([record], options)).rejects.toThrow(message);
  });

  test("64-bit integers keep their digits", async () => {
    const { documents } = await read(
      "a.jsonl",
      '{"id":1234567890123456789,"text":"\\"12345678901234567890","n":[1e30]}',
    );
    expect(documents).toEqual([{ id: "1234567890123456789", text: '"12345678901234567890', meta: { n: [1e30] } }]);
  });

  test("a field called __proto__ is data", async () => {
    const { documents } = await read("a.jsonl", '{"id":"a","text":"x","__proto__":{"b":1}}');
    expect(JSON.stringify(documents[0].meta)).toBe('{"__proto__":{"b":1}}');
  });
});

describe("JSON", () => {
  const anyText = fc.string({ unit: fc.constantFrom(...'a \n\r"\\[]{},é😀\u2028', "\ud800") });
  const records = fc.array(
    fc.record({ id: fc.constant("a"), text: anyText, meta: fc.dictionary(anyText, fc.array(anyText)) }),
  );
  const layouts = {
    lines: (list) => jsonLines(...list),
    "lines that end in CR": (list) => jsonLines(...list).replaceAll("\n", "\r"),
    array: (list) => JSON.stringify(list),
    "indented array": (list) => JSON.stringify(list, null, 2).replaceAll("\n", "\r\n"),
    "indented objects": (list) => list.map((record) => JSON.stringify(record, null, 2)).join("\n"),
  };

  test.each(Object.keys(layouts))("%s, under either name and cut anywhere", async (layout) => {
    await fc.assert(
      fc.asyncProperty(
        records,
        fc.constantFrom("a.json", "a.jsonl"),
        fc.integer({ min: 3, max: 99 }),
        async (list, name, chunkSize) => {
          const { documents, problems } = await read(name, layouts[layout](list), { chunkSize });
          expect([documents, problems]).toEqual([list, []]);
        },
      ),
      { numRuns: 25 },
    );
  });

  test("each bad line is named, and spoils no other", async () => {
    const lines = [
      '{"id":"a","text":"x"}',
      "",
      '{"id":"b",',
      "[1]",
      '{"id":"c"}',
      '{"text":"x"}',
      '{"id":"d","text":5}',
      '{"id":"e","text":"y"}',
    ];
    const { documents, problems } = await read("a.jsonl", lines.join("\r\n"));
    expect(documents.map(({ id }) => id)).toEqual(["a", "e"]);
    expect(problems).toEqual([
      expect.stringMatching(/^3: .*not valid JSON/),
      expect.stringMatching(/^4: .*not a JSON object/),
      expect.stringMatching(/^5: no field is clearly the text/),
      expect.stringMatching(/^6: the record has no id/),
      '7: the field "text" is not text',
    ]);
  });

  test("a broken first line spoils no other, whatever the file is called", async () => {
    const { documents, problems } = await read("input", '{"id":"a",\n{"id":"b","text":"x"}\n');
    expect([documents, problems.length]).toEqual([[{ id: "b", text: "x" }], 1]);
  });

  test("an array that is cut short says so", async () => {
    expect((await read("a.json", '[\n{"text":"x"},\n{"text":')).problems).toEqual([
      "3: the record that begins here is never closed",
    ]);
    expect((await read("a.json", '[\n{"text":"x"},')).problems).toEqual([
      "2: the file ends before its array is closed",
    ]);
  });

  test("records wrapped in an object", async () => {
    const { documents } = await read("a.json", JSON.stringify({ total: 1, items: [{ id: "a", text: "x" }] }));
    expect(documents).toEqual([{ id: "a", text: "x" }]);
  });
});

test.each([
  ["package.json", '{\n  "name": "p",\n  "description": "A package"\n}\n'],
  ["button.json", '{"text": "OK"}'],
  ["numbers.json", "[1, 2, 3]"],
  ["commented.json", "// settings\n{a: 1}"],
  ["empty.json", ""],
  ["events.jsonl", '{"at":1}\n{"at":2}\n'],
  ["prices.csv", "item,price\ntea,3\n"],
  ["schema.csv", "column,type\nnotes,text\nage,integer\n"],
])("in a folder, %s is text", async (name, text) => {
  expect((await read(name, text, { named: false })).documents).toEqual([{ id: name, text }]);
});

test.each(["jsonl", "json", "csv", "tsv", "trec", "html"])(
  "scrambled %s gives documents or a sentence",
  async (format) => {
    const parts = [
      ...'{}[]":,;\t\n\r\\<>&é',
      "id",
      "text",
      '"text":"a"',
      "<DOC>",
      "</DOC>",
      "<DOCNO>",
      "</DOCNO>",
      "<html>",
      "&#99999999;",
      "id,text\n",
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit: fc.constantFrom(...parts), maxLength: 40, size: "max" }),
        fc.boolean(),
        async (content, named) => {
          const result = await read(`a.${format}`, content, { named }).catch((error) => error);
          if (result instanceof Error)
            expect(result).toMatchObject({ code: "BAD_INPUT", message: expect.stringMatching(/^a\.\w+, line \d+: /) });
          else
            for (const { id, text } of result.documents) expect([typeof text, id.length > 0]).toEqual(["string", true]);
        },
      ),
      { numRuns: 300 },
    );
  },
);

test("gzip members are all read, however many zeros lie between them", async () => {
  const paddings = fc.array(fc.constantFrom(0, 1, 7, 512, 70_000), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(paddings, fc.constantFrom(19, 1000, 2 ** 16), async (zeros, chunkSize) => {
    const members = zeros.flatMap((count, id) => [gzipSync(jsonLines({ id, text: "x" })), Buffer.alloc(count)]);
    const { documents } = await read("a.jsonl.gz", Buffer.concat(members), { chunkSize });
    expect(documents.map(({ id }) => id)).toEqual(zeros.map((_, id) => String(id)));
  });
  await fc.assert(property, { numRuns: 40 });
});
