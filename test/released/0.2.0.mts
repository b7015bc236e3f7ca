// A strictly typed program written against 0.2.0. It is only compiled, and must never be changed to suit the source.
import {
  type AddFilesOptions,
  type AddFilesSummary,
  type CompactOptions,
  type Comparison,
  type CompleteOptions,
  type ErrorCode,
  type FacetCount,
  type FacetOptions,
  type FieldWeights,
  type Hit,
  Index,
  type KeyInfo,
  type MarkedFields,
  type MarkedText,
  type MatchOptions,
  type NewDocument,
  type ProgressOptions,
  type RemoveOptions,
  type Scalar,
  type SearchOptions,
  type SimilarOptions,
  type SkippedFile,
  type SkipReason,
  type Where,
} from "foreword-index";

interface Product {
  brand: string;
  price: number;
}

export async function write(product: Product, stream: AsyncIterable<NewDocument<Product>>) {
  const fields: FieldWeights = { brand: 2 };
  const index: Index<Product> = Index.open<Product>("shop.db", { create: true, fields });
  const inferred: Index<Product> = Index.open("shop.db", { fields: ["brand"] as const });
  const derived: ReturnType<typeof Index.open<Product>> = inferred;
  await index.add([
    { id: 1, title: new Date(), text: null, meta: product },
    { id: 2n, ...product },
  ]);
  await index.add(stream);
  const progress: ProgressOptions = { onProgress: (done: number, total: number) => done / total };
  const compacting: CompactOptions = { ...progress, fields };
  await derived.compact(compacting);
  await index.merge(["other.db"], progress);
  const removal: RemoveOptions = { where: { price: { lt: 5 } }, onNotice: (message: string) => message };
  const removed: number[] = [await index.remove(removal), await index.remove([1, 2n, "a"])];
  const { format, fields: weights, bytes } = index.stats();
  const numbers: number[] = [format, weights.brand, bytes.models, index.check(progress).documents];
  return { removed, numbers };
}

export async function readFiles(index: Index) {
  const reading: AddFilesOptions = { format: "csv", encoding: "utf-8", split: "lines", exact: true, keepMenus: true };
  const naming: AddFilesOptions = { idField: "sku", titleField: "name", textField: ["notes"], name: "shop" };
  const walking: AddFilesOptions = { include: ["*.csv"], exclude: ["old"], hidden: true, ignore: false };
  const syncing: AddFilesOptions = { replace: true, prune: true, skipBad: true, reread: true, onProgress() {} };
  const summary: AddFilesSummary = await index.addFiles(["docs"], { ...reading, ...naming, ...walking, ...syncing });
  const skipped: SkippedFile[] = summary.skipped;
  const reasons: SkipReason[] = [skipped[0].reason, "binary", "broken", "encrypted", "scanned", "limit", "unreadable"];
  const counts: number[] = [summary.documents, summary.indexed, summary.replaced, summary.removed];
  const warnings: string[] = summary.warnings;
  return { reasons, counts, warnings };
}

export function ask(index: Index<Product>, signal: AbortSignal) {
  const added: Comparison = { gte: new Date(), ne: [new Date(), null] };
  const conditions = [{ added, brand: new Set(["Kerb"]), since: new Date() }, "price<5"] as const;
  const ownKeys: Where = { or: "either", not: ["a", "b"], exists: true, exactly: { lt: 3 } };
  const where: Where = conditions;
  const match: MatchOptions = { where, expand: true, timeoutMs: 5, signal, onNotice: (message: string) => message };
  const page: SearchOptions = { ...match, sort: ["-price"] as const, ranking: "bm25" };
  const like: SimilarOptions = { limit: 3, where: ownKeys };
  const hits: Hit<Product>[] = [...index.search(null, page), ...index.similar(1, like)];
  const prices: (number | undefined)[] = [hits[0].meta?.price, index.get(1)?.meta?.price, hits[0].snippet?.page];
  const counting: FacetOptions = { ...match, limit: 5 };
  const facets: Record<"brand" | "price", FacetCount[]> = index.facets(null, ["brand", "price"], counting);
  const made: FacetCount = { value: "Kerb", count: index.count(null, match) };
  const value: Scalar = index.facets("shoe", "brand").brand[0].value;
  const fields: MarkedFields | undefined = index.highlight(1, "shoe", match);
  const marked: MarkedText[] | undefined = fields?.brand;
  const completing: CompleteOptions = { limit: 3 };
  const texts: string[] = [...index.complete("sho", completing), index.withPrefix("sho", match)];
  const keys: KeyInfo[] = index.keys();
  const has: boolean = index.has(1);
  const code: ErrorCode = "TIMEOUT";
  return { prices, facets, made, value, marked, texts, keys, has, code };
}
