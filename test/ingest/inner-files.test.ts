import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { EXTRACT_LIMITS } from "../../src/ingest/extract/limits.js";
import { foreword } from "../support/cli.js";
import { docx, readOne, run, zip } from "./extract/packages.js";
import { lines, mailbox, message, pdf } from "./made-files.js";
import { fixture, indexFolder, read, readTree } from "./support.js";

/** Each part is [type, name, content]. */
function withAttachments(subject, ...parts) {
  const encoded = parts.map(([type, name, content]) => {
    const headers = `Content-Type: ${type}\nContent-Disposition: attachment${name ? `; filename="${name}"` : ""}`;
    return `--cut\n${headers}\nContent-Transfer-Encoding: base64\n\n${Buffer.from(content).toString("base64")}\n`;
  });
  return message(
    subject,
    `--cut\n\nSee these.\n${encoded.join("")}--cut--`,
    "Content-Type: multipart/mixed; boundary=cut\n",
  );
}

describe("attachments", () => {
  const invitation = "BEGIN:VCALENDAR\r\nUID:k7\r\nLOCATION:Boat\r\n house\\, quay\r\nEND:VCALENDAR";
  const letter = withAttachments(
    "Papers",
    ["application/octet-stream", "plan.docx", docx(`<w:p>${run("pontoon")}</w:p>`)],
    [
      "message/rfc822",
      "",
      withAttachments("Earlier", ["application/zip", "a.zip", zip({ "tide.pdf": pdf([lines("neap")]) })]),
    ],
    ["text/plain; charset=koi8-r", "note.txt", Buffer.from("cdc9d2", "hex")],
    ["text/calendar", "", invitation],
    ["application/pdf", "locked.pdf", fixture("libreoffice/locked.pdf")],
    ["application/ms-tnef", "winmail.dat", Buffer.alloc(64)],
    ["application/octet-stream", "driver.sys", Buffer.alloc(64)],
  );

  test.each([
    ["a.eml", letter, "d/a.eml"],
    ["a.mbox", mailbox(message("First"), letter, message("Last")), "d/a.mbox#2"],
  ])("in %s are searched with their message, and a hit names the one that it is in", async (name, content, id) => {
    const { index, found, summary } = await indexFolder({ [name]: content });
    for (const word of ["pontoon", "Earlier", "neap", "мир", "boathouse"]) expect(found(word)).toEqual([id]);
    expect(found("k7")).toEqual([]);
    expect(index.search("pontoon")[0].section).toEqual({ heading: "plan.docx" });
    expect(summary.warnings).toEqual([
      expect.stringMatching(/left out locked.pdf, because it needs a password/),
      expect.stringMatching(/left out winmail.dat, because it is in no format/),
    ]);
  });
});

