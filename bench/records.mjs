// Filters, sorts and facets on made-up products, against FTS5 joined to an ordinary table. The answers are compared.
import { deepStrictEqual } from "node:assert";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { Command } from "commander";
import { Index } from "../dist/index.js";
import { note } from "./processes.mjs";
import { figure, median, megabytes, publish, table } from "./tables.mjs";

const program = new Command("node bench/records.mjs")
  .argument("[records...]", "sizes to try (default: 100000 and 1000000)")
  .option("--queries <number>", "timed calls of each kind with a query; a third as many have none", Number, 30)
  .option(
    "--only <pattern>",
    "only the rows whose label matches this regular expression",
    (text) => new RegExp(text),
    /./,
  )
  .option("--keep <folder>", "keep the files here, and use those that are there already")
  .option("--cpu", "count processor time instead of the clock, for a busy machine")
  .option("--publish <file>", "also put the table into this Markdown file, between its marks")
  .parse();
const options = program.opts();
const sizes = program.args.length > 0 ? program.args.map(Number) : [100_000, 1_000_000];

const WORDS = 20_000;
const DAY_MS = 86_400_000;

function seeded(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** A different word for each number, which no stemmer shortens. */
function word(number) {
  const syllable = "bdfgklmnprtvz"[number % 13] + "aou"[Math.floor(number / 13) % 3];
  return syllable + (number < 39 ? "k" : word(Math.floor(number / 39) - 1));
}

const brandOf = (number) => `Brand ${word(WORDS + number)}`;
const tagOf = (number) => word(2 * WORDS + number);
const dayOf = (share) => new Date(Date.UTC(2020, 0, 1) + Math.floor(share * 1826) * DAY_MS).toISOString().slice(0, 10);

function* products(count) {
  const random = seeded(1);
  // As with real words and brands, the first few are by far the commonest.
  const skewed = (choices) => Math.floor((choices + 1) ** random()) - 1;
  const words = (length) => Array.from({ length }, () => word(skewed(WORDS))).join(" ");
  for (let number = 1; number <= count; number++) {
    const meta = {
      sku: `S-${String(Math.imul(number, 0x9e3779b1) >>> 0).padStart(10, "0")}`,
      brand: brandOf(skewed(500)),
      tags: [...new Set(Array.from({ length: 1 + Math.floor(3 * random()) }, () => tagOf(skewed(60))))],
      price: Math.floor(100 + 49_900 * random()) / 100,
      date: dayOf(random()),
      inStock: random() < 0.8,
      model: `M${Math.floor((random() * count) / 4)}`,
      sales: skewed(100_000),
      ...(random() < 0.3 && { discount: 5 + Math.floor(45 * random()) }),
    };
    yield { id: String(number), title: words(3), text: words(12), meta };
  }
}

function buildTable(path, count) {
  const db = new Database(path);
  db.exec(`CREATE VIRTUAL TABLE words USING fts5(title, text, brand, tags, tokenize = 'porter unicode61');
    CREATE TABLE products (id INTEGER PRIMARY KEY, sku TEXT, brand TEXT, price REAL, date TEXT, inStock INTEGER,
      model TEXT, sales INTEGER, discount INTEGER);
    CREATE TABLE tags (product INTEGER, tag TEXT, PRIMARY KEY (product, tag)) WITHOUT ROWID`);
  const [addWords, addProduct, addTag] = [
    "words (rowid, title, text, brand, tags) VALUES (?, ?, ?, ?, ?)",
    "products VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
    "tags VALUES (?, ?)",
  ].map((rest) => db.prepare(`INSERT INTO ${rest}`));
  db.transaction(() => {
    for (const { id, title, text, meta } of products(count)) {
      addWords.run(BigInt(id), title, text, meta.brand, meta.tags.join(" "));
      const { sku, brand, price, date, inStock, model, sales, discount = null } = meta;
      addProduct.run(BigInt(id), sku, brand, price, date, Number(inStock), model, sales, discount);
      for (const tag of meta.tags) addTag.run(BigInt(id), tag);
    }
  })();
  db.close();
}

function addIndexes(plainPath, path) {
  copyFileSync(plainPath, path);
  const db = new Database(path);
  for (const key of ["sku", "brand", "price", "date"]) db.exec(`CREATE INDEX by_${key} ON products (${key})`);
  db.exec("CREATE INDEX by_tag ON tags (tag); ANALYZE");
  db.close();
}

const WITH_TAGS = "JOIN tags ON product = products.id";

/** Each gives the same call for Foreword and in SQL. `share` lies between 0 and 1, and varies the call. */
const TASKS = {
  "count, price below": (share) => counting({ price: { lt: 500 * share } }, "price < ?", 500 * share),
  "count, brand and date": (share) => {
    const [brand, date] = [brandOf(Math.floor(20 * share)), dayOf(share)];
    return counting({ brand, date: { gte: date } }, "products.brand = ? AND date >= ?", brand, date);
  },
  "top 10 by price": () => sorting("price"),
  "top 10 by -date": () => sorting("-date"),
  "top 10 by sku": () => sorting("sku"),
  "facet of brand": () => faceting("brand", "products.brand", ""),
  "facet of tags": () => faceting("tags", "tag", WITH_TAGS),
  "count, or and not and exists": (share) => {
    const brand = brandOf(Math.floor(20 * share));
    const where = { or: [{ brand }, { discount: { exists: true } }], not: { inStock: false } };
    return counting(where, "(products.brand = ? OR discount IS NOT NULL) AND NOT inStock = 0", brand);
  },
  "top 10, boosted by sales": () =>
    ranking({ boost: { sales: 1 } }, (select) => select("products.*", "", "ORDER BY rank * ln(3 + sales) LIMIT 10")),
  "top 10, distinct by model": () =>
    ranking({ distinct: "model" }, (select) =>
      select("products.*, min(rank)", "", "GROUP BY model ORDER BY min(rank) LIMIT 10"),
    ),
  "count, distinct by model": () => ({
    foreword: (index, query) => index.count(query, { distinct: "model" }),
    sql: (select) => select("count(DISTINCT model) AS count", "", "")[0].count,
  }),
  "facets of brand and tags, multiSelect": (share) => {
    const where = { brand: brandOf(Math.floor(20 * share)), tags: tagOf(Math.floor(10 * share)) };
    const hasTag = "AND EXISTS (SELECT 1 FROM tags WHERE product = products.id AND tag = ?)";
    return {
      foreword: (index, query) => index.facets(query, ["brand", "tags"], { where, multiSelect: true }),
      sql: (select) => ({
        brand: faceting("brand", "products.brand", "", hasTag, where.tags).sql(select),
        tags: faceting("tags", "tag", WITH_TAGS, "AND products.brand = ?", where.brand).sql(select),
      }),
    };
  },
  "ranges of price": () => ({
    foreword: (index, query) =>
      index.facets(query, "price", { ranges: { price: [50, 100, 250] } }).price.map(({ count }) => count),
    sql(select) {
      const ranges = ["price < 50", "price >= 50 AND price < 100", "price >= 100 AND price < 250", "price >= 250"];
      return Object.values(select(ranges.map((range) => `count(*) FILTER (WHERE ${range})`).join(), "", "")[0]);
    },
  }),
  "bounds of price": () => ({
    foreword: (index, query) => index.bounds(query, "price") ?? { min: null, max: null },
    sql: (select) => select("min(price) AS min, max(price) AS max", "", "")[0],
  }),
  "a count, a top 10 and two facets in turn": (share) =>
    inTurn(
      ["count, price below", "top 10 by -date", "facet of brand", "facet of tags"].map((name) => TASKS[name](share)),
    ),
};

function inTurn(tasks) {
  return {
    foreword: (index, query) => tasks.map((task) => task.foreword(index, query)),
    sql: (select) => tasks.map((task) => task.sql(select)),
  };
}

function counting(where, condition, ...values) {
  return {
    foreword: (index, query) => index.count(query, { where }),
    sql: (select) => select("count(*) AS count", "", `AND ${condition}`, values)[0].count,
  };
}

function sorting(sort) {
  const key = sort.replace("-", "");
  const order = `ORDER BY ${key} ${sort === key ? "" : "DESC"} LIMIT 10`;
  return {
    foreword: (index, query) => index.search(query, { sort, snippets: false }).map(({ meta }) => meta[key]),
    sql: (select) => select("products.*", "", order).map((row) => row[key]),
  };
}

/** The two engines' scores differ, so only the number of hits is compared. */
function ranking(options, rows) {
  return {
    needsQuery: true,
    foreword: (index, query) => index.search(query, { ...options, snippets: false }).length,
    sql: (select) => rows(select).length,
  };
}

function faceting(key, column, joined, condition = "", ...values) {
  const rest = `${condition} GROUP BY ${column} ORDER BY count DESC, ${column} LIMIT 10`;
  return {
    foreword: (index, query) => index.facets(query, [key])[key],
    sql: (select) => select(`${column} AS value, count(*) AS count`, joined, rest, values),
  };
}

/** With a query, CROSS JOIN keeps SQLite from asking FTS5 once for each row, which is far slower. */
function selecting(db, query) {
  db.statements ??= new Map();
  return (columns, joined, rest, values = []) => {
    const from = query
      ? `words CROSS JOIN products ON products.id = words.rowid ${joined} WHERE words MATCH ?`
      : `products ${joined} WHERE true`;
    const sql = `SELECT ${columns} FROM ${from} ${rest}`;
    if (!db.statements.has(sql)) db.statements.set(sql, db.prepare(sql));
    return db.statements.get(sql).all(...(query ? [query] : []), ...values);
  };
}

/** By the ranks of their words. A common word is in 1% to 10% of the records, and a rare one in about 0.02%. */
const QUERIES = {
  "no query": () => null,
  "common word": (share) => word(Math.floor(15 + 135 * share)),
  "rare word": (share) => word(Math.floor(5000 + 5000 * share)),
};

function now() {
  if (!options.cpu) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function timed(call) {
  const start = now();
  const answer = call();
  return { answer, ms: now() - start };
}

function compare(index, tables, task, queryOf, calls) {
  const random = seeded(2);
  // The first third only warm the caches. Each call has its own share, and so mostly its own word and bound.
  const warming = Math.ceil(calls / 2);
  const shares = Array.from({ length: warming + calls }, random);
  const engines = [
    (share) => task(share).foreword(index, queryOf(share)),
    ...tables.map((db) => (share) => task(share).sql(selecting(db, queryOf(share)))),
  ];
  const results = engines.map((engine) => shares.map((share) => timed(() => engine(share))));
  const answers = results.map((own) => own.map(({ answer }) => answer));
  for (const own of answers.slice(1)) deepStrictEqual(answers[0], own);
  return results.map((own) => median(own.slice(warming).map(({ ms }) => ms)));
}

function firstCall(path, task) {
  const index = Index.open(path);
  const { ms } = timed(() => task(0.5).foreword(index, null));
  index.close();
  return ms;
}

/** For each task and kind of query, its label and two cells. */
async function run(folder, count) {
  const [path, plainPath, indexedPath] = ["foreword", "table", "indexed"].map((name) =>
    join(folder, `${name}-${count}.db`),
  );
  if (!existsSync(path)) {
    const index = Index.open(path, { create: true, fields: { brand: 2, tags: 1 } });
    await index.add(products(count));
    index.close();
  }
  if (!existsSync(plainPath)) buildTable(plainPath, count);
  if (!existsSync(indexedPath)) addIndexes(plainPath, indexedPath);
  const tables = [plainPath, indexedPath].map((table) => new Database(table, { readonly: true }));
  const index = Index.open(path);
  const rows = Object.entries(TASKS).flatMap(([name, task]) =>
    Object.entries(QUERIES).flatMap(([kind, queryOf]) => {
      if (!options.only.test(`${name}, ${kind}`) || (kind === "no query" && task(0).needsQuery)) return [];
      const calls = kind === "no query" ? Math.ceil(options.queries / 3) : options.queries;
      const times = compare(index, tables, task, queryOf, calls);
      const first = kind === "no query" ? ` (${figure(firstCall(path, task))})` : "";
      note(`${count} records: ${name}, ${kind}`);
      return [[`${name}, ${kind}`, times.map(figure).join(" / ") + first, (times[0] / times[1]).toFixed(2)]];
    }),
  );
  for (const open of [index, ...tables]) open.close();
  const fileSizes = [path, plainPath, indexedPath].map((file) => megabytes(statSync(file).size));
  return [...rows, ["the file, MB", fileSizes.join(" / "), ""]];
}

const folder = options.keep ?? mkdtempSync(join(tmpdir(), "foreword-records-"));
mkdirSync(folder, { recursive: true });
try {
  const results = [];
  for (const count of sizes) results.push(await run(folder, count));
  const header = sizes.flatMap((count) => [`${count.toLocaleString("en")} records`, "Foreword ÷ FTS5"]);
  const rows = results[0].map(([label], at) => [label, ...results.flatMap((own) => own[at].slice(1))]);
  const corner = "median ms: Foreword / FTS5 / FTS5 with column indexes (Foreword's first call)";
  publish("records", table([corner, ...header], rows), options.publish);
} finally {
  if (!options.keep) rmSync(folder, { recursive: true });
}
