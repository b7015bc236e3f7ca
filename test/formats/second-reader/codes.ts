// The conventions and the code books.

export const width = (x) => 32 - Math.clz32(x);
export const low = (text, at = text.length - 1) => (text.charCodeAt(at) || 0) % 128;
export const classOf = (x) => (x < 8 ? x : 4 * (width(x) - 3) + (x >> (width(x) - 3)));
export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const signed = (x) => (x % 2 ? -(x + 1) / 2 : x / 2);

export class Reader {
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

export function readBook(bytes) {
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
