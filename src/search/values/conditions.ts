export type { Comparison, Where } from "../where/where.js";
