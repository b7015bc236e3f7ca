export { tell } from "./print/output.js";
