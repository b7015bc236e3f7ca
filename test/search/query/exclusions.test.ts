import { expect, it } from "vitest";
import { foreword } from "../../support/cli.js";
import { idsOf, indexFile, indexOf } from "../../support/indexes.js";

const NOTES = [
  { id: "squash", text: "Squash commits with git rebase -i and save.", meta: { kind: "tip" } },
  { id: "onto", text: "Use git rebase to move a branch.", meta: { kind: "guide" } },
  { id: "sql", text: "A column that is NOT NULL needs a value." },
  { id: "grep", text: "grep -v drops lines" },
];

async function noticesOf(query, options = {}) {
  const index = await indexOf(NOTES);
  const calls = [
    (given) => index.search(query, given),
    (given) => index.count(query, given),
    (given) => index.facets(query, "kind", given),
  ];
  const [first, ...others] = calls.map((call) => {
    const notices = [];
    expect(call({ ...options, onNotice: (notice) => notices.push(notice) })).toEqual(call(options));
    return notices;
  });
  for (const notices of others) expect(notices).toEqual(first);
  return first;
}

it("says which exclusion took documents away, and gives a query that finds them", async () => {
  const notices = await noticesOf("git rebase -i -v");
  expect(notices).toEqual(['-i excluded some documents. To search for it instead, put it in quotes: "-i"']);
  expect(idsOf((await indexOf(NOTES)).search('git rebase "-i"'))).toEqual(["squash"]);
});

it.each([
  ["column NOT NULL", '"NOT NULL"'],
  ['git -"move a branch"', '"-move a branch"'],
  ["grep OR (git -squash)", '"-squash"'],
])("notices what %s excluded", async (query, literal) => {
  expect(await noticesOf(query)).toEqual([expect.stringContaining(literal)]);
});

it.each([
  ["git rebase", {}],
  ["git -v", {}],
  ['git -"branch a move"', {}],
  ["git rebase -i", { plain: true }],
  ["git rebase -i", { where: { kind: "guide" } }],
  ["squash OR (git -i)", {}],
  ["NOT NOT git", {}],
])("says nothing if %s %j lost no document", async (query, options) => {
  expect(await noticesOf(query, options)).toEqual([]);
});

it("says that a query only excludes", async () => {
  expect(await noticesOf("-v")).toEqual([expect.stringMatching(/^The query only excludes.*"-v"$/)]);
  expect(await noticesOf("- ()")).toEqual([]);
});

it("shows on the command line how to get the quotes past a shell", async () => {
  const path = await indexFile({ a: "git rebase -i", b: "git rebase" });
  expect(foreword(["search", path, "git", "rebase", "-i"]).stderr).toContain(`"-i" (in a shell, '"-i"')`);
  expect(foreword(["search", path, "git", "rebase", '"-i"', "--count"]).stdout).toBe("1\n");
});

it("takes false for no listener when a query only excludes", async () => {
  expect((await indexOf({ a: "git rebase" })).search("-git", { onNotice: false })).toEqual([]);
});
