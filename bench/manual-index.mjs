// Turns the index that a manual's authors made into queries with known answers.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { DomUtils, parseDocument } from "htmlparser2";

/** An entry that leads to more pages than this has no one answer. */
const MOST_PAGES = 3;

const isRow = ({ name, children }) =>
  name === "li" || name === "dt" || (name === "tr" && !DomUtils.existsOne(isRow, children));
const isLink = ({ name, attribs }) => name === "a" && attribs.href !== undefined;

/** The rows that are no subentry of another. A `<dt>` has its subentries in the `<dd>` after it. */
function entriesIn(nodes) {
  return nodes.flatMap((node) => {
    if (!node.children || node.name === "dd") return [];
    if (!isRow(node)) return entriesIn(node.children);
    const next = DomUtils.nextElementSibling(node);
    return [next?.name === "dd" ? [node, next] : [node]];
  });
}

/** The text before the row's first link or list, or else that of the link, less any remark in brackets. */
function termOf(row) {
  const text = DomUtils.textContent(row);
  const first = DomUtils.findOne((node) => isLink(node) || isRow(node), row.children);
  const own = first ? DomUtils.textContent(first) : "";
  const cut = first ? DomUtils.find(({ type }) => type === "text", row.children, true, Infinity) : [];
  const before = cut.filter((node) => node.startIndex < first.startIndex).map((node) => node.data);
  const term = before.join("").trim() || own || text;
  return term
    .replace(/\s+/g, " ")
    .replace(/\(.*/, "")
    .replace(/^ |[ ,:]+$/g, "");
}

/**
 * At most `count` of `{ query, links }`, spread evenly and the same every time. `indexPage` and the links are paths in
 * `folder`, and only links to one of `pages` count.
 */
export function queriesOf(folder, indexPage, pages, count) {
  const { children } = parseDocument(readFileSync(`${folder}/${indexPage}`, "utf8"), { withStartIndices: true });
  const links = new Map();
  for (const entry of entriesIn(children)) {
    const query = termOf(entry[0]);
    const targets = DomUtils.findAll(isLink, entry)
      .map(({ attribs }) => posix.join(posix.dirname(indexPage), decodeURIComponent(attribs.href)))
      .filter((link) => pages.has(pageOf(link)));
    if (/\w\w/.test(query) && targets.length > 0) links.set(query, [...(links.get(query) ?? []), ...targets]);
  }
  const hashOf = (query) => createHash("sha1").update(query).digest().readUInt32BE();
  return Array.from(links, ([query, links]) => ({ query, links }))
    .filter(({ links }) => new Set(links.map(pageOf)).size <= MOST_PAGES)
    .sort((a, b) => hashOf(a.query) - hashOf(b.query))
    .slice(0, count);
}

export const pageOf = (link) => link.split("#")[0];
