import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { describeInBrowser, newPage } from "../web/browser.js";
import { indexFolder, read } from "./support.js";

const textOf = async (page, options = {}) => (await read(options.name ?? "a.html", page, options)).documents[0].text;
const wordsOf = (text) => text.trim().split(/\s+/).join(" ");

/** Markup, and the words that a browser shows. */
const PAGES = [
  ["<ul><li hidden><b>one<li>two</ul>", "two"],
  ["<table><tr><td hidden><span>one<td>two<tr><td>three</table>", "two three"],
  ["<p hidden><span>one<p>two", "two"],
  ["<dl><dt style='display:none'><i>one<dd>two</dl>", "two"],
  [
    "one<hgroup>two</hgroup>three<search>four</search>five<menu><li>six</menu>seven",
    "one two three four five six seven",
  ],
  ["<desc>one</desc> <svg><desc>two</desc><text>three</text></svg>", "one three"],
  ["<a style='display: block'>one</a>two<p style='display:flex'><i>three</i><b>fo<u>ur</u></b>", "one two three four"],
  ["<table>one<tr><td>two</table>", "one two"],
  ["<b>o<p>n</b>e</p><template>two</template><dialog>three</dialog>", "o ne"],
  ["<p style='visibility:hidden'>one <b style='visibility:visible'>two</b>", "two"],
  ["one<![CDATA[two]]> <script><!--<script></script>--></script>&notit; &#x80;", "one ¬it; €"],
];

test.each(PAGES)("%s", async (page, words) => {
  expect(wordsOf(await textOf(page))).toBe(words);
});

describeInBrowser("Chromium", () => {
  test("shows those very words", async () => {
    const tab = await newPage();
    for (const [page, words] of PAGES) {
      await tab.setContent(page);
      expect(wordsOf(await tab.innerText("body"))).toBe(words);
    }
  });
});

test.each(["a.xhtml", "a.html"])("XHTML as %s keeps its CDATA, and an empty script hides nothing", async (name) => {
  const page =
    '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><script/><p><![CDATA[a < b]]></p></html>';
  expect(await textOf(page, { name })).toBe("a < b");
});

test("a footnote's number stays apart from its word, unlike an exponent", async () => {
  expect(await textOf("Boats<a href=#n1><sup>1</sup></a> of 9 m<sup>2</sup>")).toBe("Boats 1 of 9 m²");
});

describe("menus and footers", () => {
  const page = `<nav><a href=a>Home</a><a href=b>Shop</a></nav><div role=navigation>Up</div><ul class="top navbar"><li>Top</ul>
    <p>We sell rope.<div class=menu>Soup</div><blockquote>Good<footer>A buyer</footer></blockquote>
    <div id=footer>Terms</div><footer>Imprint</footer>`;

  test("are left out, and kept on request", async () => {
    const { index, again } = await indexFolder({ "a.html": page });
    expect(wordsOf(index.get("d/a.html").text)).toBe("We sell rope. Soup Good A buyer");
    await again({ keepMenus: true });
    expect(wordsOf(index.get("d/a.html").text)).toBe("Home Shop Up Top We sell rope. Soup Good A buyer Terms Imprint");
  });

  test("never take the content with them", async () => {
    expect(await textOf("<nav>Home<main>Content</main>")).toBe("Content");
    expect(await textOf("<nav>Contents</nav>")).toBe("Contents");
  });
});

test.each([
  ['<!-- <meta charset="koi8-r"> --><meta charset="windows-1251">', "windows-1251", "Гавань"],
  [
    '<meta name="about" content="charset=koi8-r"><meta http-equiv=Content-Type content="text/html; charset=cp1251">',
    "windows-1251",
    "Гавань",
  ],
  ["<meta charset=iso-8859-9>", "windows-1254", "“ağ” €"],
  ["<meta charset=latin1>", "windows-1252", "“é” €"],
  ["<meta charset=us-ascii>", "windows-1252", "“é” €"],
  ["<meta charset=tis-620>", "windows-874", "“เรือ”"],
  ["<meta charset=gb2312>", "gb18030", "喆港"],
  ["<meta charset=x-sjis>", "shift_jis", "①港"],
  ["<meta charset=ks_c_5601-1987>", "cp949", "똠항"],
])("%s is read as %s", async (head, encoding, text) => {
  expect(await textOf(iconv.encode(`${head}<p>${text}`, encoding))).toBe(text);
});
