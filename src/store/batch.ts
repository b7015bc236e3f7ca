export type { Transaction as Batch } from "./transaction.js";
