import { describe, expect, test } from "vitest";
import { read } from "./support.js";

describe("HTML", () => {
  test.each([1, 1000])("gives the title and the visible text, in chunks of %i", async (chunkSize) => {
    const page = `<!DOCTYPE html><html><head><title> Tea &amp;\n cake </title><style>p { color: red }</style>
      <script>if (a < b) hide("<p>")</script></head><body><!-- draft -->
      <h1>Caf&eacute;</h1><p>Un<b>broken</b>   words<br>next<p hidden>secret<p style="display: none">unseen</p>
      <table><tr><td>left<td>right</table><svg><title>tip</title></svg><pre>  a\n  b</pre><ul><li>one<li>two`;
    expect((await read("a.html", page, { chunkSize })).documents).toEqual([
      { id: "a.html", title: "Tea & cake", text: "Café\n\nUnbroken words\nnext\n\nleft right\n\n  a\n  b\n\none\ntwo" },
    ]);
  });

  test("keeps its text when thousands of elements are left open", async () => {
    const { documents } = await read("a.html", `${"<font>word ".repeat(5000)}<script>code</script><p>end`);
    expect(documents[0].text).toBe(`${"word ".repeat(5000).trim()}\n\nend`);
  });

  test("is known without its extension, and stays markup on request", async () => {
    expect((await read("page", "<!doctype html><p>Hi")).documents[0].text).toBe("Hi");
    expect((await read("a.html", "<p>Hi", { format: "text" })).documents[0].text).toBe("<p>Hi");
  });
});

describe("TREC SGML", () => {
  test("bare text, newswire and web pages, under any name", async () => {
    const collection = `<DOC>\n<DOCNO>1</DOCNO>\nwhere a<b and c>d\n</DOC>
      <DOC><DOCNO> AP-2 </DOCNO><DATE>1988</DATE><HEADLINE><P>Rain\nfalls</P></HEADLINE><TEXT><P>AT&amp;T</P><F P=1>fell</F></TEXT></DOC>
      <doc><docno>W3</docno><DOCHDR>200 OK</DOCHDR><html><title>Home</title><script>x()</script><p>Welcome</html></doc>`;
    expect((await read("ap880212", collection, { named: false })).documents).toEqual([
      { id: "1", text: "where a<b and c>d" },
      { id: "AP-2", title: "Rain falls", text: expect.stringMatching(/^AT&T\s+fell$/), meta: { date: "1988" } },
      { id: "W3", title: "Home", text: "Welcome", meta: { dochdr: "200 OK" } },
    ]);
  });

  test("faults are named by line", async () => {
    const { problems } = await read("a.trec", "<DOC>\n<DOCNO>1</DOCNO>\n<DOC>\nno number\n</DOC>\nstray\n<DOC>\n");
    expect(problems).toEqual([
      "1: this <DOC> is never closed",
      "3: this <DOC> has no <DOCNO>",
      "6: there is text outside any <DOC>",
      "7: this <DOC> is never closed",
    ]);
  });
});

describe.each(["\n", "\r\n", "\r"])("splitting at %j", (lineEnd) => {
  const text = ["one", "two", " ", "", "three"].join(lineEnd);

  test("lines", async () => {
    expect((await read("a.txt", text, { split: "lines", chunkSize: 1 })).documents).toEqual([
      { id: "a.txt:1", text: "one" },
      { id: "a.txt:2", text: "two" },
      { id: "a.txt:5", text: "three" },
    ]);
  });

  test("paragraphs", async () => {
    expect((await read("a.txt", text, { split: "paragraphs", chunkSize: 2 })).documents).toEqual([
      { id: "a.txt#1", text: "one\ntwo" },
      { id: "a.txt#2", text: "three" },
    ]);
  });
});
