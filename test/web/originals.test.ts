import { copyFileSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { describeInBrowser, newPage } from "./browser.js";
import { runServer } from "./running.js";

const PAGE = `<title>Tides</title><h1>Tides</h1><p>Twice a day.</p><h2 id="neap">Neap</h2><p>A half moon.</p>
<script>document.title = "ran"; fetch("/api/stats")</script>`;
const FILES = {
  "site/tides.html": PAGE,
  "site/50% #1 größe.txt": "A blue moon. Größe.",
  "site/rows.jsonl": '{"id":"row","text":"A moon in a record."}\n',
  "site-private/diary.txt": "A secret moon.",
};

async function served(...flagsFor) {
  const top = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(top, name)), { recursive: true });
    writeFileSync(join(top, name), text);
  }
  const path = join(top, "all.db");
  foreword(["index", path, join(top, "site"), join(top, "site-private"), join(top, "site/rows.jsonl")]);
  writeFileSync(join(top, "site/later.txt"), "Not indexed.");
  const { url } = await runServer(
    path,
    flagsFor.flatMap((folder) => ["--originals", join(top, folder)]),
  );
  const get = (address) => fetch(new URL(address, `${url}api/`));
  const urls = async (more = "") => {
    const hits = await (await get(`search?q=moon${more}`)).json();
    return Object.fromEntries(hits.flatMap((hit) => (hit.url ? [[hit.id, hit.url]] : [])));
  };
  return { top, path, url, get, urls };
}

test("without the flag, no answer has a local path and no file is given out", async () => {
  const { top, path, get, urls } = await served();
  expect(await urls("&fileUrls=true")).toEqual({});
  expect((await get("../original/site/tides.html")).status).toBe(404);
  const asked = ["list?fileUrls=1", "document?id=site/tides.html&fileUrls=1", "similar?id=site/tides.html&fileUrls=1"];
  for (const address of [...asked, "stats", "keys", "facets?key=file.folder"]) {
    const response = await get(address);
    expect([response.status, (await response.text()).includes(top)], address).toEqual([200, false]);
  }
  rmSync(path);
  const failure = await get("stats");
  expect([failure.status, (await failure.text()).includes(top)]).toEqual([503, false]);
});

test("the indexed files of a named folder are linked and given out, and nothing else is", async () => {
  const { top, get, urls } = await served("site");
  const links = await urls();
  expect(links).toEqual({
    "site/tides.html": "../original/site/tides.html#neap",
    "site/50% #1 größe.txt": "../original/site/50%25%20%231%20gr%C3%B6%C3%9Fe.txt",
  });
  for (const [id, link] of Object.entries(links)) expect(await (await get(link)).text()).toBe(FILES[id]);
  expect(await urls("&fileUrls=true")).toEqual({
    "site/tides.html": `${pathToFileURL(join(top, "site/tides.html"))}#neap`,
    "site/50% #1 größe.txt": pathToFileURL(join(top, "site/50% #1 größe.txt")).href,
  });
  for (const id of ["site-private/diary.txt", "site/later.txt", "site/../site-private/diary.txt", "row", "site"]) {
    expect((await get(`../original/${encodeURIComponent(id)}`)).status, id).toBe(404);
  }
  expect((await get("original?id=site/tides.html")).status).toBe(404);
});

test("a file that has become a link out of the folder, or a folder, is not given out", async () => {
  const { top, get, urls } = await served("site");
  rmSync(join(top, "site/tides.html"));
  symlinkSync(join(top, "site-private/diary.txt"), join(top, "site/tides.html"));
  expect((await get("../original/site/tides.html")).status).toBe(404);
  expect(await urls("&fileUrls=true")).not.toHaveProperty(["site/tides.html"]);
  rmSync(join(top, "site/tides.html"));
  mkdirSync(join(top, "site/tides.html"));
  expect((await get("../original/site/tides.html")).status).toBe(404);
});

test("only a page and a PDF keep their types, and all but a PDF are in a sandbox", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "run.js"), "fetch('/api/stats');");
  writeFileSync(join(folder, "old.html"), '<meta charset="latin1"><p>Größe', "latin1");
  for (const name of ["slides.pdf", "slides.pptx"])
    copyFileSync(join(projectRoot, "test/fixtures/documents/libreoffice", name), join(folder, name));
  const path = join(scratchFolder(), "files.db");
  foreword(["index", path, folder, "--name", "f"]);
  const { url } = await runServer(path, ["--originals", folder]);
  const kindOf = async (name) => {
    const { headers } = await fetch(`${url}original/f/${name}`, { method: "HEAD" });
    expect(headers.get("X-Content-Type-Options")).toBe("nosniff");
    return [headers.get("Content-Type"), /^sandbox;/.test(headers.get("Content-Security-Policy"))];
  };
  expect(await Promise.all(["run.js", "old.html", "slides.pptx", "slides.pdf"].map(kindOf))).toEqual([
    ["text/plain; charset=utf-8", true],
    ["text/html", true],
    ["application/octet-stream", true],
    ["application/pdf", false],
  ]);
});

test("a folder that does not exist is a wrong call", () => {
  const { status, stderr } = foreword(["serve", "any.db", "--originals", join(scratchFolder(), "none")]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("needs a folder")]);
});

describeInBrowser("an original", () => {
  test("opens at the hit's section, with an origin of its own and without its scripts", async () => {
    const { url } = await served("site");
    const page = await newPage();
    await page.goto(`${url}?q=half+moon`);
    await page.click('.hit:has(.section:text-is("Neap")) .original');
    await page.waitForURL(`${url}original/site/tides.html#neap`);
    expect(await page.evaluate(() => [document.title, origin])).toEqual(["Tides", "null"]);
  });
});
