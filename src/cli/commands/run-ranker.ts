// The search behind both `run` and `eval`.
import type { Ranker } from "../../evaluate/run.js";
import { withIndex } from "../with-index.js";

export interface RankingOptions {
  limit: number;
  topicField?: string;
  k1?: number;
  b?: number;
  titleWeight?: number;
  json?: boolean;
}

export async function withRanker<T>(
  db: string,
  options: RankingOptions,
  work: (rank: Ranker) => Promise<T>,
): Promise<T> {
  const { limit, k1, b, titleWeight } = options;
  return withIndex(db, (index) =>
    work((query) => index.search(query, { plain: true, snippets: false, limit, k1, b, titleWeight })),
  );
}
