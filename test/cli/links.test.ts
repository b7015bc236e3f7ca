import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { indexFile } from "../support/indexes.js";

const TERMINAL = {
  ...process.env,
  NODE_OPTIONS: "--import=data:text/javascript,process.stdout.isTTY=true",
  NO_COLOR: "",
  TERM: "xterm",
  COLUMNS: "30",
};
// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds hyperlinks.
const targetsIn = (text) => [...new Set(Array.from(text.matchAll(/\x1b\]8;;([^\x1b]+)\x1b\\/g), ([, url]) => url))];

function site(...flags) {
  const cwd = realpathSync(scratchFolder());
  mkdirSync(join(cwd, "site"));
  writeFileSync(join(cwd, "site/a #1.html"), '<title>Tides</title><p>Daily.</p><h2 id="neap">Neap</h2><p>Half moon.');
  writeFileSync(join(cwd, "site/log.txt"), "Fog.");
  foreword(["index", "site.db", "site", ...flags], { cwd });
  const search = (word, options) => foreword(["search", join(cwd, "site.db"), word], { cwd, ...options }).stdout;
  return { cwd, search, page: `${pathToFileURL(join(cwd, "site/a #1.html"))}#neap` };
}

it("prints the section, and a link or a path unless the id opens from here", () => {
  const { cwd, search, page } = site();
  expect(search("moon")).toMatch(/^ 1\. site\/a #1\.html {2}Tides {2}§ Neap {2}/);
  expect(search("moon").split("\n").at(-2)).toBe(`    ${page}`);
  expect(search("fog").split("\n").slice(1)).toEqual(["    [Fog].", ""]);
  expect(search("fog", { cwd: scratchFolder() })).toContain(`\n    ${join(cwd, "site/log.txt")}\n`);
  const shown = search("moon", { env: TERMINAL });
  expect([targetsIn(shown), shown.includes(`m${page}\x1b`)]).toEqual([[page], true]);
});

it("links below a base URL, and to the file where that is only a path", () => {
  const web = site("--base-url", "https://example.org/docs/");
  expect(targetsIn(web.search("moon", { env: TERMINAL }))).toEqual(["https://example.org/docs/a%20%231.html#neap"]);
  const { search, page } = site("--base-url", "/docs/");
  expect(search("moon")).toContain("    /docs/a%20%231.html#neap\n");
  expect(targetsIn(search("moon", { env: TERMINAL }))).toEqual([page]);
});

it("makes a hyperlink of no other scheme, and lets no URL end one early", async () => {
  const urls = ["javascript:alert(1)", "https://example.org/\x1b\\\x07", "https://example.org/a b\u202e"];
  const path = await indexFile(urls.map((url, id) => ({ id, text: "moon", url })));
  const { stdout } = foreword(["search", path, "moon"], { env: TERMINAL });
  expect(targetsIn(stdout)).toEqual(["https://example.org/a%20b%E2%80%AE"]);
  expect(stdout).not.toContain("\u202e");
});
