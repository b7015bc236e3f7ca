// types.test.ts compiles this against the built declarations. It is never run.
import { type Document, type FacetCount, type Hit, Index, type Metadata, type Where } from "../../dist/index.js";

interface Product {
  brand: string;
  price: number;
  tags?: readonly string[];
  maker?: Maker;
}
interface Maker {
  name: string;
}
interface Row extends Product {
  id: number;
  title: string | null;
  added: Date;
}
declare const product: Product;
declare const rows: Row[];
declare const stream: AsyncIterable<Row>;

export async function withoutType(documents: Document[], brand: string | undefined): Promise<Metadata | undefined> {
  const index: Index = Index.open("shop.db", { create: true, fields: { brand: 2, "maker.name": 1 } });
  await index.add([{ id: "a", text: "shoe", meta: product }]);
  await index.add([
    { id: 7, title: null, author: "Ode", added: new Date() },
    { id: "b", text: "other keys", tags: ["x"] },
  ]);
  for (const given of [rows, stream]) await index.add(given);
  await index.add(documents);
  await index.add(index.documents());
  // @ts-expect-error: a document needs an id.
  await index.add([{ text: "shoe" }]);
  const where: Where = { brand, price: { lt: 100 }, added: { gte: new Date() }, tags: ["a", "b"] };
  const hits: Hit[] = index.search(null, { where, sort: ["-price", "brand"] });
  // @ts-expect-error: there is no such option.
  index.search("shoe", { limt: 5 });
  const document: Document | undefined = index.get(7);
  await index.remove({ where: ["price<5", "brand!=Kerb"] });
  return hits[0].meta ?? document?.meta;
}

export async function withType(): Promise<[number | undefined, string | undefined, FacetCount[]]> {
  const index: Index<Product> = Index.open<Product>("shop.db");
  await index.add([
    { id: 1, meta: product },
    { id: 2, title: "Shoe", ...product },
  ]);
  await index.add(rows);
  await index.add(index.documents());
  // @ts-expect-error: the price is not a number.
  await index.add([{ id: 3, meta: { brand: "Kerb", price: "low" } }]);
  // @ts-expect-error: a product has no colour.
  index.get(1)?.meta?.colour;
  const hits: Hit<Product>[] = [...index.search("shoe"), ...index.similar(1)];
  return [hits[0].meta?.price, index.get(1)?.meta?.maker?.name, index.facets("shoe", ["brand", "tags"]).brand];
}
