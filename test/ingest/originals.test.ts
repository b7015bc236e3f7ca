import { cpSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { mailbox, message } from "./made-files.js";
import { fixture, indexFolder, readTree, workspace } from "./support.js";

const keepable = {
  "a.eml": Buffer.from(message("One", "café"), "latin1"),
  "b.mbox": Buffer.from(mailbox(message("Two"), message("Three"))),
  "c.rtf": fixture("pandoc/report.rtf"),
  "e.ipynb": fixture("pandoc/report.ipynb"),
  "mail/cur/1.host:2,S": Buffer.from(message("Four")),
  "mail/new/2.host": Buffer.from(message("Five")),
};

function exported({ db, path }) {
  const { stderr } = foreword(["export", db, "--dir", path("out"), "--force"]);
  return { stderr, files: readTree(path("out/d")) };
}

test("index and export both say that originals are not kept", () => {
  const space = workspace({ "d/a.eml": message("One"), "d/b.pdf": fixture("libreoffice/slides.pdf"), "d/c.txt": "c" });
  expect(foreword(["index", space.db, space.path("d")]).stderr).toContain(
    "keeps the text and not the original of 2 files (1 eml, 1 pdf). --exact",
  );
  const { stderr, files } = exported(space);
  expect(stderr).toMatch(/only the text of 2 documents .* not the originals/);
  expect(Object.keys(files).sort()).toEqual(["a.eml.txt", "b.pdf.txt", "c.txt"]);
});

describe("exact", () => {
  test("keeps mail, RTF and notebooks byte for byte, and still reads the other formats", async () => {
    const { space, summary } = await indexFolder(
      { ...keepable, "f.docx": fixture("pandoc/report.docx") },
      { exact: true },
    );
    expect(summary.textOnly).toEqual({ docx: 1 });
    expect(exported(space).files).toEqual({ ...keepable, "f.docx.txt": expect.anything() });
  });

  test("copies stay until the file changes or they are read again on request", async () => {
    const { space, again, index } = await indexFolder(keepable, { exact: true });
    expect(await again({ prune: true })).toMatchObject({ filesUnchanged: 6, removed: 0 });
    await again({ encoding: "latin1" });
    expect(exported(space).files).toEqual(keepable);
    space.write({ "d/a.eml": message("Edited") });
    await again({});
    expect(index.get("d/a.eml").title).toBe("Edited");
  });

  test("a mailbox is in the index either whole or as its messages", async () => {
    const { space, again } = await indexFolder({ "b.mbox": keepable["b.mbox"] });
    await again({ exact: true });
    expect(space.ids()).toEqual(["d/b.mbox"]);
    await again({ reread: true });
    expect(space.ids()).toEqual(["d/b.mbox#1", "d/b.mbox#2"]);
  });
});

test("an index of the first release keeps its exact copies when the folder is indexed again", async () => {
  const space = workspace({ "index.db": fixture("first-release.db") });
  const { files } = exported(space);
  expect(Object.keys(files).sort()).toEqual(["letter.eml", "report.ipynb", "report.md", "report.rtf"]);
  cpSync(space.path("out/d"), space.path("d"), { recursive: true });
  space.write({ "d/slides.pdf": fixture("libreoffice/slides.pdf") });

  const summary = await space.index("d");
  expect(summary).toMatchObject({
    filesUnchanged: 4,
    filesRead: 1,
    warnings: expect.arrayContaining([expect.stringContaining("--reread")]),
  });
  await space.index("d", { replace: true, prune: true });
  for (const name of Object.keys(files))
    expect(space.texts()[`d/${name}`]).toBe(readFileSync(space.path(`d/${name}`), "utf8"));
  await space.index("d", { reread: true });
  expect(space.texts()["d/report.rtf"]).toMatch(/^Harbour survey/);
});
