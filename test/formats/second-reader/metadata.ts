// The metadata of format 2, read as docs/format.md says and with no code from src/.
import { inflateRawSync } from "node:zlib";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function bitsOf(bytes) {
  const reader = {
    at: 0,
    bits: (count) =>
      times(count, () => (bytes[reader.at >> 3] >> (7 - (reader.at++ % 8))) & 1).reduce((a, b) => 2 * a + b, 0),
    varint(byte = reader.bits(8)) {
      return byte < 128 ? byte : byte - 128 + 128 * reader.varint();
    },
    take(count) {
      reader.at += 8 * count;
      return bytes.subarray(reader.at / 8 - count, reader.at / 8);
    },
    packed(length) {
      const head = reader.varint();
      const list = times(length, () => Math.floor(head / 32) + reader.bits(head % 32));
      reader.at += -reader.at & 7;
      return list;
    },
  };
  return reader;
}

/** By key and then by document, a list of values. A searched one is `{ mark }`. */
function readColumns(bytes, documents, dictionary) {
  const block = bitsOf(bytes);
  const [first, ...literalSections] = times(3, () => block.varint())
    .map((size) => [size % 2, block.take(size >> 1)])
    .map(([isDeflated, section]) => bitsOf(isDeflated ? inflateRawSync(section) : section));
  const table = times(first.varint(), () => times(3, () => first.varint()));
  return new Map(
    table.map(([key, , size]) => {
      const literals = Buffer.from(literalSections[size % 2].take(size >> 1))
        .toString()
        .split("\n");
      const counts = first.packed(documents);
      const [places, codes] = times(2, () => first.packed(counts.reduce((a, b) => a + b)));
      let value;
      const cells = counts.map((count) => {
        let searched = 0;
        return times(count, () => {
          const [place, code] = [places.shift(), codes.shift()];
          if (place > 0) value = { mark: place - 1 + 2 * searched++ };
          else if (code === 0) value = key === 0 ? literals.shift() : JSON.parse(literals.shift());
          else if (code > 1) value = dictionary[key][1 + code - 2];
          return value;
        });
      });
      return [key, cells];
    }),
  );
}

/**
 * Each document's metadata, from the part's three pieces. `values` has, for each document, the texts of its values
 * without its title.
 */
export function readMetadata([directoryBytes, book, blockBytes], values) {
  if (directoryBytes.length === 0) return values.map(() => undefined);
  const [directory, blocks] = [bitsOf(directoryBytes), bitsOf(blockBytes)];
  const [lengths, steps] = times(directory.varint(), () => times(directory.varint(), () => directory.varint()));
  const [, ...dictionary] = book.length > 0 ? JSON.parse(inflateRawSync(book)) : [null, [""]];
  const metas = [];
  let bytes;
  let documents = 0;
  lengths.forEach((length, block) => {
    documents += steps[block] % 2 ? -(steps[block] + 1) / 2 : steps[block] / 2;
    if (length > 0) bytes = blocks.take(length);
    const columns = documents > 0 && readColumns(bytes, documents, dictionary);
    for (let row = 0; row < documents; row++) {
      const texts = values[metas.length];
      const searched = (mark) => (mark % 2 ? Number(texts[mark >> 1]) : texts[mark >> 1]);
      const resolve = (value) => (value?.mark === undefined ? value : searched(value.mark));
      const fill = (_, hole) => {
        if (typeof hole !== "string" || hole[0] !== "?") return hole;
        if (hole[1] === "?") return hole.slice(1);
        if (hole[1] === "#") return searched(Number(hole.slice(2)));
        const cell = columns.get(Number(hole.replace(/\D+/, "")))[row];
        return hole[1] === "*" ? cell.map(resolve) : resolve(cell.shift());
      };
      const [shape] = columns.get(0)[row];
      metas.push(shape && JSON.parse(shape, fill));
    }
  });
  return metas;
}
