// Lists what a build offers to programs, one fact a line: exports, flags, and the keys and types of its answers.
//
//   node test/released/surface.mjs CHECKOUT > test/released/VERSION.txt      for a built checkout of a release
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const DOCUMENTS = [
  { id: "a", title: "The sea", text: "The moon pulls the sea.", meta: { year: 1999 } },
  { id: "b", text: "A lighthouse by the sea." },
];
const COMMANDS = [
  "index new.db documents.jsonl",
  "search sea.db sea",
  "concord sea.db sea",
  "get sea.db a",
  "stats sea.db",
  "terms sea.db",
  "sql sea.db SELECT*FROM(documents),lexicon",
  "check sea.db",
  "remove new.db a",
  "merge new.db sea.db",
  "compact new.db",
  "run sea.db topics.txt",
  "eval sea.db topics.txt qrels.txt",
  "measure documents.jsonl --coder forward",
  "measure sea.db",
];
/** What 0.2.0 added is asked only of a build that has it. */
const LATER_COMMANDS = ["facets sea.db year", "search sea.db sea --sort year"];
const LATER_CALLS = {
  facets: ["sea", ["year"]],
  similar: ["a"],
  highlight: ["a", "sea"],
  complete: ["ligh"],
  keys: [],
  withPrefix: ["ligh"],
  has: ["a"],
};
const LATER_ROUTES = [
  "facets?q=sea&key=year",
  "similar?id=a",
  "keys",
  "list?sort=-year",
  "values?id=a&key=year",
  "completions?q=ligh",
  "highlight?id=a&q=sea",
];
const MATCH = "all=1&plain=0&caseSensitive=false&where=year>1990";
const ROUTES = [
  `search?q=sea&limit=5&offset=0&snippets=1&snippetWords=9&${MATCH}`,
  `count?q=sea&${MATCH}`,
  `suggest?q=lighthose&${MATCH}`,
  `complete?q=ligh&${MATCH}`,
  `document?id=a&part=0&q=sea&${MATCH}`,
  "passage?id=a&at=0",
  "terms?prefix=s&limit=5&offset=0",
  "stats",
  "document?id=unknown",
  "search",
];

/** Such as ".hits[].id string". */
function shapeOf(value) {
  if (ArrayBuffer.isView(value)) return [` ${value instanceof Uint8Array ? "bytes" : value.constructor.name}`];
  if (typeof value !== "object" || value === null) return [` ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) =>
    shapeOf(item).map((rest) => (Array.isArray(value) ? "[]" : `.${key}`) + rest),
  );
}

const isLater = (root) => JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version !== "0.1.0";

const answer = (subject, value) => shapeOf(value).map((shape) => `${subject}: ${shape.trim()}`);

async function* ofLibrary(root, folder) {
  const load = (entry) => import(pathToFileURL(join(root, `dist/${entry}.js`)).href);
  const [library, coders] = [await load("index"), await load("coders")];
  yield* Object.entries(library).map(([name, value]) => `index exports ${name} ${typeof value}`);
  yield* Object.entries(coders).map(([name, value]) => `coders exports ${name} ${typeof value}`);
  for (const list of ["CODER_NAMES", "ALPHABET_NAMES"]) yield* coders[list].map((name) => `${list} has ${name}`);
  yield* answer("encode", coders.encode([1, 2, 2]));
  yield* answer("measure", coders.measure(Buffer.from("the sea, the sea"), { coder: "forward" }));
  yield* Object.getOwnPropertyNames(library.Index.prototype).map((name) => `Index has ${name}`);

  const index = library.Index.open(join(folder, "sea.db"), { create: true });
  await index.add(DOCUMENTS);
  const calls = { search: "sea", count: "sea", suggest: "lighthose", get: "a", stats: undefined, check: undefined };
  for (const [name, argument] of Object.entries(calls)) yield* answer(`Index.${name}`, index[name](argument));
  yield* answer("Index.documents", [...index.documents()]);
  if (isLater(root)) {
    for (const [name, args] of Object.entries(LATER_CALLS)) yield* answer(`Index.${name}`, index[name](...args));
    const other = library.Index.open(":memory:");
    yield* answer("Index.addFiles", await other.addFiles([join(root, "data/almanac")]));
    other.close();
  }
  index.close();
}

function* ofCommands(command, cwd, lines) {
  const run = (...args) => execFileSync(process.execPath, [command, ...args], { cwd, stdio: "pipe", encoding: "utf8" });
  for (const [, name] of run("--help").matchAll(/^ {2}(\w+) \[options\]/gm)) {
    for (const [, short, long, value] of run(name, "--help").matchAll(/^ +(?:(-\w), )?(--[\w-]+)( <)?/gm)) {
      for (const flag of short ? [short, long] : [long]) yield `foreword ${name} takes ${flag}${value ? " VALUE" : ""}`;
    }
  }
  writeFileSync(join(cwd, "documents.jsonl"), DOCUMENTS.map((document) => JSON.stringify(document)).join("\n"));
  writeFileSync(join(cwd, "topics.txt"), "1\tmoon\n");
  writeFileSync(join(cwd, "qrels.txt"), "1 0 a 1\n");
  for (const line of lines) yield* answer(`foreword ${line}`, JSON.parse(run(...line.split(" "), "--json")));
}

async function* ofRoutes(command, cwd, routes) {
  const server = spawn(process.execPath, [command, "serve", "sea.db", "--port", "0"], { cwd });
  const closed = once(server, "close");
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), "line"), closed]);
    for (const route of routes) {
      const response = await fetch(new URL(`api/${route}`, url));
      const name = `GET /api/${route.split("?")[0]} ${response.status}`;
      yield* answer(name, await response.json());
    }
  } finally {
    server.kill();
    await closed;
  }
}

export async function surfaceOf(root) {
  const folder = mkdtempSync(join(tmpdir(), "foreword-surface-"));
  const command = join(root, "dist/cli/foreword.cjs");
  const facts = new Set();
  try {
    const lines = isLater(root) ? [...COMMANDS, ...LATER_COMMANDS] : COMMANDS;
    const routes = isLater(root) ? [...ROUTES, ...LATER_ROUTES] : ROUTES;
    for (const part of [
      ofLibrary(root, folder),
      ofCommands(command, folder, lines),
      ofRoutes(command, folder, routes),
    ]) {
      for await (const fact of part) facts.add(fact);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return facts;
}

if (process.argv[1] === import.meta.filename) console.log([...(await surfaceOf(resolve(process.argv[2])))].join("\n"));
