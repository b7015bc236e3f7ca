import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { openIndex } from "../support/indexes.js";
import { describeInBrowser, openPage, textsOf } from "./browser.js";
import { runServer } from "./running.js";
import { eventually } from "./support.js";

const FILLER = "Nothing of note happens here. ".repeat(1500);
const GUIDE = `<title>Guide</title><h1>Guide</h1><p>${FILLER}<h2 id="sails">Sails</h2><p>Reef early. ${FILLER}
<h2 id="reef">Reef</h2><p>Knots hold it. To reef is to shorten sail.<h3>Sheets &lt;b&gt;</h3><p>Ease them.`;

function guide() {
  const folder = join(scratchFolder(), "site");
  mkdirSync(folder);
  writeFileSync(join(folder, "guide.html"), GUIDE);
  foreword(["index", `${folder}.db`, folder, "--base-url", "https://boats.test/"]);
  return `${folder}.db`;
}

test("the command and the API give the library's passages", async () => {
  const path = guide();
  const expected = openIndex(path).passages("reef", { words: 12, limit: 5, perDocument: 2 });
  expect(expected).toHaveLength(2);
  const command = ["passages", path, "reef", "-zebra", "--words", "12", "-n", "5", "--per-document", "2"];
  expect(JSON.parse(foreword([...command, "--json"]).stdout)).toEqual(expected);
  expect(foreword(command).stdout).toMatch(
    /§ Reef .*\n.*To \[reef\] is.*\n {4}https:\/\/boats\.test\/guide\.html#reef\n/,
  );
  const { url } = await runServer(path);
  expect(await (await fetch(`${url}api/passages?q=reef&words=12&limit=5&perDocument=2`)).json()).toEqual(expected);
});

describeInBrowser("sections in the page", () => {
  test("a hit names its section, links to it, and unfolds into the others", async () => {
    const { page } = await openPage(guide(), "?q=reef");
    await textsOf(page, ".hit .section").toEqual(["Reef"]);
    expect(await page.getAttribute(".hit .original", "href")).toBe("https://boats.test/guide.html#reef");
    await page.click("text=More sections");
    await textsOf(page, ".sections h3 a:first-child, .sections mark").toEqual(["Sails", "Reef"]);
    await page.click('.sections a:text-is("Sails")');
    await textsOf(page, ".position").toEqual(["1 of 3"]);
    await textsOf(page, ".text h2").toContain("Sails");
  });

  test("the reader styles headings in the exact text, and a match that runs out of one stays one match", async () => {
    const path = guide();
    const { page } = await openPage(path, 'document?id=site/guide.html&q="reef knots"');
    await textsOf(page, "mark.current").toEqual([expect.stringMatching(/^Reef\s+Knots$/)]);
    await textsOf(page, ".text h3").toEqual(["Sheets <b>"]);
    const last = await page.textContent(".text > :last-child");
    expect(openIndex(path).get("site/guide.html").text.endsWith(last)).toBe(true);
    await eventually(() => page.getAttribute("h2:has(mark) .original", "href")).toBe(
      "https://boats.test/guide.html#reef",
    );
  });

  test("only a URL of a harmless scheme becomes a link", async () => {
    const urls = ["javascript:alert(1)", " JavaScript:1", "data:text/html,x", "https://boats.test/a", "/b"];
    const { page } = await openPage(urls.map((url, id) => ({ id, text: "boat", url })));
    await textsOf(page, ".tally").toEqual(["5 documents"]);
    expect(await page.$$eval(".original", (all) => all.map((link) => link.getAttribute("href")))).toEqual(
      urls.slice(3),
    );
  });
});
