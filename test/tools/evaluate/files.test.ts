import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readQrels } from "../../../src/tools/evaluate/qrels.js";
import { readTopics } from "../../../src/tools/evaluate/topics.js";
import { jsonLines, workspace } from "../../ingest/support.js";

const fileOf = (content) => workspace({ file: content }).path("file");

const CLASSIC = `<top>
<head> Tipster Topic Description
<num> Number: 051
<dom> Domain: Science
<title> Topic: Moon
 tides

<desc> Description:
Why the sea rises.
<narr> Narrative:
Anything on tides.
</top>
<top>
<num> Number: 302 <title> R&amp;D <desc> Description: Spending.
</top>`;

describe("topics", () => {
  test.each(
    Object.entries({
      BEIR: jsonLines({ _id: "51", text: "Moon tides", metadata: {} }, { _id: "302", text: "R&D" }),
      "a JSON array": JSON.stringify([
        { qid: 51, query: "Moon tides" },
        { qid: 302, query: "R&D" },
      ]),
      "classic TREC": CLASSIC,
      "closed tags":
        "<top>\n<num>51</num><title>\nMoon tides\n</title>\n</top>\n<TOP><NUM>302</NUM><TITLE>R&D</TITLE></TOP>",
      "the web track's XML":
        '<topics><topic number="51"><query>Moon tides</query></topic><topic number="302"><query>R&amp;D</query></topic></topics>',
      "TSV in UTF-16": iconv.encode("qid\tquery\r\n51\tMoon tides\r\n\r\n302\tR&D", "utf-16le", { addBOM: true }),
      "numbered lines": "51 Moon tides\n302:R&D\n",
    }),
  )("%s", async (_, content) => {
    expect(await readTopics(fileOf(content))).toEqual([
      { id: "51", query: "Moon tides" },
      { id: "302", query: "R&D" },
    ]);
  });

  test("other parts of a TREC topic", async () => {
    expect((await readTopics(fileOf(CLASSIC), "title+desc"))[0].query).toBe("Moon tides Why the sea rises.");
    await expect(readTopics(fileOf(CLASSIC), "narr")).rejects.toThrow(/line 13: this topic has no <narr>/);
  });

  test.each([
    ["", /has no topics/],
    ["1\ta\n1\tb", /line 2: there is already a topic "1"/],
    ["just some words", /line 1: .*an id, a tab/],
    ['{"_id":"1","words":"a"}', /line 1: .*"_id", "words"/],
  ])("%j is refused", async (content, message) => {
    await expect(readTopics(fileOf(content))).rejects.toThrow(message);
  });
});

describe("judgements", () => {
  test.each([
    "1 0 a 2\n1 0 b -1\n\n2 Q0 c 1",
    "1\t0\ta\t2\r1  0   b -1\r2\t0 c 1.0\r",
    "\ufeffquery-id\tcorpus-id\tscore\r\n1\ta\t2\r\n1\tb\t-1\r\n2\tc\t1\r\n",
    'query,doc,grade\n1,"a",2\n1,b,-1\n2,c,1\n',
  ])("%j", async (content) => {
    const qrels = await readQrels(fileOf(content));
    expect([...qrels].map(([topic, grades]) => [topic, Object.fromEntries(grades)])).toEqual([
      ["1", { a: 2, b: -1 }],
      ["2", { c: 1 }],
    ]);
  });

  test("an id may hold commas, and between tabs spaces", async () => {
    expect([...(await readQrels(fileOf("1 0 a,b,c 1"))).get("1").keys()]).toEqual(["a,b,c"]);
    expect([...(await readQrels(fileOf("1\tmy file\t1"))).get("1").keys()]).toEqual(["my%20file"]);
  });

  test.each([
    ["1 0 a 1\n1 0 b", /line 2: a judgement must be/],
    ["1 0 a yes", /line 1: the grade "yes"/],
    ["1 0 a 1\n1 0 a 2", /line 2: document "a" already has another grade/],
    ["1 Q0 a 1 2.5 run", /line 1: a judgement must be/],
  ])("%j is refused", async (content, message) => {
    await expect(readQrels(fileOf(content))).rejects.toThrow(message);
  });
});

test.each([readTopics, readQrels])("scrambled input gives a result or a sentence", async (reader) => {
  const parts = [...'10 \t\n,"{}[<', "a", "<top>", "</top>", "<num>", "<title>", '"id":1', '"text":"a"'];
  const space = workspace();
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...parts), maxLength: 20 }), async (file) => {
      space.write({ file });
      const result = await reader(space.path("file")).catch((error) => error);
      if (result instanceof Error) expect(result.code).toBe("BAD_INPUT");
      else expect([...result]).not.toEqual([]);
    }),
    { numRuns: 300 },
  );
});
