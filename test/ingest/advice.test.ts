import { expect, onTestFinished, test } from "vitest";
import { READER_VERSIONS } from "../../src/ingest/sync/reader-versions.js";
import { foreword } from "../support/cli.js";
import { docx } from "./extract/packages.js";
import { message } from "./made-files.js";
import { fixture, indexFolder, workspace } from "./support.js";

test("a document that comes out empty is reported, but an empty text file is not", async () => {
  const { summary } = await indexFolder({ "a.docx": docx("<w:p/>"), "b.html": "<script>show()</script>", "c.py": "" });
  expect(summary.warnings).toEqual(
    ["a.docx", "b.html"].map((name) => expect.stringContaining(`${name} came out empty`)),
  );
});

test("when a reader has improved, each run says that --reread would help, until it is given", async () => {
  const files = {
    "a.md": "# A",
    "b.html": "<p>b",
    "c.pdf": fixture("libreoffice/slides.pdf"),
    "d.eml": message("D"),
    "e.txt": "e",
  };
  const { again } = await indexFolder(files);
  expect((await again()).warnings).toEqual([]);
  const today = { ...READER_VERSIONS };
  onTestFinished(() => void Object.assign(READER_VERSIONS, today));
  for (const format of ["markdown", "html", "pdf"]) READER_VERSIONS[format]++;
  expect((await again()).warnings).toEqual([
    expect.stringMatching(/3 files .*\(1 markdown, 1 html, 1 pdf\)\. --reread/),
  ]);
  await again({ reread: true });
  expect((await again()).warnings).toEqual([]);
});

test("a run that forgets the base URL says that the links are lost", async () => {
  const { again } = await indexFolder({ "a.md": "# A", "b.txt": "b" }, { baseUrl: "/old/" });
  expect((await again({ baseUrl: "/new/" })).warnings).toEqual([]);
  expect((await again({})).warnings).toEqual([expect.stringContaining("Without --base-url, 2 files lost")]);
  expect((await again({})).warnings).toEqual([]);
});

test("the summary says that a chosen id is not searched, and following it helps", () => {
  const { folder } = workspace({ "p.csv": "sku,text,brand\nK77,kettle,Hob\n" });
  const run = (line) => foreword(line.split(" "), { cwd: folder });
  const { stderr } = run("index a.db p.csv --id-field sku --field brand:2");
  const [, flags] = /sku is the id, which is not searched.* compact with (.*) and then index with --reread/.exec(
    stderr,
  );
  run(`compact a.db ${flags}`);
  expect(run("index a.db p.csv --id-field sku --reread").stderr).not.toContain("not searched");
  expect(run("search a.db K77 Hob").stdout).toContain("kettle");
});
