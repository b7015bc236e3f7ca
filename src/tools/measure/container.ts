// One compressed file. docs/container-format.md has the details. Numbers are big-endian, of 32 bits unless marked.
//
//    0  89 "FWZ"    4  version (8)    5  alphabet (8)    6  coder (8)
//    7  original bytes    11  their CRC-32    15  symbols    19  first parameter    23  second parameter
//   27  lexicon bits      31  header bits     35  payload bits
//   39  lexicon, header and payload, each padded to a byte
//  end  CRC-32 of all before it
import { isUtf8 } from "node:buffer";
import { crc32 } from "node:zlib";
import { damaged, ForewordError, isDamage } from "../../base/errors.js";
import { BitReader, BitWriter } from "../../coding/bits.js";
import { type CoderName, type CoderSettings, MAX_SYMBOLS } from "../coders/common/coder.js";
import { checkChoice, decodeMessage, encodeMessage, parametersOf, settle } from "../coders/registry.js";
import { asBuffer, spell } from "./alphabets/lexicon.js";
import { LOSSLESS_ALPHABETS, type LosslessAlphabet } from "./alphabets/names.js";
import { BYTE_VALUES, checkBytes, MAX_INPUT_BYTES, parse } from "./alphabets/parse.js";
import { readSymbolSpellings, writeSymbolSpellings } from "./lexicon-code.js";

const MAGIC = Buffer.from("\x89FWZ", "latin1");
const VERSION = 1;
const FIELDS = ["size", "crc", "symbols", "first", "second", "lexiconBits", "headerBits", "payloadBits"] as const;
const FIELDS_AT = 7;
const SECTIONS_AT = FIELDS_AT + 4 * FIELDS.length;
const CRC_BYTES = 4;
export const MAX_CONTAINER_BYTES = 2 ** 30;

type Fields = Record<(typeof FIELDS)[number], number>;

// These numbers are the format's. They never change, whatever order the names are listed in elsewhere.
const ALPHABET_IDS: Record<LosslessAlphabet, number> = { bytes: 1, "2-grams": 2, "3-grams": 3, "4-grams": 4, words: 5 };
const CODER_IDS: Record<CoderName, number> = {
  static: 1,
  fgk: 2,
  vitter: 3,
  window: 4,
  forward: 5,
  "forward-independent": 6,
  "forward-incremental": 7,
  "partial-sort": 8,
  blocked: 9,
  bubble: 10,
  "bubble-for": 11,
};

/** How to compress. */
export interface CompressOptions extends Omit<CoderSettings, "decoder" | "tableBits"> {
  /** By default `words` if the bytes are valid UTF-8, and otherwise `bytes`. */
  alphabet?: LosslessAlphabet;
  /** By default `forward`. */
  coder?: CoderName;
}

/** Compresses up to 256 MiB of any bytes into the checksummed container that `foreword compress` writes. */
export function compress(input: Uint8Array, options: CompressOptions = {}): Uint8Array {
  checkBytes(input, MAX_INPUT_BYTES);
  const { alphabet = isUtf8(input) ? "words" : "bytes", coder = "forward" } = options;
  checkChoice("lossless alphabet", alphabet, LOSSLESS_ALPHABETS);
  settle(coder, 1, options);
  const parsed = parse(input, alphabet);
  const lexicon = new BitWriter();
  if (parsed.lexicon) writeSymbolSpellings(parsed.lexicon, lexicon);
  const { settings, length, header, headerBits, payload, payloadBits } = encodeMessage(coder, parsed, options);

  const [first = 0, second = 0] = parametersOf(coder).map((parameter) => settings[parameter]);
  const sizes = { size: input.length, symbols: length, lexiconBits: lexicon.bitLength, headerBits, payloadBits };
  const fields: Fields = { ...sizes, crc: crc32(input), first, second };
  const front = Buffer.alloc(SECTIONS_AT);
  front.set([...MAGIC, VERSION, ALPHABET_IDS[alphabet], CODER_IDS[coder]]);
  for (const [at, field] of FIELDS.entries()) front.writeUInt32BE(fields[field], FIELDS_AT + 4 * at);
  const container = Buffer.concat([front, lexicon.finish(), header, payload, Buffer.alloc(CRC_BYTES)]);
  if (container.length > MAX_CONTAINER_BYTES) throw new ForewordError("LIMIT", "The output would pass 1 GiB.");
  container.writeUInt32BE(crc32(container.subarray(0, -CRC_BYTES)), container.length - CRC_BYTES);
  return container;
}

