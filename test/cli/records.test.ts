import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { idsOf, indexFile, openIndex } from "../support/indexes.js";
import { SHOP, SHOP_FIELDS, shopIds } from "../support/shop.js";

const json = (...args) => JSON.parse(foreword([...args, "--json"]).stdout);
const shop = () => indexFile(SHOP, { fields: SHOP_FIELDS });
const withoutScores = (text) => text.replace(/ {2}\d+\.\d\d$/gm, "");

describe("list", () => {
  it("gives every document, and filters, sorts, pages and counts", async () => {
    const path = await shop();
    expect(json("list", path)).toEqual(openIndex(path).search(null, { limit: 100 }));
    const cheap = shopIds(
      ({ price }) => price < 60,
      (a, b) => a.brand.localeCompare(b.brand) || b.price - a.price,
    );
    const flags = ["--where", "price<60", "--sort", "brand", "--sort", "-price"];
    expect(idsOf(json("list", path, ...flags))).toEqual(cheap);
    expect(idsOf(json("list", path, ...flags, "-n", "2", "--offset", "1"))).toEqual(cheap.slice(1, 3));
    expect(foreword(["list", path, ...flags, "--count"]).stdout).toBe(`${cheap.length}\n`);
    expect(foreword(["list", path, "--sort", "-Price", "-n", "1"]).stdout).toBe(
      "sextant  Practice sextant  Price: 240\n",
    );
  });

  it("shows the dates of files that are sorted by them", () => {
    const folder = join(scratchFolder(), "log");
    const path = `${folder}.db`;
    mkdirSync(folder);
    for (const year of [2021, 2019]) {
      writeFileSync(join(folder, `${year}.txt`), "Calm.");
      utimesSync(join(folder, `${year}.txt`), new Date(), new Date(`${year}-03-04T05:06:07Z`));
    }
    foreword(["index", path, folder]);
    expect(foreword(["list", path, "--sort", "-file.modified"]).stdout).toBe(
      "log/2021.txt  file.modified: 2021-03-04T05:06:07Z\nlog/2019.txt  file.modified: 2019-03-04T05:06:07Z\n",
    );
  });
});

describe("search", () => {
  it("shows the fields that match and the values sorted by, and still takes an exclusion", async () => {
    const { stdout } = foreword([
      "search",
      await shop(),
      "fellside",
      "--sort",
      "-price",
      "-boots",
      "--snippet-words",
      "2",
    ]);
    expect(withoutScores(stdout).split("\n")).toEqual([
      " 1. storm-lantern  Storm lantern  price: 36",
      "    Burns for …",
      "    brand: [Fellside]",
      " 2. watch-cap  Wool watch cap  price: 18",
      "    Stays warm …",
      "    brand: [Fellside]",
      "",
    ]);
  });

  it("passes --ranking and --expand on, as run does", async () => {
    const path = await shop();
    const index = openIndex(path);
    const topics = join(scratchFolder(), "topics.tsv");
    writeFileSync(topics, "1\tspring tide\n");
    const answers = [
      [[], {}],
      [["--ranking", "bm25"], { ranking: "bm25" }],
      [["--expand"], { expand: true }],
    ].map(([flags, options]) => {
      const hits = index.search("spring tide", options);
      expect(json("search", path, "spring", "tide", ...flags)).toEqual(hits);
      expect(json("run", path, topics, "-n", "10", ...flags)[0].hits[0].score).toBeCloseTo(hits[0].score, 3);
      return JSON.stringify(hits);
    });
    expect(new Set(answers).size).toBe(3);
  });
});

it("counts facets, as tables or as the library gives them", async () => {
  const path = await shop();
  expect(json("facets", path, "brand", "tags", "--query", "wind", "--where", "price<100", "-n", "2")).toEqual(
    openIndex(path).facets("wind", ["brand", "tags"], { where: "price<100", limit: 2 }),
  );
  expect(foreword(["facets", path, "category", "tags", "-n", "1"]).stdout).toBe(
    "category  documents\nclothing          4\n\ntags   documents\nnight          5\n",
  );
});