describe("a zip file", () => {
  const members = {
    "sub/tide.pdf": pdf([lines("spring"), lines("neap")]),
    "rows.csv": "id,text\nd/b.txt,cleat\nbad",
    "in.zip": zip({ "log.txt.gz": gzipSync("fathom") }),
    "old.mbox": mailbox(message("One"), message("Two")),
    "photo.jpg": "x",
    "__MACOSX/._rows.csv": "x",
  };

  test("gives a document for each file, and follows the file's changes", async () => {
    const { space, index, found, again } = await indexFolder({ "a.zip": zip(members), "b.txt": "own" });
    const paths = ["in.zip/log.txt.gz", "old.mbox#1", "old.mbox#2", "rows.csv", "sub/tide.pdf"];
    expect(space.ids()).toEqual([...paths.map((path) => `d/a.zip/${path}`), "d/b.txt"]);
    expect(index.search("neap")[0].snippet.page).toBe(2);
    expect([found("tide"), found("fathom")]).toEqual([["d/a.zip/sub/tide.pdf"], ["d/a.zip/in.zip/log.txt.gz"]]);
    expect(await again()).toMatchObject({ filesUnchanged: 2 });
    space.write({ "d/a.zip": zip({ "rows.csv": "new" }) });
    await again({ prune: true });
    expect(space.texts()).toEqual({ "d/a.zip/rows.csv": "new", "d/b.txt": "own" });
  });

  test("loses only the member that is damaged or locked", async () => {
    const bytes = zip({ "a.txt": "one ".repeat(50), "b.txt": "two", "c.txt": "three" });
    // The directory has a member's flags 38 bytes before its name, and its size 22.
    bytes.writeUInt32LE(10, bytes.lastIndexOf("a.txt") - 22);
    bytes[bytes.lastIndexOf("b.txt") - 38] |= 1;
    const { id, notes } = await readOne("z.zip", Buffer.concat([bytes, Buffer.from("stray")]));
    expect(id).toBe("z.zip/c.txt");
    expect(notes).toEqual([
      expect.stringMatching(/a.txt, because it is damaged/),
      expect.stringMatching(/b.txt, .* password/),
    ]);
  });

  test("writes nothing outside the folder of an export, whatever its members are called", async () => {
    const names = { "../../up.txt": "a", "/up.txt": "b", "..\\..\\win.txt": "c" };
    const { space } = await indexFolder({ "a.zip": zip(names) });
    foreword(["export", space.db, "--dir", space.path("out/inner")]);
    expect(readdirSync(space.path("out"))).toEqual(["inner"]);
    expect(
      Object.values(readTree(space.path("out/inner/d/a.zip")))
        .map(String)
        .sort(),
    ).toEqual(["a", "b", "c"]);
  });
});

describe("the limits are shared", () => {
  const usual = { ...EXTRACT_LIMITS };
  function lower(limits) {
    Object.assign(EXTRACT_LIMITS, limits);
    onTestFinished(() => void Object.assign(EXTRACT_LIMITS, usual));
  }

  test("depth: the outer levels and the neighbours are kept, with one warning however wide it is", async () => {
    let nest = zip({ "core.txt": "core" });
    for (let level = 12; level > 0; level--) nest = zip({ "level.txt": `level${level}`, "a.zip": nest, "b.zip": nest });
    const { text, notes } = await readOne(
      "a.eml",
      withAttachments("Deep", ["x/y", "a.zip", nest], ["x/y", "z.txt", "after"]),
    );
    expect(text.match(/level\d+|core|after/g)).toEqual([1, 2, 3, 4, 5, 6, 7].map((n) => `level${n}`).concat("after"));
    expect(notes).toEqual([expect.stringMatching(/^a.eml: .* nested more than 8 deep/)]);
  });

  test("bytes: files that each fit do not fit together", async () => {
    lower({ unpackedBytes: 2 ** 20 });
    const large = zip({ "a.txt": "word ".repeat(120_000) });
    const { documents, notes } = await read("a.zip", zip({ "1.zip": large, "2.zip": large, "3.txt": "small" }));
    expect(documents.map(({ id }) => id)).toEqual(["a.zip/1.zip/a.txt", "a.zip/3.txt"]);
    expect(notes).toEqual(["a.zip: left out 2.zip, because it unpacks to more than 1 MiB."]);
  });

  test("bytes: an archive that is past the limit gives its small files, or is skipped", async () => {
    lower({ unpackedBytes: 2 ** 20 });
    const half = "word ".repeat(120_000);
    const { id, notes } = await readOne("a.zip", zip({ "1.txt": half, "2.txt": half, "3.txt": "small" }));
    expect([id, notes]).toEqual(["a.zip/3.txt", [expect.stringContaining("left out 2 of its 3 files")]]);
    expect((await read("a.zip", zip({ "a.txt.gz": gzipSync(half + half) }))).skip).toMatch(/^limit/);
  });

  test("time: a member that uses it up ends the reading", async () => {
    lower({ milliseconds: 300 });
    const slow = pdf(["/X Do ".repeat(3000)], { form: "0 0 1 1 re f ".repeat(3000) });
    const { documents, notes } = await read("a.zip", zip({ "1.txt": "before", "2.pdf": slow, "3.txt": "after" }));
    expect(documents.map(({ text }) => text)).toEqual(["before"]);
    expect(notes).toEqual([expect.stringMatching(/left out 2.pdf and what follows, .* 0.3 seconds/)]);
  });
});
