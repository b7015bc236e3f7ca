import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../support/files.js";
import { openIndex } from "../support/indexes.js";
import { describeInBrowser } from "../web/browser.js";
import { eventually } from "../web/support.js";
import { BOATS, openSite, statusOn, titlesOn } from "./site.js";

describeInBrowser("<foreword-search>", () => {
  it("finds a misspelled and unfinished query, and links to its section under any path", async () => {
    const root = scratchFolder();
    mkdirSync(join(root, "my site"));
    const html = '<title>Tides</title><h1>Tides</h1><p>They turn.<h2 id="neap">Neap tides</h2><p>At the quarter moon.';
    writeFileSync(join(root, "my site/tides & times.html"), html);
    const index = openIndex(join(scratchFolder(), "site.db"), { create: true });
    await index.addFiles([join(root, "my site")]);
    const { page, input, server } = await openSite(index.store.path, { root });
    await input.pressSequentially("qaurter mo");
    await eventually(() => page.locator("a mark").allTextContents()).toEqual(["quarter", "moon"]);
    expect(await page.locator("a .heading").textContent()).toBe("Tides Neap tides");
    await input.press("Enter");
    await page.waitForURL(`${server.url}/my%20site/tides%20%26%20times.html#neap`);
  });

  it("is a combobox", async () => {
    const { page, input, server } = await openSite(BOATS, {
      body: "<foreword-search></foreword-search><button>After</button>",
    });
    const state = () =>
      input.evaluate((own) => {
        const named = (attribute) => own.getRootNode().getElementById(own.getAttribute(attribute));
        const option = named("aria-activedescendant");
        return [own.ariaExpanded, named("aria-controls").role, option?.ariaSelected, option?.pathname].join(" ").trim();
      });
    await page.getByRole("combobox", { name: "Search" }).fill("mizzen");
    await statusOn(page).toBe("2 results");
    expect(await page.getByRole("listbox").getByRole("option").count()).toBe(2);
    for (const [key, expected] of [
      ["ArrowDown", "true listbox true /yawl.html"],
      ["ArrowUp", "true listbox true /ketch.html"],
      ["Escape", "false listbox"],
      ["ArrowDown", "true listbox true /yawl.html"],
      ["Tab", "false listbox"],
      ["Shift+Tab", "true listbox"],
      ["ArrowUp", "true listbox true /ketch.html"],
    ]) {
      await page.keyboard.press(key);
      await eventually(state).toBe(expected);
    }
    await page.keyboard.press("Enter");
    await page.waitForURL(`${server.url}/ketch.html`);
  });

  it("opens as a dialog on / and Ctrl+K, and filters by facets", async () => {
    const body = `<textarea></textarea><foreword-search dialog facets="rig" texts='{"rig":"Gréement"}'></foreword-search>`;
    const { page, input } = await openSite(BOATS, { body: `<meta charset="utf-8">${body}` });
    await page.locator("textarea").press("/");
    expect([await page.locator("textarea").inputValue(), await input.isVisible()]).toEqual(["/", false]);
    await page.keyboard.press("Control+k");
    await page.keyboard.type("boat");
    await statusOn(page).toBe("3 results");
    await page.getByRole("group", { name: "Gréement" }).getByRole("button", { name: "one mast 1" }).click();
    await statusOn(page).toBe("1 result");
    await titlesOn(page).toEqual(["Sloop"]);
    await page.getByRole("button", { name: "two masts 2", pressed: false }).click();
    await titlesOn(page).toHaveLength(3);
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "hidden" });
    await page.getByText("Above").click();
    await page.keyboard.press("/");
    expect([await input.inputValue(), await input.isVisible()]).toEqual(["boat", true]);
  });

  it("keeps text as text, and shows a document that has no safe address", async () => {
    const markup = '<img src="x" onerror="alert(1)"><b>';
    const urls = [
      "javascript:alert(1)",
      "\tjava\nscript:alert(1)",
      "data:text/html,x",
      "file:///etc/hosts",
      "http://[",
    ];
    const documents = urls.map((url, at) => ({
      id: `${markup}${at}`,
      text: `${markup} wreck`,
      meta: { url, tag: markup },
    }));
    const { page, input } = await openSite(documents, { body: '<foreword-search facets="tag"></foreword-search>' });
    await input.fill("wreck");
    await statusOn(page).toBe("5 results");
    expect(await page.locator("a").evaluateAll((links) => links.map((link) => link.getAttribute("href")))).toEqual(
      urls.map(() => "#"),
    );
    await page.locator("a").first().click();
    expect(await page.getByRole("dialog").locator(".text").textContent()).toBe(`${markup} wreck`);
    expect(await page.locator("img, b").count()).toBe(0);
  });

  it("has a page of its own, which keeps the query in its URL and shows more on request", async () => {
    const documents = Array.from({ length: 20 }, (_, at) => ({ id: `buoy ${at}`, text: "A buoy." }));
    const { page, server } = await openSite(documents, { title: "Marks" });
    await page.goto(`${server.url}/my site/search/?q=buoy`);
    await statusOn(page).toBe("20 results");
    await titlesOn(page).toHaveLength(8);
    await page.getByRole("button", { name: "Show more" }).click();
    await titlesOn(page).toHaveLength(20);
    await page.keyboard.type("zzzz");
    await statusOn(page).toBe("No results");
    expect([await page.title(), new URL(page.url()).searchParams.get("q")]).toEqual([
      "Marks",
      await page.locator("input").inputValue(),
    ]);
  });

  it.each([
    [360, "#222", "rgb(255, 255, 255)"],
    [1200, "oklch(0.9 0.02 250)", "rgb(28, 31, 38)"],
  ])("stays on a screen of %i pixels, and suits text in %s", async (width, color, background) => {
    const style = `float: right; width: 200px; overflow: hidden; color: ${color}; --foreword-accent: rgb(1, 2, 3)`;
    const body = `<div style="${style}"><foreword-search></foreword-search></div>`;
    const { page, input } = await openSite([{ id: "W".repeat(300), text: "boat" }], { body, policy: "" });
    await page.setViewportSize({ width, height: 500 });
    await input.fill("boat");
    await page.locator("a").click({ trial: true });
    const panel = await page.locator(".panel").boundingBox();
    expect(panel.x >= 0 && panel.x + panel.width <= width && panel.width > 300, JSON.stringify(panel)).toBe(true);
    const computed = (selector, name) =>
      page.locator(selector).evaluate((own, key) => getComputedStyle(own)[key], name);
    expect([await computed(".panel", "backgroundColor"), await computed(".title", "color")]).toEqual([
      background,
      "rgb(1, 2, 3)",
    ]);
  });
});
