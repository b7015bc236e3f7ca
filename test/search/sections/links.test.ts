import { readFileSync, renameSync } from "node:fs";
import { expect, it } from "vitest";
import { indexFolder } from "../../ingest/support.js";
import { failureOf, idsOf, indexOf } from "../../support/indexes.js";

const NAME = "sub dir/50% #1?.md";
const PAGE = "# Guide\n\n## Marée haute\n\nThe tide.\n";

it("links below the base URL, and follows a change of that alone", async () => {
  const { index, again } = await indexFolder({ [NAME]: PAGE });
  expect(index.search("tide")[0]).not.toHaveProperty("url");
  for (const [baseUrl, start] of [
    ["https://example.org/my docs", "https://example.org/my%20docs/"],
    ["/", "/"],
  ]) {
    await again({ baseUrl });
    expect(index.search("tide", { fileUrls: true })[0].url).toBe(
      `${start}sub%20dir/50%25%20%231%3F.md#mar%C3%A9e-haute`,
    );
  }
  expect(await again({ baseUrl: "/" })).toMatchObject({ filesUnchanged: 1 });
  for (const baseUrl of ["javascript:alert(1)", "localhost:8000/docs", "/docs?x", "https:", 5]) {
    expect(await failureOf(() => again({ baseUrl }))).toBe("BAD_OPTION");
  }
});

it("gives file URLs that open: under any name, for a lone file, and after a move", async () => {
  const { index, space } = await indexFolder({ [NAME]: PAGE });
  await index.addFiles([space.path("d")], { name: "archive/2020" });
  await index.addFiles([space.path(`d/${NAME}`)], { name: "alone" });
  const opened = (options) =>
    index.search("tide", { fileUrls: true, ...options }).map(({ url }) => readFileSync(new URL(url), "utf8"));
  expect(opened()).toEqual([PAGE, PAGE, PAGE]);
  renameSync(space.path("d"), space.path("moved"));
  await index.addFiles([space.path("moved")], { name: "d" });
  expect(opened({ where: { id: `d/${NAME}` } })).toEqual([PAGE]);
});

it("links to a record's own url only if that is safe", async () => {
  const safe = ["https://example.org/a#b", "HTTP://example.org", "file:///a", "/a b", "../a:b"];
  const unsafe = [
    "javascript:alert(1)",
    " JavaScript:x",
    "java\tscript:x",
    "\u0001javascript:x",
    "data:text/html,x",
    "",
    5,
  ];
  const index = await indexOf([...safe, ...unsafe].map((url, id) => ({ id, text: "tide", url })));
  for (const snippets of [true, false]) {
    expect(index.search("tide", { limit: 20, snippets }).map(({ url }) => url)).toEqual([
      ...safe,
      ...unsafe.map(() => undefined),
    ]);
  }
});

it("honours noindex only with a base URL, and removes a page that says so", async () => {
  const hidden = '<meta name="ROBOTS" content="nofollow, noindex"><p>tide';
  const { index, again } = await indexFolder({ "a.html": "<p>tide", "b.html": hidden });
  expect(index.count("tide")).toBe(2);
  expect(await again({ baseUrl: "/" })).toMatchObject({ removed: 1, skipped: [{ reason: "noindex" }] });
  expect(idsOf(index.search("tide"))).toEqual(["d/a.html"]);
});

it("shows titles without the site's name, and stores them whole", async () => {
  const titles = ["Ropes - old and new", "Tides", "Gulls"];
  const pages = titles.map((title, at) => [`${at}.html`, `<title>${title} | Harbour Guide</title><p>harbour`]);
  const { index, space, again } = await indexFolder(Object.fromEntries(pages));
  space.write({ "d/1.html": `${pages[1][1]} again` });
  await again();
  const hits = index.search("harbour", { sort: "file.name" });
  expect(hits.map(({ title, titleMatches }) => [title, titleMatches])).toEqual(
    titles.map((title) => [title, undefined]),
  );
  expect(index.get("d/1.html").title).toBe("Tides | Harbour Guide");
});

it("says when split does not apply", async () => {
  const { again } = await indexFolder({ "a.html": "<p>one<p>two", "b.txt": "one\n\ntwo" });
  expect((await again({ split: "paragraphs" })).warnings).toContainEqual(expect.stringMatching(/--split.*html/));
});
