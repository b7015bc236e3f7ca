import { chmodSync, rmSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { EXTRACT_LIMITS, TimeLimit } from "../../src/ingest/extract/limits.js";
import { foreword } from "../support/cli.js";
import { lines, mailbox, message, pdf, SCANNED_PAGE, withParts, wordDocument } from "./made-files.js";
import { fixture, indexFolder, read, workspace } from "./support.js";

const reasonsOf = ({ skipped }) =>
  Object.fromEntries(skipped.map(({ path, reason }) => [path.slice(path.lastIndexOf("/") + 1), reason]));

const UNREADABLE = {
  "cut.docx": [fixture("pandoc/report.docx").subarray(0, 4000), "broken"],
  "cut.pdf": [fixture("libreoffice/slides.pdf").subarray(0, 300), "broken"],
  "cut.rtf": [fixture("pandoc/report.rtf").subarray(0, 600), "broken"],
  "cut.ipynb": [fixture("pandoc/report.ipynb").subarray(0, 200), "broken"],
  "half.odt": [withParts("pandoc/report.odt", { "content.xml": (xml) => xml.slice(0, -200) }), "broken"],
  "empty.xlsx": ["", "broken"],
  "error-page.pdf": ["<html>404</html>", "broken"],
  "locked.pdf": [fixture("libreoffice/locked.pdf"), "encrypted"],
  "locked.docx": [
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from("EncryptedPackage", "utf16le")]),
    "encrypted",
  ],
  "locked.odt": [
    withParts("pandoc/report.odt", { "META-INF/manifest.xml": "<manifest:encryption-data/>" }),
    "encrypted",
  ],
  "locked.epub": [
    withParts("pandoc/report.epub", {
      "META-INF/encryption.xml": '<e><CipherReference URI="EPUB/text/ch001.xhtml"/></e>',
    }),
    "encrypted",
  ],
  "scan.pdf": [pdf([SCANNED_PAGE]), "scanned"],
  "photo.png": [Buffer.alloc(64), "binary"],
};
const unreadableFiles = Object.fromEntries(Object.entries(UNREADABLE).map(([name, [bytes]]) => [name, bytes]));

