// The package's own entry reads its WebAssembly from a file, with a top-level await. This one is synchronous and has
// the bytes in it. stemmers.mjs says what the two names stand for.
import { initSync, Languages, Stemmer } from "snowball-bindings";
import module from "snowball-wasm";

initSync({ module });

export default { stemmerOf: (language) => new Stemmer(Languages[language]) };
