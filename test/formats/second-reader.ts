// A slow reader that follows docs/format.md and shares no code with src/. It keeps that page true.
import { crc32, inflateRawSync } from "node:zlib";
import Database from "better-sqlite3";

const width = (x) => 32 - Math.clz32(x);
const low = (text, at = text.length - 1) => (text.charCodeAt(at) || 0) % 128;
const classOf = (x) => (x < 8 ? x : 4 * (width(x) - 3) + (x >> (width(x) - 3)));
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

class Reader {
  at = 0;
  constructor(bytes, book) {
    Object.assign(this, { bytes, book });
  }
  bits(count) {
    return times(count, () => (this.bytes[this.at >> 3] >> (7 - (this.at++ % 8))) & 1).reduce((a, b) => 2 * a + b, 0);
  }
  varint() {
    const byte = this.bits(8);
    return byte < 128 ? byte : byte - 128 + 128 * this.varint();
  }
  lists() {
    return times(this.varint(), () => times(this.varint(), () => this.varint()));
  }
  symbol(context) {
    let codeword = "";
    while (!this.book[context].has(codeword) && codeword.length < 16) codeword += this.bits(1);
    return this.book[context].get(codeword);
  }
  number(context) {
    const symbol = this.symbol(context);
    const extra = (symbol >> 2) - 1;
    return symbol < 8 ? symbol : (4 + (symbol % 4)) * 2 ** extra + this.bits(extra);
  }
  string(base, context) {
    const symbol = this.symbol(context);
    if (symbol === 384) return "";
    const unit = symbol < 128 ? symbol : (symbol - 128) * 256 + this.symbol(base + 128 + (symbol % 128));
    return String.fromCharCode(unit) + this.string(base, base + (unit % 128));
  }
  pair(context, large) {
    const symbol = this.symbol(context);
    const extra = Math.max(0, (symbol >> 4) - 1);
    const gap = ((symbol >> 3) - 2 * extra) * 2 ** extra + this.bits(extra);
    return [gap, (symbol % 8) + 1 + (symbol % 8 === 7 ? this.number(large) : 0)];
  }
}

function readBook(bytes) {
  const book = [];
  for (let reader = new Reader(bytes), context = -1; reader.at < 8 * bytes.length; ) {
    context += reader.varint() + 1;
    let symbol = -1;
    const lengths = times(reader.varint(), () => {
      symbol += reader.bits(4) + 1;
      return [symbol, reader.bits(4)];
    });
    book[context] = new Map();
    for (let length = 1, codeword = 0; length < 16; length++, codeword *= 2) {
      for (const [own] of lengths.filter((entry) => entry[1] === length))
        book[context].set((codeword++).toString(2).padStart(length, "0"), own);
    }
  }
  return book;
}

function readLexicon({ blocks, lists: [sizes] }, tierSizes) {
  const raise = (text) =>
    text.replace(/[a-z\xe0-\xfe\u03b1-\u03c9\u0430-\u044f]/g, (unit) => String.fromCharCode(unit.charCodeAt(0) - 32));
  const spellings = [];
  blocks.forEach((reader, block) => {
    const tier = [1, 2, 3].filter((count) => spellings.length >= sum(tierSizes.slice(0, count))).length;
    for (let key = "", shared = 0, end = spellings.length + sizes[block]; spellings.length < end; ) {
      if (tier === 3) {
        key = key.slice(0, reader.number(953));
        key += reader.string(512, 512 + low(key));
        spellings.push(key);
        continue;
      }
      shared = reader.number(896 + Math.min(shared, 15));
      key = key.slice(0, shared) + reader.string(0, 768 + low(key, shared));
      const counts = [];
      for (let base = key, context = 912 + (low(key) % 32), form = 64; form & 64; context = 944 + ((form >> 3) % 8)) {
        form = reader.symbol(context);
        base = base.slice(0, base.length - (form % 8) - (form % 8 === 7 ? reader.number(952) : 0));
        if (form & 8) base += reader.string(256, 256 + low(base));
        const casing = (form >> 4) % 4;
        spellings.push([base, raise(base[0]) + base.slice(1), raise(base)][casing]);
        counts.push(1 + reader.number(954 + 8 * tier + 2 * casing + (counts.length === 0 && form < 64 ? 1 : 0)));
        reader.number(978 + width(counts.at(-1)) - 1);
      }
      if (counts.length > 1) reader.number(1010 + width(sum(counts)) - 1);
    }
  });
  return spellings;
}

