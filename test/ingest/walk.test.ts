import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { indexInputs, storedIn, workspace } from "./support.js";

const filesNamed = (...paths) => Object.fromEntries(paths.map((path) => [path, "words"]));
const hasGit = spawnSync("git", ["--version"]).status === 0;

test("ids start at the folder's own name, however it is spelled", async () => {
  const space = workspace(filesNamed("deep/docs/a.txt", "deep/docs/sub/b.md", "deep/c.txt"));
  await indexInputs(space.db, [
    `${space.folder}/deep/docs/sub/../`,
    `${space.folder}/deep/docs/.`,
    space.path("deep/c.txt"),
  ]);
  expect(space.ids()).toEqual(["c.txt", "docs/a.txt", "docs/sub/b.md"]);
});

test.skipIf(!hasGit)("ignores what Git ignores", async () => {
  const space = workspace({
    ...filesNamed(
      ..."a.txt a.log A.LOG keep.log top.txt build/x.txt sub/top.txt sub/b.log sub/c.tmp sub/build/y.txt sub/build/z.log"
        .split(" ")
        .map((path) => `repo/docs/${path}`),
    ),
    "repo/.gitignore": "*.log\nbuild/\n",
    "repo/docs/.gitignore": "!keep.log\r\n/top.txt\r\n",
    "repo/docs/sub/.gitignore": "*.tmp\n!b.log\n!build/\n",
  });
  const git = (...args) =>
    spawnSync("git", ["-c", "core.ignoreCase=false", ...args], { cwd: space.path("repo") }).stdout.toString();
  git("init");
  await space.index("repo/docs", { hidden: true });
  expect(space.ids()).toEqual(
    git("ls-files", "--others", "--exclude-per-directory=.gitignore", "docs").trim().split("\n").sort(),
  );
  expect(space.ids()).toContain("docs/sub/build/y.txt");
});

test("a folder that is asked for is read even if its repository ignores it", async () => {
  const space = workspace({
    ...filesNamed("r/.git/HEAD", "r/data/a.txt", "r/data/b.log"),
    "r/.gitignore": "data\n*.log\n",
  });
  await space.index("r/data");
  expect(space.ids()).toEqual(["data/a.txt"]);
});

test.each([
  [{}, "a.md b.txt sub/c.md sub/d.txt"],
  [{ include: ["*.md"] }, "a.md sub/c.md"],
  [{ include: ["sub/*.txt", "/a.md"] }, "a.md sub/d.txt"],
  [{ include: ["sub"], exclude: ["*.txt"] }, "sub/c.md"],
  [{ exclude: ["sub/"] }, "a.md b.txt"],
  [{ exclude: ["docs/sub/**"] }, "a.md b.txt"],
  [{ hidden: true, ignore: false, exclude: ["sub"] }, ".gitignore .h a.md b.txt e.log"],
])("with %j", async (options, expected) => {
  const paths = "a.md b.txt e.log sub/c.md sub/d.txt .h .git/HEAD".split(" ").map((path) => `docs/${path}`);
  const space = workspace({ ...filesNamed(...paths), "docs/.gitignore": "*.log" });
  await space.index("docs", options);
  expect(space.ids()).toEqual(expected.split(" ").map((path) => `docs/${path}`));
});

test("what cannot be indexed is skipped and reported", async () => {
  const space = workspace({
    ...filesNamed("docs/sub/a.txt", "outside/b.txt"),
    "docs/image.png": Buffer.from("89504e470d0a1a0a0000000d", "hex"),
    "docs/cut.txt.gz": gzipSync("some words").subarray(0, 15),
  });
  const links = {
    "sub/up": "..",
    parent: "..",
    self: "self",
    dangling: "nowhere",
    alias: "sub",
    out: "../outside",
    out2: "../outside",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, space.path(`docs/${name}`));
  const db = space.path("docs/own.db");
  await indexInputs(db, [space.path("docs")]);
  const { skipped } = await indexInputs(db, [space.path("docs")]);
  expect(storedIn(db).map(({ id }) => id)).toEqual(["docs/out/b.txt", "docs/sub/a.txt"]);
  expect(Object.fromEntries(skipped.map(({ path, reason }) => [relative(space.path("docs"), path), reason]))).toEqual({
    alias: "linked",
    "cut.txt.gz": "unreadable",
    dangling: "unreadable",
    "image.png": "binary",
    out2: "linked",
    "own.db": "index",
    parent: "loop",
    self: "loop",
    "sub/up": "loop",
  });
});

test.skipIf(process.platform !== "linux")("a name that is not UTF-8", async () => {
  const space = workspace(filesNamed("docs/a.txt"));
  writeFileSync(Buffer.from(join(space.folder, "docs/café.txt"), "latin1"), "words");
  await space.index("docs");
  expect(space.ids()).toEqual(["docs/a.txt", "docs/café.txt"]);
});

test.skipIf(!hasGit)("nested repositories, worktrees and core.excludesFile count as in Git", async () => {
  const names = ["a.txt", "a.log", "a.info", "a.own", "a.inner"];
  const space = workspace({ "outer/.gitignore": "*.log\n", rules: "*.own\n" });
  const git = (folder, ...args) =>
    spawnSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.org", ...args], {
      cwd: space.path(folder),
      encoding: "utf8",
    }).stdout;
  git("outer", "init");
  git("outer", "commit", "--allow-empty", "-m", "start");
  git("outer", "worktree", "add", "../tree");
  git("outer", "config", "core.excludesFile", space.path("rules"));
  git("outer", "init", "inner");
  space.write({ "outer/.git/info/exclude": "*.info\n", "outer/inner/.git/info/exclude": "*.inner\n" });
  const folders = ["outer", "outer/inner", "tree"];
  space.write(filesNamed(...folders.flatMap((folder) => names.map((name) => `${folder}/${name}`))));

  await space.index(["outer", "tree"]);
  const untracked = (folder) => git(folder, "ls-files", "--others", "--exclude-standard", "a.*").trim().split("\n");
  expect(space.ids()).toEqual(folders.flatMap((folder) => untracked(folder).map((name) => `${folder}/${name}`)).sort());
  expect(folders.map((folder) => untracked(folder).length)).toEqual([2, 4, 3]);
});

test("after a node_modules folder, the summary says how to leave it out", async () => {
  const space = workspace(filesNamed("app/a.txt", "app/node_modules/x/node_modules/y/b.txt"));
  expect((await space.index("app", { exclude: ["node_modules"] })).warnings).toEqual([]);
  expect((await space.index("app")).warnings).toEqual([
    expect.stringMatching(/app\/node_modules\. --exclude node_modules/),
  ]);
});
