import { expect, it } from "vitest";
import { publishFile } from "../publish/support.js";
import { indexFile } from "../support/indexes.js";
import { describeInBrowser } from "../web/browser.js";
import { eventually } from "../web/support.js";
import { BOATS, openSite, STRICT, statusOn, titlesOn } from "./site.js";

const isPart = (path) => path.endsWith(".bin");

describeInBrowser("how <foreword-search> loads", () => {
  it("waits to be approached, shows progress, searches in one worker, and then needs no server", async () => {
    let finish;
    const answer = (path, body, response) => {
      if (!isPart(path)) return;
      response.write(body.subarray(0, body.length / 2));
      finish = () => response.end(body.subarray(body.length / 2));
    };
    const { page, input, server } = await openSite(BOATS, {
      answer,
      body: "<foreword-search></foreword-search>".repeat(2),
    });
    await input.waitFor();
    expect(server.requests.filter((path) => path.includes("search/"))).toEqual(["/my site/search/foreword.js"]);
    await input.hover();
    await eventually(() => page.locator("progress:visible").first().getAttribute("value")).toBe("0.5");
    await input.fill("headsail");
    await statusOn(page).toBe("Loading the index… 50%");
    finish();
    await titlesOn(page).toEqual(["Sloop"]);
    server.close();
    await page.locator("input").last().fill("large");
    await titlesOn(page).toEqual(["Ketch"]);
    expect([page.workers().length, await page.locator("progress:visible").count()]).toEqual([1, 0]);
  });

  it("finds the new index from a cached script and a stale list", async () => {
    const kept = new Map();
    // A cache in front of the host, which never asks again for a URL that it has seen.
    const answer = (path, body, { req: { url } }) => {
      if (!kept.has(url) && /foreword\.js/.test(path)) kept.set(url, body);
      return { body: kept.get(url) };
    };
    const { page, input, folder } = await openSite(BOATS, { answer });
    await page.evaluate(() => fetch("../../search/foreword.json"));
    const path = await indexFile([{ id: "Häuser", text: "Les maisons de la mer" }], { language: "fr" });
    await publishFile(path, folder, { partBytes: 8000 });
    await input.fill("la maison ");
    await titlesOn(page).toEqual(["Häuser"]);
  });

  it("names a file for which the host sends a page, and tries again at the next key", async () => {
    let isBroken = true;
    const answer = (path) => isBroken && isPart(path) && { body: "<!doctype html><p>Welcome" };
    const { page, input } = await openSite(BOATS, { answer });
    await input.fill("sloo");
    await statusOn(page).toMatch(/not available.*http:.*-1\.bin.*web page/);
    isBroken = false;
    await input.press("p");
    await titlesOn(page).toEqual(["Sloop"]);
  });

  it("asks for a reload when a later release has published the folder", async () => {
    const answer = (path, body) =>
      path.endsWith(".json") && { body: JSON.stringify({ ...JSON.parse(body), protocol: 99 }) };
    const { page, input } = await openSite(BOATS, { answer });
    await input.fill("sloop");
    await statusOn(page).toMatch(/Reload the page/);
  });

  it("searches in the page where a worker is forbidden", async () => {
    const { page, input, trouble } = await openSite(BOATS, { policy: `${STRICT}; worker-src 'none'` });
    await input.fill("headsail");
    await titlesOn(page).toEqual(["Sloop"]);
    expect(trouble.splice(0)).toEqual([expect.stringContaining("worker-src")]);
  });

  it("stems German where the policy allows WebAssembly", async () => {
    const policy = STRICT.replace("script-src", "script-src 'wasm-unsafe-eval'");
    const { page, input } = await openSite(await indexFile({ a: "Die Häuser am Meer" }, { language: "de" }), {
      policy,
    });
    await input.fill("+Hauses ");
    await titlesOn(page).toEqual(["a"]);
  });
});
