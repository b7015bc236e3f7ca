import Database from "better-sqlite3";

/** FTS5's snippet takes time in the square of the matches, which is minutes for some of the kernel's largest files. */
const SNIPPET_BYTES = 1e6;

export const load = () => ({ build, open });

function build(path, documents) {
  const db = new Database(path);
  db.exec("CREATE VIRTUAL TABLE documents USING fts5(id UNINDEXED, text, tokenize = 'porter unicode61')");
  const insert = db.prepare("INSERT INTO documents VALUES (?, ?)");
  db.transaction(() => {
    for (const { id, text } of documents) insert.run(id, text);
  })();
  db.close();
}

function open(path) {
  const db = new Database(path, { readonly: true });
  const top = (columns) =>
    db.prepare(`SELECT ${columns} FROM documents WHERE documents MATCH ? ORDER BY rank LIMIT 10`);
  const ids = top("id");
  const snippets = top(`id, iif(octet_length(text) < ${SNIPPET_BYTES}, snippet(documents, 1, '[', ']', '…', 30), '')`);
  const joined = (words, operator) => words.map((word) => `"${word}"`).join(` ${operator} `);
  return {
    any: (words) => ids.all(joined(words, "OR")),
    all: (words) => ids.all(joined(words, "AND")),
    snippets: (words) => snippets.all(joined(words, "OR")),
    phrase: (words) => ids.all(`"${words.join(" ")}"`),
  };
}
