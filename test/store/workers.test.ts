import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { expect, it, onTestFinished } from "vitest";
import { projectRoot } from "../support/files.js";
import { failureOf, indexFile, madeUpDocuments, openIndex } from "../support/indexes.js";
import { OLD, pausedInput, runScript, textsOf } from "./support.js";

/** Runs the body of an async function in a worker thread that has the index open, and posts what it returns. */
function inWorker(path, body) {
  const script = `
    const { parentPort, workerData } = require("node:worker_threads");
    import(workerData.entry).then(async ({ Index }) => {
      const index = Index.open(workerData.path, { create: true, writeWaitMs: 100000 });
      parentPort.postMessage(await (async () => { ${body} })());
    });`;
  const entry = pathToFileURL(join(projectRoot, "dist/index.js")).href;
  const worker = new Worker(script, { eval: true, execArgv: [], workerData: { entry, path } });
  onTestFinished(() => worker.terminate());
  return worker;
}

const resultOf = async (worker) => (await once(worker, "message"))[0];

it("is created, written and read by several threads at once", async () => {
  const path = `${await indexFile({})}.new`;
  const body = (name) => `
    const seen = [];
    for (let at = 0; at < 8; at++) {
      await index.add([{ id: "${name}" + at, text: "sea ${name}" }, { id: "${name}-" + at, text: "sea" }]);
      seen.push([index.count("${name}"), index.count("sea") % 2]);
    }
    return seen;`;
  const seen = await Promise.all(["x", "y", "z"].map((name) => resultOf(inWorker(path, body(name)))));
  expect(seen).toEqual(Array(3).fill(Array.from({ length: 8 }, (_, at) => [at + 1, 0])));
  expect(openIndex(path).check()).toEqual({ ok: true, documents: 48, problems: [] });
});

it("keeps one thread's lock when another reads, closes the index and ends", async () => {
  const path = await indexFile(OLD);
  const input = pausedInput();
  const adding = openIndex(path).add(input.documents);
  await input.paused;
  const worker = inWorker(path, `const count = index.count("old"); index.close(); return count;`);
  expect(await Promise.all([resultOf(worker), once(worker, "exit")])).toEqual([2, [0]]);
  const rival = `await Index.open(path, { writeWaitMs: 0 }).remove(["b"]).catch(({ code }) => console.log(code));`;
  expect(runScript(rival, path)).toBe("BUSY");
  input.resume();
  await adding;
});

it("gives up the write and the lock of a thread that is terminated", async () => {
  const path = await indexFile(OLD);
  const worker = inWorker(
    path,
    `await index.add((async function* () {
      yield { id: "a", text: "new sea" };
      parentPort.postMessage("writing");
      await new Promise((resolve) => parentPort.once("message", resolve));
    })());`,
  );
  await resultOf(worker);
  const index = openIndex(path, { writeWaitMs: 0 });
  expect(await failureOf(() => index.remove(["b"]))).toBe("BUSY");
  await worker.terminate();
  expect([await index.remove(["b"]), textsOf(index)]).toEqual([1, { a: OLD.a }]);
});

it("holds up no commit while a worker reads, and reads again if the commit took its segment away", async () => {
  const path = await indexFile(madeUpDocuments(600));
  const store = JSON.stringify(pathToFileURL(join(projectRoot, "dist/store/store.js")).href);
  const worker = inWorker(
    path,
    `const { Store } = await import(${store});
    const gate = new Int32Array(new SharedArrayBuffer(4));
    return Store.open(workerData.path).read((snapshot) => {
      if (gate[0] === 0) parentPort.postMessage(gate);
      Atomics.wait(gate, 0, 0);
      return [snapshot.documentCount, snapshot.get("d599").id];
    });`,
  );
  const gate = await resultOf(worker);
  const index = openIndex(path, { writeWaitMs: 0 });
  await index.remove(["d0"]);
  await index.compact();
  Atomics.store(gate, 0, 1);
  Atomics.notify(gate, 0);
  expect(await resultOf(worker)).toEqual([599, "d599"]);
});

it("builds a large segment, which starts a thread of its own", async () => {
  const path = await indexFile({});
  const body = `
    await index.add(Array.from({ length: 3000 }, (_, id) => ({ id, text: [..."abcdefgh"].map((c) => c + id).join(" ") })));
    return index.search("h2999").map(({ id }) => id);`;
  expect(await resultOf(inWorker(path, body))).toEqual(["2999"]);
});
