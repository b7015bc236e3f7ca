// Times the coders on one core. After `npm run build`:  node bench/coders.mjs FILE
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { DECODER_NAMES } from "../dist/tools/coders/common/coder.js";
import { decodeMessage, encodeMessage } from "../dist/tools/coders/registry.js";
import { parse } from "../dist/tools/measure/alphabets/parse.js";
import { checkRestored } from "../dist/tools/measure/comparison.js";

const ROUNDS = 7;

if (process.argv.length !== 3) {
  console.error("Usage: node bench/coders.mjs FILE");
  process.exit(2);
}
const text = readFileSync(process.argv[2]);

function time(work) {
  const start = performance.now();
  const result = work();
  return [result, performance.now() - start];
}

const messages = { words: parse(text, "words"), bytes: parse(text, "bytes"), gzipped: parse(gzipSync(text), "bytes") };
const cases = [
  ...["static", "fgk", "vitter", "forward"].map((coder) => ({ input: "words", coder })),
  ...DECODER_NAMES.map((decoder) => ({ input: "bytes", coder: "static", decoder })),
  ...["fgk", "vitter", "forward"].map((coder) => ({ input: "bytes", coder })),
  ...["static", "fgk", "vitter"].map((coder) => ({ input: "gzipped", coder })),
].map((run) => ({ ...run, encodeMs: Infinity, decodeMs: Infinity }));

// The cases take turns, so that a slow spell of the machine falls on all alike. Each keeps its best time.
for (let round = 0; round < ROUNDS; round++) {
  for (const run of cases) {
    const message = messages[run.input];
    const [encoded, encodeMs] = time(() => encodeMessage(run.coder, message, { decoder: run.decoder }));
    const [decoded, decodeMs] = time(() => decodeMessage(encoded));
    checkRestored(run.coder, decoded, message.symbols);
    run.bytes = Math.ceil((encoded.headerBits + encoded.payloadBits) / 8);
    run.encodeMs = Math.min(run.encodeMs, encodeMs);
    run.decodeMs = Math.min(run.decodeMs, decodeMs);
  }
}

console.log("| input | coder | model and payload, bytes | encode, ms | decode, ms |\n|---|---|--:|--:|--:|");
for (const { input, coder, decoder, bytes, encodeMs, decodeMs } of cases) {
  const name = decoder ? `${coder}, ${decoder}` : coder;
  const cells = [input, name, bytes.toLocaleString("en-US"), encodeMs.toFixed(1), decodeMs.toFixed(1)];
  console.log(`| ${cells.join(" | ")} |`);
}

const onWords = (coder) => cases.find((run) => run.input === "words" && run.coder === coder).decodeMs;
const [bitByBit, ...tables] = cases.filter((run) => run.decoder).map((run) => run.decodeMs);
console.log(`
Decoding words, forward takes ${(onWords("forward") / onWords("fgk")).toFixed(2)} times as long as fgk.
Decoding bytes, the best table is ${(bitByBit / Math.min(...tables)).toFixed(1)} times as fast as bit by bit.`);
