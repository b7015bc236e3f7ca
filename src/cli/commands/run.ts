import { ForewordError } from "../../index.js";
import { inTrecOrder, runLines } from "../../tools/evaluate/run.js";
import { readTopics } from "../../tools/evaluate/topics.js";
import { toJson, write, writeLines } from "../print/output.js";
import { withProgress } from "../print/progress.js";
import { type RankingOptions, withRanker } from "./run-ranker.js";

export async function runCommand(
  db: string,
  topicsPath: string,
  options: RankingOptions & { tag: string },
): Promise<void> {
  if (options.tag === "") throw new ForewordError("BAD_OPTION", "--tag needs a name.");
  await withRanker(db, options, async (rank) => {
    const topics = await readTopics(topicsPath, options.topicField);
    await withProgress("Searching", async (progress) => {
      for (const [done, { id, query }] of topics.entries()) {
        if (!process.stdout.isTTY) progress.update(done, topics.length);
        const hits = inTrecOrder(rank(query));
        // The array is written a topic at a time, because a large run would not fit in one string.
        if (options.json) await write(`${done === 0 ? "[" : ","}\n${toJson({ topic: id, query, hits })}`);
        else await writeLines(runLines(id, hits, options.tag));
      }
    });
    if (options.json) await write("\n]\n");
  });
}
