import { renameSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { mailbox, message } from "./made-files.js";
import { indexFolder, read } from "./support.js";

const base64 = (text) => Buffer.from(text).toString("base64");
const multipart = (type, ...parts) => [
  `${parts.map((part) => `--cut\n${part}\n`).join("")}--cut--`,
  `Content-Type: multipart/${type}; boundary=cut\n`,
];
const labelled = (charset) => `Content-Type: text/plain; charset=${charset}\n`;
const bodyOf = async (content) => (await read("a.eml", content)).documents[0].text.replace(/\n\nFrom: .*/s, "");

describe("a message", () => {
  const [body, type] = multipart(
    "mixed",
    `Content-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: base64\n\n${base64("Your berth is prêt.")}`,
    `Content-Type: application/pdf\nContent-Disposition: attachment; filename="tide chart.pdf"
Content-Transfer-Encoding: base64\n\n${base64("secret cargo")}`,
  );
  const people = 'To: "Quay, North" <north@example.org>, south@example.org\nCc: Crew: cook@example.org;\n';
  const full = message("=?iso-8859-1?q?Arriv=E9e?=\n =?utf-8?b?IOa4rw==?=", body, people + type);

  test.each([
    ["LF", full],
    ["CR LF", full.replaceAll("\n", "\r\n")],
    ["CR", full.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${full}`],
    ["UTF-16", Buffer.from(`\ufeff${full}`, "utf16le")],
    ["a mailbox's first line", mailbox(full)],
  ])("with %s gives a title, metadata and the names of attachments", async (_, content) => {
    expect((await read("a.eml", content, { named: false })).documents).toEqual([
      {
        id: "a.eml",
        title: "Arrivée 港",
        text: `Your berth is prêt.\n\nFrom: Harbour Office <office@example.org>
To: Quay, North <north@example.org>, south@example.org\nCc: cook@example.org\nAttachments: tide chart.pdf`,
        meta: {
          from: "office@example.org",
          fromName: "Harbour Office",
          to: ["north@example.org", "south@example.org"],
          cc: ["cook@example.org"],
          toNames: ["Quay, North"],
          date: "2024-03-04T10:00:00Z",
          attachments: ["tide chart.pdf"],
        },
      },
    ]);
  });

  test("is found by its sender and its attachment's name, and filtered by date", async () => {
    const { found } = await indexFolder({ "a.eml": full, "b.txt": "berth" });
    for (const query of ["harbour", "chart", "title:arrivée"]) expect(found(query)).toEqual(["d/a.eml"]);
    expect(found("berth", { where: ["date>=2024-03-04", "to=south@example.org"] })).toEqual(["d/a.eml"]);
    expect(found("cargo")).toEqual([]);
  });

  const html = "Content-Type: text/html\n\n<style>p{}</style><p>The ferry leaves at <b>nine</b> from the east pier";
  test.each([
    ["only HTML", message("a", ...multipart("mixed", html)), "The ferry leaves at nine from the east pier"],
    [
      "both forms",
      message("a", ...multipart("alternative", "\nThe ferry leaves at *nine* from the east pier", html)),
      "The ferry leaves at *nine* from the east pier",
    ],
    [
      "words that only the HTML has",
      message("a", ...multipart("alternative", "\nThe ferry leaves at nine from the east pier", `${html}<p>No dogs`)),
      "The ferry leaves at nine from the east pier\n\nNo dogs",
    ],
    [
      "a stub beside HTML",
      message("a", ...multipart("alternative", "\nSee HTML.", html)),
      "The ferry leaves at nine from the east pier",
    ],
    ["no parts, though it announces some", message("a", "Just this.", type), "Just this."],
    [
      "Windows-1252",
      message(
        "a",
        "=93=805=94 for a so=\nle",
        "Content-Type: text/plain; charset=windows-1252\nContent-Transfer-Encoding: quoted-printable\n",
      ),
      "“€5” for a sole",
    ],
    ["KOI8-R", iconv.encode(message("a", "Гавань", "Content-Type: text/plain; charset=koi8-r\n"), "koi8-r"), "Гавань"],
    [
      "Latin-1 that is called UTF-8",
      Buffer.from(message("a", "Un café crème", labelled("utf-8")), "latin1"),
      "Un café crème",
    ],
    ["UTF-8 that is called Latin-1", message("a", "Un café crème", labelled("iso-8859-1")), "Un café crème"],
    ["no charset", Buffer.from(message("a", "Un café crème à Genève"), "latin1"), "Un café crème à Genève"],
  ])("with %s gives its body", async (_, content, expected) => {
    expect(await bodyOf(content)).toBe(expected);
  });

  test("is known without an extension, but a note that begins alike stays a note", async () => {
    const note = "From: the kitchen\nTo: everyone\n\nLunch is late.\n";
    const { index } = await indexFolder({ 1234: message("Tides"), note });
    expect([index.get("d/1234").title, index.get("d/note").text]).toEqual(["Tides", note]);
  });
});

describe("a mailbox", () => {
  const text = mailbox(
    message("one", "a\n>From here\n\nFrom now on, no.\nb"),
    message("two", "c ".repeat(4000)),
    message("three"),
  );

  test.each([7, 1000, 2 ** 16])("gives a document a message, in chunks of %i", async (chunkSize) => {
    for (const content of [
      text,
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, "utf16le"),
    ]) {
      const { documents } = await read("Inbox", content, { named: false, chunkSize });
      expect(documents.map(({ id, title }) => `${id} ${title}`)).toEqual([
        "Inbox#1 one",
        "Inbox#2 two",
        "Inbox#3 three",
      ]);
      expect(documents[0].text).toMatch(/^a\nFrom here\n\nFrom now on, no.\nb\n/);
    }
  });
});

test("a Maildir's folders are read, its own files are not, and reading a message does not change it", async () => {
  const { space, again, found } = await indexFolder({
    "mail/new/1700.M1.host": message("unread"),
    "mail/cur/1600.M2.host:2,S": message("read"),
    "mail/tmp/1800.M3.host": message("arriving"),
    "mail/dovecot-uidlist": "3 V1",
    "mail/.Sent/cur/1500.M4.host:2,S": message("sent"),
    "mail/.Sent/tmp/.keep": "",
  });
  const ids = ["d/mail/.Sent/cur/1500.M4.host", "d/mail/cur/1600.M2.host", "d/mail/cur/1700.M1.host"];
  expect(found(null, { where: "file.type=eml" })).toEqual(ids);
  renameSync(space.path("d/mail/new/1700.M1.host"), space.path("d/mail/cur/1700.M1.host:2,RS"));
  expect(await again({ prune: true })).toMatchObject({ filesUnchanged: 3, indexed: 0, removed: 0, documents: 3 });
});
