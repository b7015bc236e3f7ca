import { type Command, Option } from "commander";
import { examples, wholeNumber } from "./arguments.js";
import { addRankingOptions } from "./shared-options.js";

/** What `run` and `eval` share, so that `eval` scores exactly the run that `run` prints. */
function defineRanking(program: Command, name: string): Command {
  const parts = ["title", "desc", "narr", "title+desc", "title+desc+narr"];
  const command = program
    .command(name)
    .argument("<db>", "the index file")
    .argument("<topics>", "BEIR queries.jsonl, TREC topics, or lines of an id, a tab and a query")
    .option("-n, --limit <count>", "how many documents to retrieve for each topic", wholeNumber(1), 1000)
    .addOption(new Option("--topic-field <part>", "the part of a TREC topic to search for").choices(parts))
    .option("--json", "print JSON");
  return addRankingOptions(command).optionsGroup("Options:");
}

export function defineEvaluationCommands(program: Command): void {
  defineRanking(program, "run")
    .summary("write a TREC run file")
    .description("Search for each topic, and print the hits as a TREC run file.")
    .option("--tag <name>", "the run's name, in its last column", "foreword")
    .addHelpText(
      "after",
      examples(
        "foreword run papers.db queries.jsonl > papers.run",
        "foreword run news.db topics.301-350 --topic-field title+desc -n 100",
      ),
    )
    .action(async (db, topics, options) => (await import("../commands/run.js")).runCommand(db, topics, options));

  defineRanking(program, "eval")
    .summary("score the ranking, as trec_eval does")
    .description("Search for each topic, and score the hits against relevance judgements.")
    .argument("<qrels>", "TREC or BEIR relevance judgements")
    .option("--per-topic", "also print the scores of each topic")
    .addHelpText(
      "after",
      examples(
        "foreword eval papers.db queries.jsonl qrels/test.tsv",
        "foreword eval news.db topics.301-350 qrels.txt --k1 0.9 --b 0.4 --json",
      ),
    )
    .action(async (db, topics, qrels, options) =>
      (await import("../commands/eval.js")).evalCommand(db, topics, qrels, options),
    );
}
