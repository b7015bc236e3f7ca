import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compress } from "../../../src/coders.js";
import { foreword } from "../../support/cli.js";
import { scratchFolder } from "../../support/files.js";
import { STORY } from "./samples.js";

function folderWith(files) {
  const cwd = scratchFolder();
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  return {
    path,
    run: (line, input) => foreword(line.split(" "), { cwd, input }),
    read: (name) => readFileSync(path(name)),
    list: () => readdirSync(cwd).sort(),
  };
}

describe("compress and decompress", () => {
  it("go from file to file, keeping the input and its privacy", () => {
    const { run, read, list, path } = folderWith({ story: STORY });
    chmodSync(path("story"), 0o600);
    expect(run("compress story --coder window --window 50 --alphabet 2-grams")).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(run("decompress story.fwz -o again").status).toBe(0);
    expect(read("again")).toEqual(STORY);
    expect(list()).toEqual(["again", "story", "story.fwz"]);
    expect(statSync(path("story.fwz")).mode & 0o777).toBe(0o600);
  });

  it("go through pipes", () => {
    const { run } = folderWith({});
    const binary = Buffer.from(Array.from({ length: 3000 }, (_, at) => at * at));
    expect(run("decompress -", run("compress", binary).bytes).bytes).toEqual(binary);
  });

  it("overwrite only with --force, through a link, and never the input", () => {
    const { run, read, path } = folderWith({ story: STORY, taken: "mine" });
    symlinkSync("taken", path("link"));
    expect(run("compress story -o taken")).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
    expect(run("compress story -o ./story --force").status).toBe(1);
    expect([read("taken").toString(), read("story")]).toEqual(["mine", STORY]);
    expect(run("compress story -o link --force").status).toBe(0);
    expect(read("taken")).toEqual(compress(STORY));
    expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
  });

  it("leave everything as it was when the input is damaged", () => {
    const { run, read, list } = folderWith({ "cut.fwz": compress(STORY).subarray(0, 99), kept: "mine" });
    const { status, stderr } = run("decompress cut.fwz -o kept --force");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^foreword: Cannot decompress cut.fwz: the file is damaged: it is truncated.*\.\n$/);
    expect(run("decompress kept -o out").stderr).toContain("not a Foreword compressed file");
    expect([list(), read("kept").toString()]).toEqual([["cut.fwz", "kept"], "mine"]);
  });

  it("refuse a file over the limit", () => {
    const { run, path } = folderWith({ huge: "" });
    truncateSync(path("huge"), 2 ** 28 + 1);
    expect(run("compress huge")).toMatchObject({ status: 1, stderr: expect.stringMatching(/huge.*256 MiB/) });
  });
});

describe("the measure command", () => {
  it("prints a table, JSON or CSV", () => {
    const { run } = folderWith({ story: STORY });
    expect(run("measure story -c forward").stdout).toMatch(/720 symbols, 15 distinct.*\nforward +\d+ /s);
    const rows = JSON.parse(run("measure story - -a bytes -c static --decoder all --json", "abc").stdout);
    expect(rows.map((row) => row.input)).toEqual([...Array(4).fill("story"), ...Array(4).fill("standard input")]);
    expect(run("measure story -c window --window 8,16 --csv").stdout.trim().split("\n")).toHaveLength(3);
  });

  it("replaces an earlier page, but no other file", () => {
    const { run, read } = folderWith({ story: STORY, notes: "mine" });
    expect(run("measure story -c fgk --html page.html").status).toBe(0);
    expect(run("measure story -c vitter --html page.html").status).toBe(0);
    expect(read("page.html").toString()).toContain("vitter");
    expect(run("measure story --html notes").status).toBe(1);
    expect(read("notes").toString()).toBe("mine");
  });
});

it.each([
  ["measure story --coder lzw", 2, "Choose from static"],
  ["measure story --coder forward --window 9", 2, "--window does not apply"],
  ["compress story --alphabet whitespace-words", 2, "choices are bytes"],
  ["decompress story", 2, "name the output"],
  ["measure story absent", 1, "Cannot read absent: no such file"],
  ["compress story -o absent/out", 1, "Cannot write absent/out: no such file"],
])("foreword %s exits with %i", (line, status, message) => {
  const result = folderWith({ story: STORY }).run(line);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});
