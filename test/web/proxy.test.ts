import { once } from "node:events";
import { createServer, request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { foreword } from "../support/cli.js";
import { describeInBrowser, newPage, textsOf } from "./browser.js";
import { runServer } from "./running.js";
import { indexFile } from "./support.js";

const PATH = "/tools/find";

/** Forwards what is under PATH, and refuses all else. Gives its own URL, and the paths that it refused. */
async function proxyTo(target, { strips, host }) {
  const refused = [];
  const proxy = createServer((asked, answer) => {
    if (!asked.url.startsWith(PATH)) return refused.push(asked.url) && answer.writeHead(502).end();
    const options = { path: strips ? asked.url.slice(PATH.length) : asked.url, headers: host && { host } };
    request(target, options, (got) => got.pipe(answer.writeHead(got.statusCode, got.headers)))
      .on("error", () => answer.destroy())
      .end();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close().closeAllConnections());
  return { url: `http://127.0.0.1:${proxy.address().port}${PATH}`, refused };
}

test("a proxy's own Host is answered only if it is the public one", async () => {
  const { url } = await runServer(await indexFile(), ["--public-url", `https://Shop.test${PATH}`]);
  const statusFor = async (host) => (await fetch(`${(await proxyTo(url, { host })).url}/api/stats`)).status;
  expect([await statusFor("shop.test"), await statusFor("other.test")]).toEqual([200, 403]);
});

test.each(["shop.test/find", "ftp://shop.test/", "/a*", "/100%", "https://shop.test/?a"])(
  "--public-url %s is refused",
  (text) => {
    expect(foreword(["serve", "any.db", "--public-url", text]).status).toBe(2);
  },
);

describeInBrowser("behind a proxy", () => {
  test.each([
    ["takes the path off", { strips: true }, [], "/"],
    ["passes the path and the host on", { host: "shop.test" }, ["--public-url", `https://shop.test${PATH}/`], ""],
  ])("that %s, every view works", async (_, how, flags, slash) => {
    const title = 'Sea & <b>"sky"</b> $& %settings%';
    const server = await runServer(await indexFile(), [...flags, "--title", title]);
    const { url, refused } = await proxyTo(server.url, how);
    const page = await newPage();
    await page.goto(`${url}${slash}?q=moon`);
    await textsOf(page, ".brand, .tally").toEqual([title, "2 documents"]);
    expect(await page.title()).toBe(`moon · ${title}`);
    await page.click("text=Spring tides");
    await page.reload();
    await textsOf(page, "h1").toEqual(["Spring tides"]);
    await page.keyboard.press("Escape");
    await textsOf(page, ".tally").toEqual(["2 documents"]);
    await page.click("#inside-tab");
    await page.waitForSelector(".lexicon tbody tr");
    await page.click(".brand");
    await textsOf(page, "h1").toEqual([title]);
    expect([page.url(), refused]).toEqual([`${url}/`, []]);
  });
});
