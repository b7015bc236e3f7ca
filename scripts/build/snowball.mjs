// Calls Snowball's stemmers in the WebAssembly of multilingual-stemmer. The package's own entry is asynchronous, and
// allows one module only.

/** `base64` is the module. Gives the stemmer for a member of the package's enum `Languages`. */
export function stemmersIn(base64) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  const module = new WebAssembly.Module(bytes);
  // Its imports only report misuse, and set up a table that stemming does not need.
  const imports = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => {}]));
  const wasm = new WebAssembly.Instance(module, { "./index_bg.js": imports }).exports;
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];
  let memory = new Uint8Array(0);
  // Growing the memory empties every view of it.
  const view = () => (memory = memory.length > 0 ? memory : new Uint8Array(wasm.memory.buffer));
  const stemmers = [];

  function stem(language, word) {
    stemmers[language] ??= wasm.stemmer_new(language);
    const utf8 = encoder.encode(word);
    const address = wasm.__wbindgen_malloc(utf8.length, 1);
    view().set(utf8, address);
    const [start, length] = wasm.stemmer_stem(stemmers[language], address, utf8.length);
    const stemmed = decoder.decode(view().subarray(start, start + length));
    wasm.__wbindgen_free(start, length, 1);
    return stemmed;
  }

  return (language) => ({ stem: (word) => stem(language, word) });
}
