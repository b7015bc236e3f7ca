// A slow reader that follows docs/format.md and shares no code with src/. It keeps that page true.
import { crc32, inflateRawSync } from "node:zlib";
import Database from "better-sqlite3";
import { classOf, low, Reader, readBook, sum, times } from "./second-reader/codes.js";
import { readMetadata } from "./second-reader/metadata.js";
import { readPlainPassage } from "./second-reader/order-1.js";
import { readModels, readPredictedPassage } from "./second-reader/order-2.js";
import { addPostings, readLexicon } from "./second-reader/words.js";

const SHARED = "lexicon lengths extents ids idOrder metadata origins postings0 postings1 postings2";
const PARTS = {
  1: `${SHARED} postings3 order`.split(" "),
  2: `fields guesses gapModel ${SHARED} order subwords pairs zones compounds parity`.split(" "),
};

function cut(bytes, lengths, start = 0) {
  let end = start;
  return lengths.map((length) => {
    end += length;
    return bytes.subarray(end - length, end);
  });
}

function readPart([directory, bookBytes, blocks]) {
  const [blockLengths, ...lists] = new Reader(directory).lists();
  const book = readBook(bookBytes);
  return { lists, blocks: cut(blocks, blockLengths).map((block) => new Reader(block, book)) };
}

/** The words of the title, of the other values and of the text. */
function readLengths(reader, hasOtherFields) {
  const [title, text] = [reader.number(0) - 1, reader.number(1)];
  const others = [];
  for (let field = hasOtherFields && reader.number(16); field; field = reader.number(16 + Math.min(field, 15))) {
    others.push(reader.number(Math.min(field, 15)));
  }
  return [title, ...others, text];
}

function readId(reader, previous) {
  const shared = reader.number(256) - 1;
  if (shared >= 0) return previous.slice(0, shared) + reader.string(0, low(previous, shared - 1));
  return previous.replace(/\d*$/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, "0"));
}

function readJsonLines({ blocks }, documents, blockDocuments) {
  let json = "";
  return times(documents, (number) => {
    const { bytes } = blocks[Math.floor(number / blockDocuments)];
    const line = bytes.length > 0 ? inflateRawSync(bytes).toString().split("\n")[number % blockDocuments] : "=";
    if (line !== "=") json = line;
    return json ? JSON.parse(json) : undefined;
  });
}

function spell({ words, gaps }, spellings, endsValue) {
  const implied = (at) =>
    at === 0 || (endsValue && at === words.length) || /^[\u0e00-\u0eff\u2e80-\u9fff]/.test(spellings[words[at - 1]])
      ? ""
      : " ";
  return gaps.map((gap, at) => (spellings[gap] ?? implied(at)) + (spellings[words[at]] ?? "")).join("");
}

function readSegment(bytes) {
  const header = new Reader(bytes);
  const lists = header.lists();
  const version = lists.length === 3 ? 1 : lists[0][0];
  const [[documents, passageCount, , , , passageWords, blockDocuments], tierSizes, sizes] = lists.slice(-3);
  const pieces = cut(bytes, sizes, header.at / 8);
  const piecesOf = (name) => pieces.slice(3 * PARTS[version].indexOf(name)).slice(0, 3);
  const part = (name) => readPart(piecesOf(name));

  const spellings = readLexicon(part("lexicon"), tierSizes);
  const firstSeparator = sum(tierSizes.slice(0, 3));
  const passages = times(passageCount, () => []);
  for (let tier = 0; tier < (version === 1 ? 4 : 3); tier++) {
    addPostings(part(`postings${tier}`), sum(tierSizes.slice(0, tier)), passages);
  }
  const models = version === 2 && readModels(part("guesses"), part("gapModel"));
  const hasOtherFields = version === 2 && part("fields").lists[0].length > 2;
  const [lengths, extents, ids, orders] = ["lengths", "extents", "ids", "order"].map((name) => part(name).blocks);

  const readValue = (words, order, extent) => {
    const count = Math.max(1, Math.ceil(words / passageWords));
    return times(count, (at) => {
      const own = classOf(Math.floor(((at + 1) * words) / count) - Math.floor((at * words) / count));
      const end = order.at + extent.number(own);
      const surroundings = { spellings, firstSeparator, startsValue: at === 0, endsValue: at === count - 1 };
      const passage = models
        ? readPredictedPassage(order, end, passages.shift(), models, surroundings)
        : readPlainPassage(order, passages.shift(), firstSeparator);
      const text = spell(passage, spellings, at === count - 1);
      const units = at < count - 1 ? [120 + own, 240].map((context) => extent.number(context))[0] : text.length;
      if (order.at !== end || units !== text.length) throw new Error("A passage disagrees with its extent.");
      return text;
    }).join("");
  };
  let id = "";
  const read = times(documents, (number) => {
    const block = Math.floor(number / blockDocuments);
    id = readId(ids[block], id);
    const [title, ...values] = readLengths(lengths[block], hasOtherFields).map((words) =>
      words < 0 ? undefined : readValue(words, orders[block], extents[block]),
    );
    return { id, title, values };
  });
  const metas =
    version === 1
      ? readJsonLines(part("metadata"), documents, blockDocuments)
      : readMetadata(
          piecesOf("metadata"),
          read.map(({ values }) => values),
        );
  return read.map(({ id, title, values }, number) => ({ id, title, text: values.at(-1), meta: metas[number] }));
}

export function readDocuments(path) {
  const db = new Database(path, { readonly: true });
  const data = (sql, key) => {
    const blob = db.prepare(sql).pluck().get(key);
    if (crc32(blob.subarray(0, -8), key % 2 ** 32) !== blob.readUInt32LE(blob.length - 8))
      throw new Error("Bad checksum.");
    return blob.subarray(0, -8);
  };
  const [[format], ...lists] = new Reader(data("SELECT data FROM manifest WHERE copy = ?", 1)).lists();
  const documents = lists.slice(format === 1 ? 1 : 2).flatMap(([id, length, ...rest]) => {
    const steps = rest.slice(format === 1 ? 1 : 2);
    const chunks = times(Math.ceil(length / 8141), (chunk) =>
      data("SELECT data FROM chunks WHERE id = ?", id * 2 ** 24 + chunk),
    );
    const deleted = steps.map((_, at) => sum(steps.slice(0, at + 1)));
    return readSegment(Buffer.concat(chunks)).filter((_, number) => !deleted.includes(number));
  });
  db.close();
  return documents;
}