it("finds similar documents", async () => {
  const path = await shop();
  const hits = openIndex(path).similar("barometer", { limit: 3, where: "price<100" });
  expect(hits).toHaveLength(3);
  expect(json("similar", path, "barometer", "-n", "3", "--where", "price<100")).toEqual(hits);
  expect(foreword(["similar", path, "barometer"]).stdout).toMatch(/^ 1\. /);
  expect(foreword(["similar", path, "nope"])).toMatchObject({ status: 1, stderr: expect.stringContaining('"nope"') });
});

it("removes by a condition, and never everything by a slip", async () => {
  const path = await shop();
  for (const args of [[], ["smock", "--where", "price<50"], ["--where", ""], ["--where", "price"]]) {
    expect(foreword(["remove", path, ...args]).status, args.join(" ")).toBe(2);
  }
  expect(json("remove", path, "--where", "brand=Neap", "--where", "price<100")).toEqual({ removed: 2, missing: [] });
  expect(idsOf(json("list", path))).toEqual(shopIds(({ brand, price }) => brand !== "Neap" || price >= 100));
});

it("changes the searched fields with compact, and names them in stats", async () => {
  const path = await shop();
  foreword(["compact", path, "--field", "category:3"]);
  expect(foreword(["stats", path]).stdout).toContain("Searched fields: category:3\n");
  expect(idsOf(json("search", path, "safety", "fellside"))).toHaveLength(2);
  foreword(["compact", path, "--no-fields"]);
  expect(json("search", path, "safety")).toEqual([]);
});

it.each([
  [["search", "ferry", "--where", "citty=Oban"], 'No document has the key "citty"'],
  [["search", "ferry", "--count", "--where", "day>2024-01-01"], "are ambiguous"],
  [["list", "--json", "--sort", "day"], "are ambiguous"],
  [["facets", "citty"], 'No document has the key "citty"'],
  [["similar", "a", "--where", "citty=Oban"], 'No document has the key "citty"'],
  [["concord", "ferry", "--where", "citty=Oban"], 'No document has the key "citty"'],
  [["remove", "--where", "citty=Oban"], 'No document has the key "citty"'],
])("%j says once what may surprise, on standard error", async ([command, ...args], notice) => {
  const path = await indexFile([
    { id: "a", text: "The ferry leaves.", city: "Oban", day: "01/02/2024" },
    { id: "b", text: "The ferry returns.", city: "Mull", day: "03/02/2024" },
  ]);
  const { status, stdout, stderr } = foreword([command, path, ...args]);
  expect([status, stdout.includes(notice), stderr.split(notice).length - 1]).toEqual([0, false, 1]);
});

it("passes the options of an application on to the library", async () => {
  const path = await shop();
  const index = openIndex(path);
  const where = { or: [{ brand: "Fellside" }, "price>100"] };
  expect(
    json("search", path, "wind nigth lan", "--typing", "--typos", "--boost", "price:-2", "--boost", "added"),
  ).toEqual(index.search("wind nigth lan", { typing: true, typos: true, boost: { price: -2, added: 1 } }));
  expect(["baro", "baro "].map((query) => json("search", path, query, "--typing", "--count"))).toEqual([1, 0]);
  expect(json("list", path, "--distinct", "brand", "--where", JSON.stringify(where))).toEqual(
    index.search(null, { distinct: "brand", where }),
  );
  expect(json("facets", path, "price", "--ranges", "price:50,100", "--where", "price<20", "--multi-select")).toEqual(
    index.facets(null, "price", { ranges: { price: [50, 100] } }),
  );
  expect(json("bounds", path, "price", "--query", "wind")).toEqual(index.bounds("wind", "price"));
  expect(json("bounds", path, "price", "--query", "zebra")).toBeNull();
  expect(foreword(["search", path, "wind", "--boost", "price:1,5"]).status).toBe(2);
});
