import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cliPath, foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { idsOf } from "../support/indexes.js";
import { runServer } from "./running.js";
import { addTo, eventually, indexFile } from "./support.js";

test("serve prints a loopback URL, sees another process's commit, and stops cleanly", async () => {
  const path = await indexFile();
  const { url, stop } = await runServer(path);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const search = async (q) => (await fetch(`${url}api/search?${new URLSearchParams({ q })}`)).json();
  expect(await search("zebra")).toEqual([]);
  await addTo(path, [{ id: "z", text: "A zebra." }]);
  expect(await search("zebra")).toMatchObject([{ id: "z" }]);
  expect((await search("海".repeat(33_000))).error.message).toContain("longer than 32,768");

  const [response] = await once(get(url, { headers: { Host: "other.test" } }), "response");
  expect(response.resume().statusCode).toBe(403);
  expect(await stop()).toBe(0);
});

test("serve follows index --watch, and every answer meanwhile is a good one", async () => {
  const folder = join(scratchFolder(), "notes");
  const path = `${folder}.db`;
  mkdirSync(folder);
  writeFileSync(join(folder, "a.txt"), "A zebra.");
  foreword(["index", path, folder]);
  const watcher = spawn(process.execPath, [cliPath, "index", path, folder, "--watch"], { stdio: "ignore" });
  const exited = once(watcher, "close");
  onTestFinished(() => watcher.kill() && exited);
  const { url } = await runServer(path);
  const statuses = new Set();
  const found = () =>
    eventually(async () => {
      const response = await fetch(`${url}api/search?q=zebra&sort=id`);
      statuses.add(response.status);
      return idsOf(await response.json());
    });
  writeFileSync(join(folder, "b.txt"), "Another zebra.");
  await found().toEqual(["notes/a.txt", "notes/b.txt"]);
  rmSync(join(folder, "a.txt"));
  await found().toEqual(["notes/b.txt"]);
  expect(statuses).toEqual(new Set([200]));
});

test("a port in use is a failure that says what to do", async () => {
  const path = await indexFile();
  const { port } = new URL((await runServer(path)).url);
  const { status, stdout, stderr } = foreword(["serve", path, "--port", port]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(new RegExp(`^foreword: Port ${port} is already in use; .*--port 0.\n$`));
});

test("a missing index fails, and a bad address is a wrong call", async () => {
  const missing = foreword(["serve", join(scratchFolder(), "none.db"), "--port", "0"]);
  expect([missing.status, missing.stderr]).toEqual([1, expect.stringContaining("none.db")]);
  const path = await indexFile();
  expect(foreword(["serve", path, "--port", "65536"]).status).toBe(2);
  expect(foreword(["serve", path, "--port", "0", "--host", ""]).status).toBe(2);
});
