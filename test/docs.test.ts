import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot, scratchFolder } from "./support/files.js";

const read = (page) => readFileSync(join(projectRoot, page), "utf8");

it.each(["README.md", "docs/library.md", "docs/records.md"])(
  "runs the program in %s, which prints what its comments say",
  (page) => {
    const [, program] = /```js\n(.*?)```/s.exec(read(page));
    const folder = scratchFolder();
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(projectRoot, join(folder, "node_modules/foreword-index"));
    const env = { ...process.env, FORCE_COLOR: "0" };
    const child = spawnSync(process.execPath, ["--input-type=module", "-e", program], { cwd: folder, env });
    const promised = [...program.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
    expect(promised.length).toBeGreaterThan(1);
    expect(`${child.stdout}${child.status}`).toBe(`${promised.join("")}0`);
  },
);

it("links only to files that exist, and lists every page in the README", () => {
  const pages = readdirSync(join(projectRoot, "docs")).flatMap((name) =>
    name.endsWith(".md") ? [`docs/${name}`] : [],
  );
  for (const page of ["README.md", ...pages]) {
    for (const [, target] of read(page).matchAll(/\]\(([\w./-]+\.\w+)(?:#[^)]*)?\)/g)) {
      expect(existsSync(join(projectRoot, dirname(page), target)), `${target} in ${page}`).toBe(true);
    }
  }
  expect(pages.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});