describe("a file that cannot be read", () => {
  test("is skipped with its reason, and the folder goes on", async () => {
    const { summary, space } = await indexFolder({
      ...unreadableFiles,
      "z.pdf": pdf([lines("fine")]),
      "~$a.docx": "x",
    });
    const expected = Object.entries(UNREADABLE).map(([name, [, reason]]) => [name, reason]);
    expect(reasonsOf(summary)).toEqual({ ...Object.fromEntries(expected), "~$a.docx": "hidden" });
    expect(space.texts()).toEqual({ "d/z.pdf": "fine" });
  });

  test("is an error if only such files are named", async () => {
    const space = workspace({ ...unreadableFiles, "a.txt": "fine" });
    await expect(space.index(["locked.pdf", "photo.png"])).rejects.toMatchObject({
      code: "BAD_INPUT",
      message: expect.stringMatching(/locked.pdf: it needs a password; .*photo.png: it is binary/),
    });
    expect(reasonsOf(await space.index(["locked.pdf", "a.txt"]))).toEqual({ "locked.pdf": "encrypted" });
  });

  test("is named by the first run only, and read as soon as it is mended", () => {
    const space = workspace({ "d/scan.pdf": pdf([SCANNED_PAGE]), "d/a.png": Buffer.alloc(64) });
    const run = () => foreword(["index", "index.db", "d"], { cwd: space.folder }).stderr;
    expect(run()).toMatch(/1 binary file: d\/a.png.*1 scanned PDF: d\/scan.pdf \(it has no text/s);
    space.write({ "d/b.png": Buffer.alloc(64) });
    expect(run()).toMatch(
      /^Skipped 1 binary file: d\/b.png.\nSkipped 2 files as before \(--json lists them\).\nIndexed/,
    );
    space.write({ "d/scan.pdf": pdf([lines("recognised")]) });
    run();
    expect(space.texts()).toEqual({ "d/scan.pdf": "recognised" });
  });

  test("keeps the text that it had", async () => {
    const { space, again } = await indexFolder({ "a.pdf": pdf([lines("before")]) });
    space.write({ "d/a.pdf": "%PDF-1.4 half written" });
    expect(await again({ prune: true })).toMatchObject({ removed: 0, skipped: [{ reason: "broken" }] });
    expect(space.texts()).toEqual({ "d/a.pdf": "before" });
  });

  test.each([
    "pandoc/report.docx",
    "libreoffice/stock.xlsx",
    "libreoffice/slides.pdf",
    "pandoc/report.rtf",
    "pandoc/report.epub",
    "libreoffice/orchard.doc",
    "libreoffice/costs.xls",
  ])("%s with any bytes changed gives text or a reason", async (path) => {
    const edits = fc.array(fc.tuple(fc.nat(fixture(path).length - 1), fc.nat(255)), { minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = fixture(path);
      for (const [at, byte] of changes) bytes[at] = byte;
      const { documents, skip } = await read(path, bytes, { named: false });
      expect(documents.length > 0).toBe(skip === undefined);
    });
    await fc.assert(property, { numRuns: 15 });
  });
});

describe.skipIf(process.platform === "win32")("without permission", () => {
  /** Root may read anything, so it becomes another user for the while. */
  async function asOrdinaryUser(work) {
    if (process.geteuid() !== 0) return work();
    process.seteuid(65534);
    return work().finally(() => process.seteuid(0));
  }

  test("a file or folder is skipped and keeps its documents, and naming it is an error", async () => {
    const space = workspace({ "d/open.txt": "a", "d/shut.txt": "b", "d/vault/c.txt": "c", "d/gone.txt": "d" });
    await space.index("d");
    rmSync(space.path("d/gone.txt"));
    for (const path of [space.folder, space.db]) chmodSync(path, 0o777);
    for (const path of ["d/shut.txt", "d/vault"]) chmodSync(space.path(path), 0);
    onTestFinished(() => chmodSync(space.path("d/vault"), 0o700));
    await asOrdinaryUser(async () => {
      expect(reasonsOf(await space.index("d", { prune: true }))).toEqual({
        "shut.txt": "unreadable",
        vault: "unreadable",
      });
      for (const path of ["d/shut.txt", "d/vault"]) {
        const message = expect.stringContaining(`${path}: permission denied`);
        await expect(space.index(path)).rejects.toMatchObject({ code: "IO", message });
      }
    });
    expect(space.ids()).toEqual(["d/open.txt", "d/shut.txt", "d/vault/c.txt"]);
  });
});

describe("limits", () => {
  const usual = { ...EXTRACT_LIMITS };
  function lower(limits) {
    Object.assign(EXTRACT_LIMITS, limits);
    onTestFinished(() => void Object.assign(EXTRACT_LIMITS, usual));
  }
  const skipOf = async (name, bytes) => (await read(name, bytes)).skip;

  test("a zip that would unpack too large is refused, and one that lies about its size is broken", async () => {
    lower({ unpackedBytes: 2 ** 20 });
    const bomb = wordDocument("<w:p/>".repeat(200_000));
    expect(await skipOf("a.docx", bomb)).toBe("limit: it unpacks to more than 1 MiB");
    // In the zip's directory, the size stands 22 bytes before the name.
    bomb.writeUInt32LE(1000, bomb.lastIndexOf("word/document.xml") - 22);
    expect(await skipOf("a.docx", bomb)).toMatch(/^broken/);
  });

  test("repeated cells, deep nesting and entities cannot blow up", async () => {
    const repeat = (xml) => xml.replace("<table:table-row", '$& table:number-rows-repeated="999999999"');
    expect(await skipOf("a.ods", withParts("libreoffice/stock.ods", { "content.xml": repeat }))).toMatch(
      /^limit: .* cells/,
    );
    expect(await skipOf("a.docx", wordDocument("<w:p>".repeat(5000)))).toMatch(/^limit: .* nested/);
    expect(await skipOf("a.rtf", `{\\rtf1${"{".repeat(5000)}`)).toMatch(/^limit: .* nested/);
    const entity = '<!DOCTYPE d [<!ENTITY e "expanded">]><w:p><w:r><w:t>&e;</w:t></w:r></w:p>';
    expect((await read("a.docx", wordDocument(entity))).documents[0].text).toBe("&e;");
  });

  test("the size of a file, and the memory of the PDF reader", async () => {
    lower({ fileBytes: 2 ** 20, pdfMemoryBytes: 2 ** 25 });
    expect(await skipOf("a.pdf", pdf([" ".repeat(2 ** 20)]))).toBe("limit: it is larger than 1 MiB");
    const form = "0 0 1 1 re f ".repeat(1000);
    expect(await skipOf("a.pdf", pdf(["/X Do ".repeat(1000)], { form }))).toMatch(/^limit: .* 32 MiB of memory/);
    expect((await read("b.pdf", pdf([lines("next")]))).documents[0].text).toBe("next");
  });

  test("time stops a parser that never returns, in every format", async () => {
    lower({ milliseconds: 20 });
    expect(() =>
      new TimeLimit().run(() => {
        for (;;);
      }),
    ).toThrow(/takes more than 0.02 seconds/);
    lower({ milliseconds: 0 });
    for (const path of ["libreoffice/slides.pdf", "pandoc/report.docx", "pandoc/report.rtf", "pandoc/report.ipynb"]) {
      expect(await skipOf(path, fixture(path))).toMatch(/^limit: reading it takes/);
    }
  });

  test("one message that is too large costs a mailbox only that message", async () => {
    lower({ messageBytes: 2 ** 20 });
    const { documents, notes } = await read(
      "a.mbox",
      mailbox(message("one"), message("big", "x".repeat(2 ** 21)), message("three")),
    );
    expect(documents.map(({ id, title }) => `${id} ${title}`)).toEqual(["a.mbox#1 one", "a.mbox#3 three"]);
    expect(notes).toEqual([expect.stringMatching(/line 8: left out a message, because .* larger than 1 MiB/)]);
  });
});
