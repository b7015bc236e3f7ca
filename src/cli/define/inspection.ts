import type { Command } from "commander";
import { examples, wholeNumber } from "./arguments.js";

export function defineInspectionCommands(program: Command): void {
  program
    .command("stats")
    .summary("show counts and sizes")
    .description("Show what the index holds, and how large each of its parts is.")
    .argument("<db>", "the index file")
    .option("--json", "print JSON")
    .addHelpText("after", examples("foreword stats notes.db"))
    .action(async (db, options) => (await import("../commands/stats.js")).statsCommand(db, options));

  program
    .command("terms")
    .summary("list the words in the index")
    .description("List the words in the index, the most frequent first.")
    .argument("<db>", "the index file")
    .argument("[prefix]", "list only words that start with this, ignoring case and accents")
    .option("-n, --limit <number>", "how many words to show (default: all)", wholeNumber(0))
    .option("--json", "print JSON")
    .addHelpText("after", examples("foreword terms notes.db -n 20", "foreword terms notes.db navig"))
    .action(async (db, prefix, options) => (await import("../commands/terms.js")).termsCommand(db, prefix, options));

  program
    .command("sql")
    .summary("query words and documents with SQL")
    .description("Run a SELECT on the words and the documents. It cannot change the index.")
    .argument("<db>", "the index file")
    .argument("<query>", "one SELECT statement")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      `
Tables:
  lexicon(word, term, occurrences, documents)
  documents(id, title, words, meta, text)
  SELECT * leaves out text, which is slow to read. Name it to get it.`,
    )
    .addHelpText(
      "after",
      examples(
        `foreword sql notes.db "SELECT word, documents FROM lexicon ORDER BY length(word) DESC LIMIT 5"`,
        `foreword sql notes.db "SELECT id, words FROM documents WHERE meta ->> 'year' > 1990"`,
      ),
    )
    .action(async (db, query, options) => (await import("../commands/sql.js")).sqlCommand(db, query, options));
}
