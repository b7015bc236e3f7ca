import { expect, test } from "vitest";
import { headingsOf } from "../../../../src/base/headings.js";
import { readPage } from "../../../../src/ingest/extract/html/page.js";
import { markdownHeadings } from "../../../../src/ingest/extract/markdown-headings.js";
import { storedOutline } from "../../../../src/ingest/origin/outline.js";

/** As they come back from an origin. */
const stored = (text, headings) => headingsOf({ outline: storedOutline(text, headings) });
const named = (headings) => headings.map(({ label, anchor }) => (anchor ? `${label} #${anchor}` : label));

test.each([
  ['<h2 id=a>Tides<a href="#a">¶</a></h2>', ["Tides #a"]],
  ["<section id=a><span id=index-1></span><h2>Tides</h2><p>x<h3>More</h3></section>", ["Tides #a", "More"]],
  ["<p>x</p><a name=a></a><h2>Tides</h2>", ["Tides #a"]],
  ["<p id=a>x</p><h2>Tides</h2>", ["Tides"]],
  ['<h4>Tides<a id=old></a><span><a href="#a" id=a>#</a></span></h4>', ["Tides #a"]],
  ['<a id=a></a><h2><a href="#a">&#9670;&nbsp;</a>Tides</h2>', ["Tides #a"]],
  ['<i id=id3></i><i id=setting-TIDE></i><h2>TIDE<a href="#id3">§</a></h2>', ["TIDE #setting-TIDE"]],
  ['<h2 id="c#"><a href="#c%23">C#</a></h2>', ["C# #c#"]],
  ["<nav><h3>Menu</h3></nav><h2 hidden>No</h2><h2> </h2><h1>Tides\n<b>now</b></h1>", ["Tides now"]],
  ["<dl><dt id=c.open>int *open(char *path)<dd>x<dt>Plain<dd>y<dt id=n1>[1]<dd>z</dl>", ["open #c.open"]],
  [
    "<dl><dt id=tide>spring tide<dd>x</dd><a name=b></a><dt>ebb_at (time)<dd>y</dl>",
    ["spring tide #tide", "ebb_at #b"],
  ],
])("%s", (markup, expected) => {
  for (const isXml of [false, true]) {
    const { text, headings } = readPage(`<p>Some words first.</p>${markup}`, { isXml });
    expect(named(stored(text, headings))).toEqual(expected);
    for (const { start, end, label } of stored(text, headings)) expect(text.slice(start, end)).toContain(label);
    expect(text).not.toMatch(/[¶§◆]/);
  }
});

test.each([
  ['<p>The <a href="#hash">#</a> sign, <a href="b.html#c">§</a> 3 and ¶ 2', "The # sign, § 3 and ¶ 2"],
  ['<p id=a>Tides<a href="#a">#</a>', "Tides"],
  ["<p><ruby>図<rt>と</rt></ruby><ruby>書<rt>しょ</rt></ruby>館</p><p>x", "図書館 としょ\n\nx"],
  ['<p>wal<span role="doc-pagebreak">12</span>nut</p>', "walnut 12"],
  ["<math><mfrac><mn>3</mn><mn>4</mn></mfrac></math>", "3 4"],
])("the text of %s", (markup, text) => expect(readPage(markup).text).toBe(text));

test.each(["\n", "\r\n"])("Markdown's headings have GitHub's anchors (%j)", (lineEnd) => {
  const lines = [
    ["# What's *new* in `v2.0`?", "What's new in v2.0? #whats-new-in-v20"],
    ["```\n# comment\n```"],
    ["## Use", "Use #use"],
    ["Use\n---", "Use #use-1"],
    ["## Use 1 ##", "Use 1 #use-1-1"],
    ["> ### Ebb & flow_rate", "Ebb & flow_rate #ebb--flow_rate"],
    ["- item\n\n  ## 🌊 Прилив", "🌊 Прилив #-прилив"],
    ["## [1.0] - Ready {#ready}", "1.0 - Ready #ready"],
    ["<h2 align=center>\n  Logo\n</h2>", "Logo #logo"],
    ["[1.0]: https://example.org"],
  ];
  const text = lines
    .map(([line]) => `${line}\n\n`)
    .join("")
    .replaceAll("\n", lineEnd);
  const headings = stored(text, markdownHeadings(text));
  expect(named(headings)).toEqual(lines.flatMap(([, name]) => name ?? []));
  expect(headings.map(({ start, end }) => text.slice(start, end).replaceAll("\r", ""))).toEqual(
    lines.flatMap(([line, name]) => (name ? line.replace(/^> |^- item\s+/, "") : [])),
  );
});
