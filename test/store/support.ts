import { spawn, spawnSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { Store } from "../../src/store/store.js";
import { projectRoot, scratchFolder } from "../support/files.js";

export const OLD = { a: "old sea", b: "old moon" };

/** The arguments that run a script which has the built `Index`, and the given `path`. */
const nodeArguments = (script, path, ...rest) => [
  "--input-type=module",
  "-e",
  `import { Index } from "./dist/index.js"; const path = process.argv[1]; ${script}`,
  path,
  ...rest,
];

export const startScript = (...args) => spawn(process.execPath, nodeArguments(...args), { cwd: projectRoot });

/** `through` is a command that starts Node. Returns all that was printed, or the signal that ended it. */
export function runScript(script, path, { through = [], env = {} } = {}) {
  const [command, ...args] = [...through, process.execPath, ...nodeArguments(script, path)];
  const child = spawnSync(command, args, { cwd: projectRoot, env: { ...process.env, FORCE_COLOR: "0", ...env } });
  return child.signal ?? `${child.stdout}${child.stderr}`.trim();
}

/** Starts a command that cannot write past so many KiB of any file, as on a full disk. */
export const withFileLimit = (kib) => ["bash", "-c", `trap '' XFSZ; ulimit -f ${kib}; exec "$@"`, "-"];

/** Root may write anywhere, so the script gives that up once it has loaded everything. It has an index called `warm`. */
export function runInReadOnlyFolder(script, path) {
  const warmUp = `
    const warm = Index.open(":memory:", { create: true });
    await warm.add([{ id: "a", text: "seas" }]);
    warm.search("the seas");
    if (process.getuid() === 0) process.setuid(65534);`;
  chmodSync(dirname(path), 0o555);
  try {
    return runScript(warmUp + script, path);
  } finally {
    chmodSync(dirname(path), 0o755);
  }
}

/** Leaves the file half written, with its journal beside it. */
export function crashInCommit(path) {
  const script = `
    import Database from "better-sqlite3";
    const db = new Database(path);
    db.exec("PRAGMA cache_size = 2; BEGIN; DELETE FROM chunks");
    for (let id = 1; id < 50; id++) db.exec("INSERT INTO chunks VALUES (" + id + ", randomblob(8000))");
    process.kill(process.pid, "SIGKILL");`;
  return runScript(script, path);
}

export async function inTransaction(path, work, options = {}) {
  const store = Store.open(path, { ...options, create: true });
  try {
    return await store.write(work);
  } finally {
    store.close();
  }
}

export function runSql(path, sql) {
  const db = new Database(path);
  db.exec(sql);
  db.close();
}

export function jsonLines(documents) {
  const path = join(scratchFolder(), "documents.jsonl");
  writeFileSync(path, documents.map((document) => `${JSON.stringify(document)}\n`).join(""));
  return path;
}

export const textsOf = (index) => Object.fromEntries(Array.from(index.documents(), ({ id, text }) => [id, text]));

/** An input that stops half way until it is let go. */
export function pausedInput() {
  let resume;
  let reached;
  const paused = new Promise((resolve) => {
    reached = resolve;
  });
  async function* documents() {
    yield { id: "a", text: "new sea" };
    await new Promise((resolve) => {
      resume = resolve;
      reached();
    });
    yield { id: "c", text: "new tide" };
  }
  return { documents: documents(), paused, resume: () => resume() };
}
