import { utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { fixture, indexFolder, workspace } from "./support.js";

const files = {
  "tax_return-2023.PDF": fixture("libreoffice/slides.pdf"),
  "budget.csv": "id,text\nb1,rope\nb2,tar\nb3,oars\n",
  "old/a.txt": "rope",
  "old/deep/b.md": "rope",
  "older/c.txt": "rope",
};

test("a file is found by its name, and a table by its first row", async () => {
  const { found, index } = await indexFolder(files);
  for (const query of ["tax", "return 2023", "file.name:tax"]) expect(found(query)).toEqual(["d/tax_return-2023.PDF"]);
  expect([found("budget"), found("deep")]).toEqual([["b1"], []]);
  expect(index.get("d/old/a.txt")).toEqual({ id: "d/old/a.txt", text: "rope" });
});

test("file keys filter and sort", async () => {
  const { found, index, space, again } = await indexFolder(files);
  space.write({ "d/older/c.txt": "old rope" });
  utimesSync(space.path("d/older/c.txt"), new Date("2001-02-03"), new Date("2001-02-03"));
  await again();
  expect(found(null, { where: "file.type=pdf" })).toEqual(["d/tax_return-2023.PDF"]);
  expect(found(null, { where: "file.name=budget.csv" })).toEqual(["b1", "b2", "b3"]);
  expect(found("rope", { where: "file.modified<2002-01-01" })).toEqual(["d/older/c.txt"]);
  expect(index.search("rope", { sort: "-file.name" }).map(({ id }) => id)).toEqual([
    "d/older/c.txt",
    "b1",
    "d/old/deep/b.md",
    "d/old/a.txt",
  ]);
});

test("remove --where drops a subfolder with all that is below it", async () => {
  const { found, space } = await indexFolder(files);
  expect(foreword(["remove", space.db, "--where", "file.folder=d/old/"]).status).toBe(0);
  expect(found("rope")).toEqual(["b1", "d/older/c.txt"]);
});

test("index names the columns that it does not search, and the advice works", () => {
  const { folder: cwd } = workspace({ "p.csv": "sku,name,brand,it's\nA-1,Shoe,Fell,x\n" });
  const run = (...args) => foreword(args, { cwd });
  const { stderr } = run("index", "a.db", "p.csv", "--field", "brand:2");
  expect(stderr).toContain(
    "Stored but not searched: sku, it's. To search them too: foreword compact a.db --field brand:2 --field sku --field 'it'\\''s'\n",
  );
  const counts = () => ["fell", "A-1"].map((query) => run("search", "a.db", query, "--count").stdout.trim());
  expect(counts()).toEqual(["1", "0"]);
  run("compact", "a.db", "--field", "brand:2", "--field", "sku");
  expect(counts()).toEqual(["1", "1"]);
});
