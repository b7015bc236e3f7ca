export { examples, repeated } from "./define/arguments.js";
