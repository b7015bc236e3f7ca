import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { StringDecoder } from "node:string_decoder";

/** The documents of a JSON Lines file, as { id, text }. A title becomes the text's first line, for every engine alike. */
export function* readCorpus(path) {
  const file = openSync(path, "r");
  const buffer = Buffer.alloc(1 << 16);
  const decoder = new StringDecoder("utf8");
  let number = 0;
  let rest = "";
  for (let size = 1; size > 0; ) {
    size = readSync(file, buffer);
    const lines = (size > 0 ? decoder.write(buffer.subarray(0, size)) : "\n").split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop();
    for (const line of lines) {
      if (line.trim() === "") continue;
      const { id, _id, title, text } = JSON.parse(line);
      yield { id: String(id ?? _id ?? number), text: title ? `${title}\n${text}` : text };
      number++;
    }
  }
  closeSync(file);
}

/** The corpus several times over, under different ids. */
export function* readCopies(path, copies) {
  for (let copy = 0; copy < copies; copy++) {
    for (const { id, text } of readCorpus(path)) yield { id: `${copy}/${id}`, text };
  }
}

/** Writes the texts one after another to one file, and to another a line for each with its bytes and its id. */
export function writeBareText(corpus, folder) {
  const [textPath, listPath] = [join(folder, "text"), join(folder, "list")];
  const file = openSync(textPath, "w");
  const lines = [];
  let textBytes = 0;
  for (const { id, text } of readCorpus(corpus)) {
    const bytes = Buffer.from(text);
    writeFileSync(file, bytes);
    lines.push(`${bytes.length} ${id.replace(/[\r\n]/g, " ")}\n`);
    textBytes += bytes.length;
  }
  closeSync(file);
  writeFileSync(listPath, lines.join(""));
  return { textPath, listPath, documents: lines.length, textBytes };
}

export function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}
