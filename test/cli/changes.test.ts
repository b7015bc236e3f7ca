import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatGroup, parseSynonyms } from "../../src/cli/commands/solr-synonyms.js";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { indexFile, openIndex } from "../support/indexes.js";

const furniture = () =>
  indexFile([
    { id: "a", text: "A sofa.", meta: { price: 10, sale: true } },
    { id: "b", text: "A notebook.", meta: { price: 20 } },
  ]);

describe("synonyms", () => {
  it("replaces the groups from a file in any encoding, and prints them", async () => {
    const [path, file] = [await furniture(), join(scratchFolder(), "synonyms.txt")];
    writeFileSync(file, "\ufeff# Rooms\r\n\r\n couch,sofa , canapé,\r\nlaptop=>notebook, 1\\,5 kg", "utf16le");
    expect(foreword(["synonyms", path, file]).stderr).toContain("now has 2 groups");
    expect(foreword(["synonyms", path]).stdout).toBe("couch, sofa, canapé\nlaptop => notebook, 1\\,5 kg\n");
    const groups = [["couch", "sofa", "canapé"], { from: ["laptop"], to: ["notebook", "1,5 kg"] }];
    expect(JSON.parse(foreword(["synonyms", path, "--json"]).stdout)).toEqual(groups);

    const bad = foreword(["synonyms", path, "-"], { input: "a, b\n\n=> c\n" });
    expect([bad.status, bad.stderr]).toEqual([1, expect.stringContaining("standard input, line 3: ")]);
    expect(openIndex(path).synonyms()).toEqual(groups);
    foreword(["synonyms", path, "-"], { input: "" });
    expect(openIndex(path).synonyms()).toEqual([]);
  });

  it.each(["alone", "a =>", "a => b => c", "a, , b", "a, ?!", ","])("names the bad line %j", (line) => {
    expect(() => parseSynonyms(`# fine\r\nx, y\r${line}\n`, "f.txt")).toThrow(/^f\.txt, line 3: /);
  });

  it("reads back whatever it prints", () => {
    const entry = fc.string({ unit: fc.constantFrom(..."a#,\\=>") }).map((text) => `${text}w${text}`);
    const list = (minLength) => fc.array(entry, { minLength });
    const group = fc.oneof(list(2), fc.record({ from: list(1), to: list(1) }));
    fc.assert(fc.property(group, (own) => void expect(parseSynonyms(formatGroup(own), "f")).toEqual([own])));
  });
});

describe("update", () => {
  const metas = (path) => ["a", "b"].map((id) => openIndex(path).get(id).meta);

  it("takes JSON itself, a list or lines, and null removes a key", async () => {
    const path = await furniture();
    expect(foreword(["update", path, '{"id":"a","sale":null}', "--json"]).stdout).toContain('"updated": 1');
    foreword(["update", path, "-"], { input: '[\n{"id":"a","price":11}\n]' });
    foreword(["update", path, "-"], { input: '{"id":"a","new":1}\r\n\r\n{"id":"b","meta":{"price":null,"x":2}}\r\n' });
    expect(metas(path)).toEqual([{ price: 11, new: 1 }, { x: 2 }]);
  });

  it.each(['{"id":"b",', '{"id":"nobody"}', '{"price":1}'])(
    "names the line of %s, and changes nothing",
    async (bad) => {
      const path = await furniture();
      const { status, stderr } = foreword(["update", path, "-"], { input: `{"id":"a","price":1}\n${bad}\n{"id":"b"}` });
      expect([status, stderr]).toEqual([1, expect.stringContaining("standard input, line 2: ")]);
      expect(metas(path)).toEqual([{ price: 10, sale: true }, { price: 20 }]);
    },
  );
});