function addPostings({ blocks, lists: [[stripeWidth, groupStripes], sizes, densities] }, firstSymbol, passages) {
  blocks.forEach((reader, block) => {
    const slice = block % sizes.length;
    const firstStripe = Math.floor(block / sizes.length) * groupStripes;
    const tiles = Math.min(groupStripes, Math.ceil(passages.length / stripeWidth) - firstStripe);
    const trailer = new Reader(reader.bytes.subarray(-1 - Math.ceil((tiles * reader.bytes.at(-1)) / 8)));
    for (let stripe = firstStripe; stripe < firstStripe + tiles; stripe++) {
      const stripeEnd = Math.min((stripe + 1) * stripeWidth, passages.length);
      let next = firstSymbol + sum(sizes.slice(0, slice));
      for (let skipped = 0, left = 0, end = reader.at + trailer.bits(reader.bytes.at(-1)); reader.at < end; ) {
        [skipped, left] = reader.pair(144 + 2 * densities[slice] + (skipped < 3 ? 1 : 0), 208 + densities[slice]);
        next += skipped + 1;
        for (let passage = stripe * stripeWidth, state = 0; left > 0; left--) {
          const [gap, count] = reader.pair(16 * state + Math.min(15, width(stripeEnd - passage) - width(left)), 240);
          passages[passage + gap].push({ symbol: next - 1, weight: count });
          passage += gap + 1;
          state = 1 + 2 * Math.min(3, width(count - 1)) + (gap < 2 ? 1 : 0);
        }
      }
    }
  });
}

function readForward(reader, counts) {
  const leaves = counts.toSorted((a, b) => a.weight - b.weight || a.symbol - b.symbol);
  const nodes = [];
  for (let pair = 0; nodes.length < 2 * counts.length - 1; ) {
    const weight = pair + 1 < nodes.length ? nodes[pair].weight + nodes[pair + 1].weight : Infinity;
    if (leaves[0]?.weight <= weight) nodes.push({ ...leaves.shift() });
    else pair = nodes[nodes.push({ weight, left: pair }) - 1].left + 2;
  }
  const parentOf = (at) => nodes.findIndex((node) => node?.left === at - (at % 2));
  let lowest = 0;
  return times(sum(counts.map(({ weight }) => weight)), () => {
    let at = nodes.length - 1;
    while (nodes[at].left !== undefined) at = nodes[at].left + reader.bits(1);
    const leaf = nodes[at];
    while (at >= 0) {
      const first = nodes.findIndex((node) => node?.weight === nodes[at].weight);
      [nodes[at], nodes[first]] = [nodes[first], nodes[at]];
      nodes[first].weight--;
      at = first === nodes.length - 1 ? -1 : parentOf(first);
    }
    if (leaf.weight === 0 && lowest < nodes.length - 1) {
      nodes[parentOf(lowest)] = nodes[lowest + 1];
      nodes.fill(undefined, lowest, lowest + 2);
      lowest += 2;
    }
    return leaf.symbol;
  });
}

function readPassage(reader, counts, spellings, firstSeparator, endsField) {
  const words = readForward(
    reader,
    counts.filter(({ symbol }) => symbol < firstSeparator),
  );
  const separatorCounts = counts.filter(({ symbol }) => symbol >= firstSeparator);
  const gaps = [];
  while (gaps.length <= words.length) {
    const left = sum(separatorCounts.map(({ weight }) => weight)) - sum(gaps);
    const rest = words.length + 1 - gaps.length;
    const rarer = 2 * left <= rest ? 1 : 0;
    if (left === 0 || left === rest) gaps.push(left > 0 ? 1 : 0);
    else {
      const extra = width(Math.floor((4 * rest) / (5 * (rarer ? left : rest - left)))) - 1;
      let zeros = 0;
      while (reader.bits(1) === 0) zeros++;
      gaps.push(...times(zeros * 2 ** extra + reader.bits(extra), () => 1 - rarer), rarer);
    }
  }
  const separators = readForward(reader, separatorCounts);
  const implied = (at) =>
    at === 0 || (endsField && at === words.length) || /^[\u0e00-\u0eff\u2e80-\u9fff]/.test(spellings[words[at - 1]])
      ? ""
      : " ";
  return gaps
    .map((gap, at) => (gap ? spellings[separators.shift()] : implied(at)) + (spellings[words[at]] ?? ""))
    .join("");
}

