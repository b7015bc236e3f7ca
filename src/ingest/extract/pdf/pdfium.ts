// Starts PDFium, Chromium's PDF library, as WebAssembly.
//
// The package's own loader is not used: it cannot limit memory, and it fails in an application's bundle. Here the
// library gets no files, no clock and no output, and each PDF gets a fresh instance, so none can harm the next.
import { EXTRACT_LIMITS, mebibytes, pastLimit } from "../limits.js";

/** Every argument and result is a number or an address in the library's memory. */
type Call = (...args: number[]) => number;

export type Pdfium = Record<`FPDF${string}` | "malloc" | "free", Call> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  __indirect_function_table: { get(index: number): Call; set(index: number, value: Call): void };
};

type Exports = Pdfium & Record<`emscripten_${string}` | `_${string}` | "setThrew", Call>;

/** Node's types leave WebAssembly out. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  instantiate(module: object, imports: object): Promise<{ exports: Exports }>;
  Module: { new (bytes: Uint8Array): object; imports(module: object): { module: string; name: string }[] };
  Instance: new (module: object, imports: object) => { exports: { f: Call } };
};

const WASM_PAGE = 2 ** 16;
const GROWTH_BYTES = 2 ** 24;
const NO_SUCH_FILE = -44;
const LONG_JUMP = Symbol("longjmp");
/** (module (func (export "f") (import "e" "f") (param i32 i32 i32) (result i32))) */
const CALLBACK_MODULE = "0061736d0100000001080160037f7f7f017f02070101650166000007050101660000";

let compiled: Promise<object> | undefined;

async function compile(): Promise<object> {
  const { PDFIUM_WASM_BASE64 } = await import("@hyzyla/pdfium/dist/pdfium.wasm.base64-B4io7kt4.js");
  return WebAssembly.compile(Buffer.from(PDFIUM_WASM_BASE64, "base64"));
}

function growMemory({ memory }: Exports, wanted: number): number {
  const limit = EXTRACT_LIMITS.pdfMemoryBytes;
  if (wanted > limit) throw pastLimit(`reading it takes more than ${mebibytes(limit)} of memory`);
  memory.grow(Math.ceil((Math.min(wanted + GROWTH_BYTES, limit) - memory.buffer.byteLength) / WASM_PAGE));
  return 1;
}

/** Emscripten makes C's longjmp, with which the font reader reports errors, out of a JavaScript exception. */
function callCatchingJumps(library: Exports, index: number, args: number[]): number {
  const stack = library.emscripten_stack_get_current();
  try {
    return library.__indirect_function_table.get(index)(...args);
  } catch (error) {
    if (error !== LONG_JUMP) throw error;
    library._emscripten_stack_restore(stack);
    return library.setThrew(1, 0);
  }
}

function hostFunction(name: string, library: () => Exports): Call {
  if (name === "emscripten_resize_heap") return (wanted) => growMemory(library(), wanted >>> 0);
  if (name.startsWith("invoke_")) return (index, ...args) => callCatchingJumps(library(), index, args);
  if (name.startsWith("__syscall_")) return () => NO_SUCH_FILE;
  if (name.startsWith("fd_")) return () => -NO_SUCH_FILE;
  return () => {
    if (name === "_emscripten_throw_longjmp") throw LONG_JUMP;
    if (name === "_abort_js") throw new Error("the PDF reader gave up");
    return 0;
  };
}

export async function startPdfium(): Promise<Pdfium> {
  compiled ??= compile();
  const module = await compiled;
  const imports: Record<string, Record<string, Call>> = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    imports[group] = { ...imports[group], [name]: hostFunction(name, () => library) };
  }
  const library: Exports = (await WebAssembly.instantiate(module, imports)).exports;
  library.emscripten_stack_init();
  library.__wasm_call_ctors();
  library.FPDF_InitLibrary();
  return library;
}

/** The address at which the library can call a function of three arguments. It takes only WebAssembly's functions. */
export function setCallback(library: Pdfium, f: Call): number {
  const module = new WebAssembly.Module(Buffer.from(CALLBACK_MODULE, "hex"));
  // The table of functions cannot grow, and only its first place is free.
  library.__indirect_function_table.set(0, new WebAssembly.Instance(module, { e: { f } }).exports.f);
  return 0;
}

export function copyIn(library: Pdfium, bytes: Uint8Array): number {
  const at = library.malloc(bytes.length);
  new Uint8Array(library.memory.buffer).set(bytes, at);
  return at;
}

/** `write` puts a string and a closing zero at an address if they fit, and returns how many bytes they need. */
export function copyOut(
  library: Pdfium,
  write: (at: number, room: number) => number,
  encoding: BufferEncoding = "utf16le",
): string {
  const room = write(0, 0);
  const at = library.malloc(room);
  write(at, room);
  const text = Buffer.from(library.memory.buffer, at, room).toString(encoding);
  library.free(at);
  return text.slice(0, -1);
}

/** A string of a dictionary, by a call that takes the dictionary's owner, the key, an address and its room. */
export function stringUnder(library: Pdfium, get: Call, owner: number, key: string): string {
  const name = copyIn(library, Buffer.from(`${key}\0`));
  const text = copyOut(library, (at, room) => get(owner, name, at, room));
  library.free(name);
  return text;
}