/**
 * Restores the bytes that were given to `compress`.
 * @throws ForewordError with the code `WRONG_FORMAT`, `NEWER_FORMAT` or `DAMAGED` if that cannot be done.
 */
export function decompress(container: Uint8Array): Uint8Array {
  checkBytes(container, MAX_CONTAINER_BYTES);
  try {
    return unpack(asBuffer(container));
  } catch (error) {
    if (!isDamage(error)) throw error;
    throw new ForewordError("DAMAGED", `The file is damaged: ${error.message}.`, { cause: error });
  }
}

function unpack(container: Buffer): Uint8Array {
  const fields = readFields(container);
  const [lexiconBytes, header, payload] = readSections(container, fields);
  const alphabet = nameOf("alphabet", ALPHABET_IDS, container[5]);
  const coder = nameOf("coder", CODER_IDS, container[6]);
  const { size, symbols: length, headerBits, payloadBits } = fields;
  if (size > MAX_INPUT_BYTES || length > size) throw damaged("its header claims impossible sizes");
  const settings: CoderSettings = {};
  for (const [at, parameter] of parametersOf(coder).entries()) {
    const value = at === 0 ? fields.first : fields.second;
    if (value < 1 || value > MAX_SYMBOLS) throw damaged("its header holds an impossible setting");
    settings[parameter] = value;
  }

  const lexicon = alphabet === "bytes" ? undefined : readSymbolSpellings(new BitReader(lexiconBytes), size);
  const alphabetSize = lexicon ? lexicon.starts.length - 1 : BYTE_VALUES;
  if (alphabetSize === 0 && length > 0) throw damaged("the lexicon is empty");
  const symbols = decodeMessage({ coder, settings, length, alphabetSize, header, headerBits, payload, payloadBits });
  const original = spell({ symbols, alphabetSize, lexicon }, size);
  if (crc32(original) !== fields.crc) throw damaged("the restored bytes fail their checksum");
  return original;
}

function readFields(container: Buffer): Fields {
  const start = container.subarray(0, MAGIC.length);
  if (start.length === 0 || !start.equals(MAGIC.subarray(0, start.length))) {
    throw new ForewordError("WRONG_FORMAT", "This is not a Foreword compressed file.");
  }
  const version = container[MAGIC.length];
  if (version > VERSION) {
    throw new ForewordError("NEWER_FORMAT", `The file has format version ${version}, which needs a newer Foreword.`);
  }
  if (container.length < SECTIONS_AT + CRC_BYTES) throw damaged("it is truncated");
  if (version !== VERSION) throw damaged("its version is 0");
  return Object.fromEntries(FIELDS.map((field, at) => [field, container.readUInt32BE(FIELDS_AT + 4 * at)])) as Fields;
}

function readSections(container: Buffer, { lexiconBits, headerBits, payloadBits }: Fields): Buffer[] {
  let end = SECTIONS_AT;
  const sections = [lexiconBits, headerBits, payloadBits].map((bits) => {
    const start = end;
    end += Math.ceil(bits / 8);
    return container.subarray(start, end);
  });
  const stated = end + CRC_BYTES;
  if (container.length < stated) throw damaged(`it is truncated, to ${container.length} of ${stated} bytes`);
  if (container.length > stated) throw damaged(`it has ${container.length} bytes where its header says ${stated}`);
  if (crc32(container.subarray(0, end)) !== container.readUInt32BE(end)) throw damaged("it fails its checksum");
  return sections;
}

function nameOf<Name extends string>(kind: string, ids: Record<Name, number>, id: number): Name {
  const name = (Object.keys(ids) as Name[]).find((name) => ids[name] === id);
  if (name === undefined) throw damaged(`there is no ${kind} number ${id}`);
  return name;
}
