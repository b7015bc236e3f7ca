import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { indexFolder, read } from "./support.js";

const factsOf = async (text) => {
  const [{ id: _, text: stored, ...facts }] = (await read("a.md", text)).documents;
  expect(stored).toBe(text);
  return facts;
};

test.each([
  ["# Sea *walls* &amp; [quays](a.html) ##\n", "Sea walls & quays"],
  ["Sea\nwalls\n===\n", "Sea walls"],
  ["Words first.\n\n## `berth_no` 5 {#five}\n", "berth_no 5"],
  ["```sh\n# a comment\n```\n\n    # code\n\n<!--\n# old\n-->\n\n# Real\n", "Real"],
  ['<p align="center"><img src="a.png"></p>\n<h1 align="center">\n  Logo\n</h1>\n\n## Use\n', "Logo"],
  ["# Tool [![build][badge]][ci] ![size](s.svg)\n", "Tool"],
  [`${"Long words. ".repeat(300)}\n\n# Late\n`, "Late"],
  ["#hashtag and text\n\n---\n", undefined],
  [`${">".repeat(20_000)} deep`, undefined],
])("heading %#", async (text, title) => {
  for (const lineEnd of ["\n", "\r\n"]) expect((await factsOf(text.replaceAll("\n", lineEnd))).title).toBe(title);
});

test.each([
  [
    "---\ntitle: 'Nets: mending'\ndate: 2024-03-04\ntags: [sea, work]\nversion: 1.10\nhours: 3\ndone: true\nby:\n  name: crew\n---\n# Other\n",
    {
      title: "Nets: mending",
      meta: { date: "2024-03-04", tags: ["sea", "work"], version: "1.10", hours: 3, done: true, by: { name: "crew" } },
    },
  ],
  ['+++\ntitle = "Nets"\ntags = ["sea"]\n+++\ntext', { title: "Nets", meta: { tags: ["sea"] } }],
  ["---\ntags:\n  - sea\n...\n\n# Nets\n", { title: "Nets", meta: { tags: ["sea"] } }],
  ["---\ntitle: Nets: not valid\n---\ntext", { title: "Nets: not valid" }],
  ["---\n\nA paragraph between rules.\n\n---\n", {}],
])("front matter %#", async (text, facts) => {
  for (const lineEnd of ["\n", "\r\n"]) expect(await factsOf(text.replaceAll("\n", lineEnd))).toEqual(facts);
});

test("front matter whose aliases would expand without end gives a warning and no metadata", async () => {
  const levels = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`);
  const { documents, notes } = await read("a.md", `---\nk0: &a0 x\n${levels.join("\n")}\n---\ntext`);
  expect([documents[0].meta, notes]).toEqual([undefined, [expect.stringContaining("front matter cannot be parsed")]]);
});

test("snippets prefer the body, and the file comes back byte for byte", async () => {
  const bytes = Buffer.from(
    "\ufeff---\r\ntitle: Nets\r\ntags: [twine, sea]\r\n---\r\n\r\n# Nets\r\n\r\nMend them with twine.\r\n",
  );
  const { index, space } = await indexFolder({ "repair-log.md": bytes });
  for (const query of ["twine", "nets", "title:nets", "repair"]) {
    expect(index.search(query, { where: "tags=sea" })[0].snippet.text.trim()).toMatch(/^Mend them with twine\.?$/);
  }
  foreword(["export", space.db, "--dir", space.path("out")]);
  expect(readFileSync(space.path("out/d/repair-log.md"))).toEqual(bytes);
});
