import { closeSync, openSync, readSync } from "node:fs";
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

export function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}
