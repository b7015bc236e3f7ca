import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Index } from "../../src/index.js";
import { addTo, servedApp } from "./support.js";

const idsOf = (hits) => hits.map(({ id }) => id);

describe("searching", () => {
  test.each([
    {},
    { limit: 1, offset: 1 },
    { all: true },
    { snippets: false },
    { snippetWords: 3 },
    { where: "year>2000" },
  ])("hits and statistics are the library's, with %j", async (options) => {
    const { ask, path } = await servedApp();
    const index = Index.open(path);
    const [hits, stats] = [index.search("moon stars", options), index.stats()];
    index.close();
    expect(hits).not.toEqual([]);
    expect(await ask("search", { q: "moon stars", ...options })).toEqual(hits);
    expect(await ask("stats")).toEqual({ name: "notes.db", ...stats });
  });

  test("counts and suggestions", async () => {
    const { ask } = await servedApp();
    expect(await ask("search", { q: "" })).toEqual([]);
    expect(await ask("count", { q: "moon" })).toEqual({ count: 2 });
    expect(await ask("count", { q: '"the sea"' })).toEqual({ count: 1 });
    expect(await ask("count", { q: '"the sea"', plain: true })).toEqual({ count: 2 });
    expect(await ask("count", { q: "navigation", caseSensitive: 1 })).toEqual({ count: 0 });
    expect(await ask("suggest", { q: "open navigaton" })).toEqual({ suggestion: "open navigation" });
    expect(await ask("suggest", { q: "moon" })).toEqual({ suggestion: null });
  });

  test.each([
    ["moo", "moo*"],
    ["sea keep", "sea keep*"],
    ["title:spr", "title:spr*"],
    ["+navigation +s", "+navigation +s*"],
    ["light", "light"],
    ["moo ", "moo "],
    ["moo*", "moo*"],
    ["sea zebr", "sea zebr"],
    ["sea -moo", "sea -moo"],
    ["sea AND", "sea AND"],
    ['"the moo"', '"the moo"'],
    ["", ""],
  ])("%j is completed to %j", async (q, query) => {
    const { ask } = await servedApp();
    expect(await ask("complete", { q })).toEqual({ query });
  });

  test("a known word is completed when only its prefix has hits, and never in a plain query", async () => {
    const { ask } = await servedApp([
      { id: "a", text: "red carpet" },
      { id: "b", text: "blue car" },
    ]);
    expect(await ask("complete", { q: "red car", all: true })).toEqual({ query: "red car*" });
    expect(await ask("complete", { q: "carp", plain: true })).toEqual({ query: "carp" });
  });

  test("the lexicon comes in pages", async () => {
    const { ask } = await servedApp();
    expect((await ask("terms", { limit: 1 })).terms).toEqual([
      { word: "the", term: "the", occurrences: 4, documents: 2 },
    ]);
    expect(await ask("terms", { prefix: "LIGHT", offset: 1 })).toEqual({
      total: 2,
      terms: [{ word: "lights", term: "light", occurrences: 1, documents: 1 }],
    });
  });
});

describe("changes", () => {
  test("a commit shows in every route, those that keep their last answer included", async () => {
    const { ask, path } = await servedApp();
    const look = async () => [
      idsOf(await ask("search", { q: "zebra" })),
      (await ask("terms", { prefix: "z" })).total,
      (await ask("document", { id: "lamp" })).text,
    ];
    expect(await look()).toEqual([[], 0, "The lighthouse keeper lights a lamp."]);
    await addTo(path, [{ id: "lamp", text: "A zebra." }]);
    expect(await look()).toEqual([["lamp"], 1, "A zebra."]);
  });

  test("a file that is deleted and built anew is followed", async () => {
    const { app, ask, path, faults } = await servedApp();
    rmSync(path);
    expect((await app.request("/api/search?q=moon")).status).toBe(503);
    expect(faults[0].message).toContain("notes.db");
    await addTo(path, [{ id: "new", text: "new moon" }]);
    expect(idsOf(await ask("search", { q: "moon" }))).toEqual(["new"]);
  });
});

describe("guards", () => {
  test.each([
    ["search", 400, "q is required"],
    ["search?q=a&q=b", 400, "q is given more than once"],
    ["search?q=a&limit=101", 400, "limit must be a whole number from 0 to 100"],
    ["search?q=a&offset=-1", 400, "offset must be a whole number"],
    ["search?q=a&offset=99999999999999999999", 400, "offset must be a whole number"],
    ["search?q=a&snippetWords=0", 400, "snippetWords must be a whole number from 1 to 200"],
    ["search?q=a&all=perhaps", 400, "all must be true or false"],
    ["search?q=a&were=x", 400, '"were" is unknown'],
    ["search?q=a&where=year", 400, "should read like key=value"],
    [`count?q=${"(".repeat(101)}a${")".repeat(101)}`, 400, "nested more than"],
    ["terms?limit=1001", 400, "from 0 to 1000"],
    ["document", 400, "id is required"],
    ["document?id=lamp&part=1", 400, "part must be from 0 to 0"],
    ["document?id=nobody", 404, 'no document with the id "nobody"'],
    ["passage?id=nobody", 404, 'no document with the id "nobody"'],
    ["nothing", 404, "no such route"],
  ])("/api/%s is refused", async (address, status, reason) => {
    const { app, faults } = await servedApp();
    const response = await app.request(`/api/${address}`);
    expect(response.status).toBe(status);
    expect((await response.json()).error).toEqual({
      code: expect.any(String),
      message: expect.stringContaining(reason),
    });
    expect(faults).toEqual([]);
  });

  test("only reading is allowed", async () => {
    const { app } = await servedApp();
    const response = await app.request("/api/search?q=moon", { method: "POST" });
    expect([response.status, response.headers.get("Allow")]).toEqual([405, "GET, HEAD"]);
    expect((await app.request("/api/search?q=moon", { method: "HEAD" })).status).toBe(200);
  });

  test("on loopback, only this machine's names are answered", async () => {
    const statusFor = async ({ app }, Host) => (await app.request("/api/stats", { headers: { Host } })).status;
    const local = await servedApp();
    for (const host of ["localhost", "LOCALHOST:9", "127.0.0.1:8080", "[::1]:8080", "notes.localhost"]) {
      expect(await statusFor(local, host), host).toBe(200);
    }
    for (const host of ["other.test", "localhost.other.test", "127.0.0.1.other.test:80", "notlocalhost"]) {
      expect(await statusFor(local, host), host).toBe(403);
    }
    expect(await statusFor(await servedApp(undefined, { loopbackOnly: false }), "other.test")).toBe(200);
  });

  test.each(["/", "/inside", "/api/stats", "/missing"])("%s has a content security policy", async (address) => {
    const { headers } = await (await servedApp()).app.request(address);
    expect(headers.get("Content-Security-Policy")).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers.get("X-Content-Type-Options")).toBe("nosniff");
    expect(headers.has("Access-Control-Allow-Origin")).toBe(false);
  });
});
