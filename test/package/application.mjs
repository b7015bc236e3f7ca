// A program that uses the package as an application would, for running as it is and as a bundle, on any Node.
//
//   node application.mjs write INDEX FOLDER   makes an index, of made-up documents and of the folder's files
//   node application.mjs read INDEX           prints its answers as JSON, from this thread and from a worker
//
// It has no top-level await, which CommonJS lacks.
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { ForewordError, Index } from "foreword-index";
import { decode, encode } from "foreword-index/coders";

/** Node's own Unicode tables differ on ★, and on the letters of the last two, which came in Unicode 16 and 17. */
const TEXTS = {
  hotel: "a five ★ hotel",
  knives: "two knives for the children",
  russian: "новые возможности",
  garay: "sea\u{10d50}\u{10d51}shore",
  latin: "\ua7ce\ua7d2oat",
};
const QUERIES = ['"five ★ hotel"', "knife", "возможность", "sea\u{10d70}\u{10d71}shore", "\ua7cf\ua7d3oat", "w1 w2z"];
/** With so many different words, an add starts a second thread where it can. */
const MANY_WORDS = 60_000;

function* documents() {
  for (const [id, text] of Object.entries(TEXTS)) yield { id, text };
  for (let first = 0; first < MANY_WORDS; first += 20) {
    yield { id: `d${first}`, text: Array.from({ length: 40 }, (_, at) => `w${(first + at).toString(36)}`).join(" ") };
  }
}

async function write(path, folder) {
  const index = Index.open(path, { create: true });
  await index.add(documents());
  await index.addFiles([folder]);
  index.close();
}

async function answers(path) {
  const index = Index.open(path);
  const russian = Index.open(":memory:", { create: true, language: "ru" });
  await russian.add([{ id: "stemmed", text: TEXTS.russian }]);
  const search = (query) => [index, russian].flatMap((one) => one.search(query, { limit: 3 }));
  const result = {
    hits: QUERIES.map((query) => search(query).map(({ id, score }) => ({ id, score: score.toFixed(9) }))),
    files: [...index.documents()].filter(({ id }) => id.includes(".")).map(({ id, text }) => ({ id, text })),
    problems: index.check().problems,
    decoded: [...decode(encode([2, 0, 2]))],
    throwsOwnError: await index.add([{}]).catch((error) => error instanceof ForewordError),
  };
  index.close();
  russian.close();
  return result;
}

async function read(path) {
  const here = await answers(path);
  const [inWorker] = await once(new Worker(process.argv[1], { workerData: path }), "message");
  console.log(JSON.stringify({ here, inWorker }));
}

if (isMainThread) ({ write, read })[process.argv[2]](...process.argv.slice(3));
else answers(workerData).then((result) => parentPort.postMessage(result));
