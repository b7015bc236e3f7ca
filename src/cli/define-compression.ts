import type { Command } from "commander";

export function defineCompressionCommands(_program: Command): void {}
