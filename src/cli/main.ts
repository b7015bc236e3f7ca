#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { ForewordError } from "../errors.js";
import { defineCompressionCommands } from "./define-compression.js";
import { tell } from "./output.js";

const FAILURE = 1;
const WRONG_CALL = 2;

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message by now.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  tell(`foreword: ${error instanceof Error ? error.message : String(error)}`);
  return error instanceof ForewordError && error.code === "BAD_OPTION" ? WRONG_CALL : FAILURE;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? 0 : exitCodeFor(error));
});

const program = new Command("foreword").exitOverride();
defineCompressionCommands(program);
program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