function readSegment(bytes) {
  const header = new Reader(bytes);
  const [[documents, passageCount, , , , passageWords, blockDocuments], tierSizes, sizes] = header.lists();
  const cut = (all, lengths, start = 0) =>
    lengths.map((length, at) => all.subarray(start + sum(lengths.slice(0, at))).subarray(0, length));
  const pieces = cut(bytes, sizes, header.at / 8);
  const [lexicon, lengths, extents, ids, , meta, , ...rest] = times(12, (part) => {
    const [blockLengths, ...lists] = new Reader(pieces[3 * part]).lists();
    const book = readBook(pieces[3 * part + 1]);
    return { lists, blocks: cut(pieces[3 * part + 2], blockLengths).map((block) => new Reader(block, book)) };
  });
  const spellings = readLexicon(lexicon, tierSizes);
  const passages = times(passageCount, () => []);
  for (let tier = 0; tier < 4; tier++) addPostings(rest[tier], sum(tierSizes.slice(0, tier)), passages);

  let id = "";
  let json = "";
  return times(documents, (number) => {
    const block = Math.floor(number / blockDocuments);
    const order = rest[4].blocks[block];
    const field = (words) => {
      const count = Math.max(1, Math.ceil(words / passageWords));
      return times(count, (at) => {
        const own = classOf(Math.floor(((at + 1) * words) / count) - Math.floor((at * words) / count));
        const end = order.at + extents.blocks[block].number(own);
        const text = readPassage(order, passages.shift(), spellings, sum(tierSizes.slice(0, 3)), at === count - 1);
        const units =
          at < count - 1 ? [120 + own, 240].map((context) => extents.blocks[block].number(context))[0] : text.length;
        if (order.at !== end || units !== text.length) throw new Error("A passage disagrees with its extent.");
        return text;
      }).join("");
    };
    const shared = ids.blocks[block].number(256) - 1;
    if (shared < 0) id = id.replace(/\d*$/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, "0"));
    else id = id.slice(0, shared) + ids.blocks[block].string(0, low(id, shared - 1));
    const metaBytes = meta.blocks[block].bytes;
    const line = metaBytes.length > 0 ? inflateRawSync(metaBytes).toString().split("\n")[number % blockDocuments] : "=";
    if (line !== "=") json = line;
    const [titleWords, textWords] = [0, 1].map((context) => lengths.blocks[block].number(context));
    return {
      id,
      title: titleWords > 0 ? field(titleWords - 1) : undefined,
      text: field(textWords),
      meta: json ? JSON.parse(json) : undefined,
    };
  });
}

export function readDocuments(path) {
  const db = new Database(path, { readonly: true });
  const data = (sql, key) => {
    const blob = db.prepare(sql).pluck().get(key);
    if (crc32(blob.subarray(0, -8), key % 2 ** 32) !== blob.readUInt32LE(blob.length - 8))
      throw new Error("Bad checksum.");
    return blob.subarray(0, -8);
  };
  const segments = new Reader(data("SELECT data FROM manifest WHERE copy = ?", 1)).lists().slice(2);
  const documents = segments.flatMap(([id, length, , ...steps]) => {
    const chunks = times(Math.ceil(length / 8141), (chunk) =>
      data("SELECT data FROM chunks WHERE id = ?", id * 2 ** 24 + chunk),
    );
    const deleted = steps.map((_, at) => sum(steps.slice(0, at + 1)));
    return readSegment(Buffer.concat(chunks)).filter((_, number) => !deleted.includes(number));
  });
  db.close();
  return documents;
}
