// For small files that are not documents, such as topics: any encoding, any line end, gzipped or not.
import { Content, fileChunks } from "../common/bytes.js";
import { Decoding } from "../encoding/decoding.js";
import { STANDARD_INPUT } from "./inputs.js";

export interface TextFile {
  label: string;
  text: Decoding;
}

export async function withTextFile<T>(path: string, read: (file: TextFile) => Promise<T>): Promise<T> {
  const [label, chunks] = path === STANDARD_INPUT ? ["standard input", process.stdin] : [path, fileChunks(path)];
  const content = await Content.open(chunks, label);
  try {
    return await read({ label, text: await Decoding.open(content.bytes) });
  } finally {
    await content.close();
  }
}
