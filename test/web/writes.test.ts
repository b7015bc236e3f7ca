import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { runServer } from "./running.js";
import { indexFile } from "./support.js";

const CHANGE = [{ id: "tides", year: 2030 }];

async function serve(...flags) {
  const { url } = await runServer(await indexFile(), flags);
  // Unlike fetch, this sends any Host.
  const post = async (route, body, headers = {}) => {
    const sent = request(`${url}api/${route}`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...headers },
    });
    const [response] = await once(sent.end(typeof body === "string" ? body : JSON.stringify(body)), "response");
    return [response.statusCode, await json(response)];
  };
  const get = async (address) => (await fetch(`${url}api/${address}`)).json();
  const metaOf = async (id) => (await get(`document?id=${id}`)).meta;
  return { url, post, get, metaOf };
}

test("a server takes no change unless it is told to", async () => {
  const { post, metaOf } = await serve();
  for (const route of ["update", "synonyms"]) {
    expect(await post(route, CHANGE)).toMatchObject([405, { error: { code: "READ_ONLY" } }]);
  }
  expect(await metaOf("tides")).toEqual({ year: 1999 });
});

test("updates are all or none, null removes a key, and synonyms are replaced", async () => {
  const { post, get, metaOf } = await serve("--writable");
  expect(await post("update", [...CHANGE, { id: "nobody", year: 1 }])).toMatchObject([
    404,
    { error: { code: "NOT_FOUND" } },
  ]);
  for (const body of ["[{", {}, [{ year: 1 }]]) expect((await post("update", body))[0]).toBe(400);
  expect(await metaOf("tides")).toEqual({ year: 1999 });
  expect(await post("update", [...CHANGE, { id: "sailing", year: null, sold: true }])).toEqual([200, { updated: 2 }]);
  expect([await metaOf("tides"), await metaOf("sailing")]).toEqual([{ year: 2030 }, { sold: true }]);

  expect(await post("synonyms", [["lamp", "lantern"]])).toEqual([200, { groups: 1 }]);
  expect((await post("synonyms", [["alone"]]))[0]).toBe(400);
  expect(await get("synonyms")).toEqual([["lamp", "lantern"]]);
});

test("what a page of another origin could send changes nothing", async () => {
  const { url, post, metaOf } = await serve("--writable", "--public-url", "https://shop.test/find/");
  const refused = [
    [{ Origin: "https://other.test" }, 403],
    [{ Origin: "null" }, 403],
    [{ Origin: "http://127.0.0.1:1" }, 403],
    [{ Origin: "https://shop.test:444" }, 403],
    [{ "Sec-Fetch-Site": "same-site" }, 403],
    [{ Host: "other.test", Origin: "http://other.test" }, 403],
    [{ "Content-Type": "text/plain; application/json" }, 415],
  ];
  for (const [headers, status] of refused)
    expect((await post("update", CHANGE, headers))[0], JSON.stringify(headers)).toBe(status);
  const preflight = await fetch(`${url}api/update`, { method: "OPTIONS" });
  expect([preflight.status, preflight.headers.has("Access-Control-Allow-Origin")]).toEqual([405, false]);
  expect(await metaOf("tides")).toEqual({ year: 1999 });
  for (const Origin of [new URL(url).origin, "https://shop.test"])
    expect((await post("update", CHANGE, { Origin }))[0]).toBe(200);
});
