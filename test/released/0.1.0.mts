// A strictly typed program written against 0.1.0. It is only compiled, and must never be changed to suit the source.
import {
  type ByteCounts,
  type CheckReport,
  type Comparison,
  type Document,
  type ErrorCode,
  ForewordError,
  type Hit,
  Index,
  type Json,
  type MatchOptions,
  type Metadata,
  type OpenOptions,
  type Scalar,
  type SearchOptions,
  type Snippet,
  type Stats,
  type Where,
} from "foreword-index";
import {
  type AlphabetName,
  type CoderName,
  type CoderSettings,
  type CompressOptions,
  compress,
  type DecoderName,
  decode,
  decompress,
  type Encoded,
  type EncodeOptions,
  encode,
  type LosslessAlphabet,
  type Measurement,
  type MeasureOptions,
  measure,
} from "foreword-index/coders";

export async function useIndex(stream: AsyncIterable<Document>) {
  const opening: OpenOptions = { create: true, language: "en", cacheBytes: 1e6, writeWaitMs: 0 };
  const index: Index = Index.open("sea.db", opening);
  const tags: Json = ["salt", { depth: null }];
  const meta: Metadata = { tags };
  const documents: Document[] = [{ id: "a", title: "Sea", text: "The sea.", meta }];
  await index.add(documents);
  await index.add(stream);
  await index.add(index.documents());
  await index.add([]);
  await index.merge(new Set(["other.db"]));
  await index.compact();

  const tag: Scalar = "salt";
  const years: Comparison = { ne: null, lt: 2000, lte: "2000-01", gt: 1, gte: 1 };
  const conditions: Where[] = [{ tag, years, either: [1, true], absent: undefined }, "a=b", ["a=b"]];
  const match: MatchOptions = { all: true, plain: true, caseSensitive: true, where: conditions[0] };
  const page: SearchOptions = { ...match, limit: 1, offset: 1, snippets: true, snippetWords: 9 };
  const hits: Hit[] = index.search("sea", { ...page, k1: 1, b: 1, titleWeight: 1 });
  const snippet: Snippet | undefined = hits[0].snippet;
  const marks: ([number, number][] | undefined)[] = [snippet?.matches, hits[0].titleMatches];
  const texts: (string | undefined)[] = [hits[0].id, hits[0].title, snippet?.text, index.suggest("see", match)];
  const metas: (Metadata | undefined)[] = [hits[0].meta, index.get("a")?.meta];
  const found: (Document | undefined)[] = [index.get("a"), ...index.documents()];
  const stats: Stats = index.stats();
  const bytes: ByteCounts = stats.bytes;
  const report: CheckReport = index.check();
  const counts: number[] = [index.size, index.count("sea", page), await index.remove(["a"]), bytes.separatorPostings];
  index.close();
  return { marks, texts, metas, found, report, counts };
}

export const codes: ErrorCode[] = [
  "NOT_FOUND",
  "WRONG_FORMAT",
  "NEWER_FORMAT",
  "DAMAGED",
  "BAD_OPTION",
  "BAD_INPUT",
  "LIMIT",
  "CONFLICT",
  "BUSY",
  "READ_ONLY",
  "CLOSED",
  new ForewordError("IO", "The disk is full.").code,
];

export function useCoders(input: Uint8Array, coder: CoderName, decoder: DecoderName, alphabet: LosslessAlphabet) {
  const settings: CoderSettings = { blockSize: 8, window: 8, parts: 2, remember: 2, decoder, tableBits: 8 };
  const encoding: EncodeOptions = { ...settings, coder, alphabetSize: 3 };
  const encoded: Encoded = encode([1, 2], encoding);
  const symbols: Uint32Array = decode(encoded);
  const compressing: CompressOptions = { alphabet, coder, blockSize: 8 };
  const restored: Uint8Array = decompress(compress(input, compressing));
  const alphabets: AlphabetName[] = [alphabet];
  const measuring: MeasureOptions = { ...settings, name: "x", alphabet: alphabets, coder, sweep: true, brotliLevel: 5 };
  const measurements: Measurement[] = measure(input, measuring);
  return { symbols, restored, measurements };
}

export async function deriveTypes(index: ReturnType<typeof Index.open>, options: Parameters<typeof Index.open>[1]) {
  const same: Index = index;
  const back: typeof index = Index.open("sea.db", options);
  const hits: Hit[] = index.search("sea");
  const hit: ReturnType<Index["search"]>[number] = hits[0];
  const year: Json | undefined = index.get("a")?.meta?.year ?? hit.meta?.year;
  const found: ReturnType<Index["get"]> = { id: "a", text: "sea" } satisfies Document;
  const documents: Document[] = [...index.documents()];
  const add: (documents: Document[]) => Promise<void> = index.add.bind(index);
  const search: (query: string, options?: SearchOptions) => Hit[] = index.search.bind(index);
  const open: (path: string) => Index = Index.open;
  const given: Parameters<Index["add"]>[0] = documents;
  await index.add(given);
  return { same, back, year, found, add, search, open };
}

export interface Product extends Document {
  meta: { price: number };
}
export interface RankedHit extends Hit {
  rank: number;
}
export interface PriceRange extends Comparison {
  lt: number;
}
export interface OwnOptions extends SearchOptions, OpenOptions {
  page?: number;
}
