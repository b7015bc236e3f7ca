// Cuts one language out of the WebAssembly that has all of Snowball's stemmers, so that a browser fetches a sixth of it.
// It works as a garbage collector does: what the language's function leads to is kept, other functions become traps,
// and other data is left out. It suits the one version that package.json names, and test/text/snowball.test.ts compares
// the results with the whole.

const [EXPORTS, ELEMENTS, CODE, DATA, DATA_COUNT] = [7, 9, 10, 11, 12];
const [CALL, I32_CONST, END] = [0x10, 0x41, 0x0b];
const IMPORTED_FUNCTIONS = 2;
/** The table of functions has the stemmers from here on, in the order of the enum `Languages`. */
const FIRST_STEMMER = 33;
const STEMMERS = 34;
/** A set of vowels can look like an address, so an object is kept up to this many starts beyond its seeming end. */
const FALSE_STARTS = 3;
const TRAP = [0, 0x00, END];

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  /** LEB128. No number that matters here is negative. */
  number() {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  list(read) {
    return Array.from({ length: this.number() }, read);
  }

  /** The start of an active segment: its kind, and `i32.const offset end`. */
  offset() {
    this.at += 2;
    const offset = this.number();
    this.at++;
    return offset;
  }
}

/** Valid as a signed number too. */
const number = (value) => (value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...number(value >>> 7)]);
const sized = (bytes) => Buffer.concat([Buffer.from(number(bytes.length)), Buffer.from(bytes)]);
const list = (items) => Buffer.concat([Buffer.from(number(items.length)), ...items]);

/** How many numbers follow an instruction. */
function operandsOf(opcode, reader) {
  if (opcode === 0x0e) return reader.number() + 1;
  if (opcode === 0xfc && reader.number() === 10) return 2;
  if (opcode === 0x11 || (opcode >= 0x28 && opcode <= 0x3e)) return 2;
  if ([2, 3, 4, 0x0c, 0x0d, CALL].includes(opcode) || (opcode >= 0x20 && opcode <= 0x42)) return 1;
  if (opcode < 0x1c || (opcode >= 0x45 && opcode <= 0xc4)) return 0;
  throw new Error(`The instruction 0x${opcode.toString(16)} is not known.`);
}

/** The functions that a body calls, and its other numbers, any of which may be an address. */
function referencesOf(body) {
  const reader = new Reader(body);
  reader.list(() => [reader.number(), reader.number()]);
  const [calls, numbers] = [[], []];
  while (reader.at < body.length) {
    const opcode = body[reader.at++];
    for (let left = operandsOf(opcode, reader); left > 0; left--)
      (opcode === CALL ? calls : numbers).push(reader.number());
  }
  return { calls, numbers };
}

/** Returns a function that gives the module for one member of `Languages`. */
export function splitter(wasm) {
  const sections = new Map();
  for (const file = new Reader(wasm.subarray(8)); file.at < file.bytes.length; )
    sections.set(file.number(), file.sized());
  const [exports, elements, code, data] = [EXPORTS, ELEMENTS, CODE, DATA].map((id) => new Reader(sections.get(id)));
  const exported = exports.list(() => [exports.sized(), exports.number(), exports.number()]);
  const [[, table]] = elements.list(() => [elements.offset(), elements.list(() => elements.number())]);
  const bodies = code.list(() => code.sized());
  const references = bodies.map(referencesOf);
  const segments = data.list(() => [data.offset(), data.sized()]);

  const [low, high] = [segments[0][0], segments.at(-1)[0] + segments.at(-1)[1].length];
  const memory = Buffer.alloc(high + 8);
  for (const [offset, bytes] of segments) memory.set(bytes, offset);
  const isAddress = (value) => value >= low && value < high;
  // An object is taken to reach up to the next address that anything mentions.
  const isStart = new Uint8Array(high + 1).fill(1, high);
  for (const value of references.flatMap(({ numbers }) => numbers)) if (isAddress(value)) isStart[value] = 1;
  for (let at = low; at < high; at += 4) if (isAddress(memory.readUInt32LE(at))) isStart[memory.readUInt32LE(at)] = 1;

  function keptData(addresses) {
    const kept = Buffer.alloc(high);
    for (const start of addresses) {
      let end = start;
      for (let passed = 0; passed <= FALSE_STARTS && end < high; passed++) end = isStart.indexOf(1, end + 1);
      memory.copy(kept, start, start, end);
      for (let at = (start + 3) & ~3; at < end; at += 4)
        if (isAddress(memory.readUInt32LE(at))) addresses.add(memory.readUInt32LE(at));
    }
    // Memory starts as zeros, so long runs of them need no segment.
    return Array.from(kept.latin1Slice(low).matchAll(/[^\0](?:\0{0,32}[^\0])*/g), ({ 0: { length }, index }) =>
      Buffer.concat([
        Buffer.from([0, I32_CONST, ...number(low + index), END]),
        sized(kept.subarray(low + index, low + index + length)),
      ]),
    );
  }

  return (language) => {
    const roots = table.toSpliced(FIRST_STEMMER, STEMMERS, table[FIRST_STEMMER + language]);
    const functions = new Set([...roots, ...exported.filter(([, kind]) => kind === 0).map(([, , index]) => index)]);
    const addresses = new Set();
    for (const index of functions) {
      const { calls = [], numbers = [] } = references[index - IMPORTED_FUNCTIONS] ?? {};
      for (const called of calls) functions.add(called);
      for (const value of numbers) if (isAddress(value)) addresses.add(value);
    }
    const own = new Map(sections)
      .set(CODE, list(bodies.map((body, at) => sized(functions.has(at + IMPORTED_FUNCTIONS) ? body : TRAP))))
      .set(DATA, list(keptData(addresses)));
    own.delete(DATA_COUNT);
    own.delete(0);
    return Buffer.concat([wasm.subarray(0, 8), ...[...own].flatMap(([id, bytes]) => [Buffer.of(id), sized(bytes)])]);
  };
}
