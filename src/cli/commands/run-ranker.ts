// The search behind both `run` and `eval`.

import type { SearchOptions } from "../../index.js";
import type { Ranker } from "../../tools/evaluate/run.js";
import { withIndex } from "./with-index.js";

export interface RankingOptions extends Pick<SearchOptions, "k1" | "b" | "titleWeight" | "ranking" | "expand"> {
  limit: number;
  topicField?: string;
  json?: boolean;
}

export async function withRanker<T>(
  db: string,
  options: RankingOptions,
  work: (rank: Ranker) => Promise<T>,
): Promise<T> {
  const { limit, k1, b, titleWeight, ranking, expand } = options;
  return withIndex(db, (index) =>
    work((query) => index.search(query, { plain: true, snippets: false, limit, k1, b, titleWeight, ranking, expand })),
  );
}
