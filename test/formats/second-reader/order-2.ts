// The order part of format 2, with its guesses and its model of gaps.
import { signed, sum, times } from "./codes.js";
import { forwardTree } from "./forward.js";

function openMessage(reader, end) {
  const bits = (count) => times(count, () => (reader.at < end ? reader.bits(1) : 0)).reduce((a, b) => 2 * a + b);
  let range = 2 ** 24;
  let x = bits(24);
  const narrow = (skipped, kept) => {
    for (x -= skipped, range = kept; range < 2 ** 22; range *= 256) x = 256 * x + bits(8);
  };
  return {
    decide(odds) {
      const b = Math.floor(range / 4096) * Math.max(1, Math.min(4095, Math.round(4096 / (1 + 2 ** (odds / 4)))));
      const answer = x < b ? 0 : 1;
      narrow(answer * b, answer ? range - b : b);
      return answer;
    },
    codeword(tree) {
      const unit = Math.floor(range / 4096);
      const twelve = Math.floor(x / unit);
      let rest = 12;
      const symbol = tree.read(() => (twelve >> --rest) & 1);
      narrow((twelve >> rest) * unit * 2 ** rest, unit * 2 ** rest);
      return symbol;
    },
  };
}

/** Gives the weight in a row and a column. */
function readWeights(reader) {
  let place = -1;
  const weights = new Map(
    times(reader.number(2), () => {
      place += reader.number(3) + 1;
      return [place, signed(reader.number(4))];
    }),
  );
  return (row, column) => weights.get(64 * row + column) ?? 0;
}

function readEntries({ blocks }, readEntry) {
  const entries = new Map();
  blocks.slice(1).forEach((reader, block) => {
    for (let left = reader.bytes.length && reader.number(0), symbol = 32 * block - 1; left > 0; left--) {
      symbol += reader.number(1) + 1;
      entries.set(symbol, readEntry(reader));
    }
  });
  return entries;
}

export function readModels(guesses, gapModel) {
  const successors = readEntries(guesses, (reader) => {
    let kind = 0;
    return times(1 + reader.number(5), () => {
      kind = reader.symbol(7 + kind);
      return { kind, symbol: reader.number(6) };
    });
  });
  const [reader] = gapModel.blocks;
  const nodes = times(reader.number(5), (node) => ({
    branch: node > 0 ? reader.number(6) : -1,
    lower: 1 + reader.number(7),
    odds: signed(reader.number(8)),
  }));
  const children = new Map(nodes.map(({ branch }, node) => [branch, node]));
  const branches = times(2 * Math.max(1, Math.min(63, nodes.length)), (branch) => branch);
  return {
    guessWeight: readWeights(guesses.blocks[0]),
    successors,
    nodes,
    children,
    exits: branches.filter((branch) => !(children.get(branch) < 63)),
    gapWeight: readWeights(reader),
    wordWeights: readEntries(gapModel, readWeights),
  };
}

function readWords(message, { guessWeight, successors }, counts) {
  const tree = forwardTree(counts);
  const left = new Map(counts.map(({ symbol, weight }) => [symbol, weight]));
  const log = (count) => Math.round(4 * Math.log2(count));
  const repeats = new Map();
  const words = [];
  for (let way = 0, length = sum([...left.values()]); words.length < length; ) {
    const [p, beforeP] = [words.at(-1), words.at(-2)];
    const repeat = repeats.get(p);
    const guesses = (successors.get(p) ?? []).filter(({ symbol }) => symbol !== repeat?.symbol);
    if (repeat) guesses.unshift({ symbol: repeat.symbol, kind: repeat.kind + (repeat.beforeP === beforeP ? 1 : 0) });
    let open = length - words.length;
    const right = guesses
      .filter(({ symbol }) => left.get(symbol) > 0)
      .find(({ symbol, kind }, misses) => {
        open -= left.get(symbol);
        if (open === 0) return true;
        const plain = log(left.get(symbol)) - log(open);
        const columns = [
          (plain + 32) >> 2,
          20 + 4 * Math.min(3, left.get(p)) + Math.min(3, left.get(symbol) - 1),
          36 + 4 * way + Math.min(3, misses),
        ];
        return message.decide(plain + 8 + sum(columns.map((column) => guessWeight(kind, column))));
      });
    const symbol = right ? right.symbol : message.codeword(tree);
    way = !right ? 0 : right.kind >= 8 ? 1 : 2;
    if (p !== undefined) repeats.set(p, { symbol, beforeP, kind: !repeat ? 8 : way === 1 ? 12 : 10 });
    tree.countOff(symbol);
    left.set(symbol, left.get(symbol) - 1);
    words.push(symbol);
  }
  return words;
}

function shapeOf(word) {
  const raised = "A-Z\\xc0-\\xde\\u0391-\\u03a9\\u0410-\\u042f";
  const shapes = ["^$", "^\\d", `^[${raised}]$`, `^[${raised}].*[\\d${raised}]$`, `^[${raised}]`];
  return [...shapes, "^[\\u3400-\\uffff]", "^..?$", ""].findIndex((shape) => new RegExp(shape, "s").test(word));
}

/** `weightAt` sums the rows that do not depend on the node. */
function readLeaf(message, { nodes, children, exits, gapWeight }, leaves, remembered, same, weightAt) {
  let [low, high, exit] = [0, leaves, 0];
  for (let node = 0; high - low > 1; ) {
    const split = low + (nodes[node]?.lower ?? (high - low) >> 1);
    const within = remembered.map((leaf) => (leaf >= low && leaf < high ? 1 : 0));
    const upper = remembered.map((leaf) => (leaf >= split && leaf < high ? 1 : 0));
    const vote = sum([same ? 10 : 3, 3, 2].map((size, at) => size * (2 * upper[at] - within[at])));
    const memory = 64 * same + sum(times(3, (at) => (8 * within[at] + upper[at]) << at));
    const column = Math.min(node, 63);
    const side = message.decide((nodes[node]?.odds ?? 0) + vote + gapWeight(memory, column) + weightAt(column));
    [low, high] = side ? [split, high] : [low, split];
    if (exits.includes(2 * node + side)) exit = exits.indexOf(2 * node + side);
    node = children.get(2 * node + side) ?? Infinity;
  }
  return { leaf: low, exit };
}

function readGaps(message, models, words, { spellings, firstSeparator, startsValue, endsValue }) {
  const [after, before, keyed] = times(3, () => new Map());
  let [previous, earlier, lineExit] = [{ leaf: 0, exit: 0 }, 0, 0];
  let column = startsValue ? 0 : NaN;
  return times(words.length + 1, (at) => {
    if (at === 0 && !startsValue) return undefined;
    const [a, b] = [words[at - 1], words[at]];
    const [textA, textB] = [spellings[a] ?? "", spellings[b] ?? ""];
    const shape = shapeOf(textA);
    column += textA.length;
    const reach =
      b === undefined ? (endsValue ? 127 : 126) : Number.isNaN(column) ? 126 : Math.min(125, column + textB.length);
    const rows = [
      128 + 8 * shape + shapeOf(textB),
      192 + reach,
      320 + 64 * (shape >> 1) + previous.exit,
      576 + lineExit,
    ];
    const own = (word, row, c) => models.wordWeights.get(word)?.(row, c) ?? 0;
    const weightAt = (c) => own(a, 0, c) + own(b, 1, c) + sum(rows.map((row) => models.gapWeight(row, c)));
    const key = (31 * previous.leaf + 101 * earlier + 77 * shape) % 256;
    const remembered = [after.get(a)?.leaf, before.get(b), keyed.get(key)];
    const same = after.has(a) && after.get(a).b === b ? 1 : 0;
    earlier = previous.leaf;
    previous = readLeaf(message, models, spellings.length - firstSeparator + 1, remembered, same, weightAt);

    const { leaf, exit } = previous;
    after.set(a, { leaf, b });
    before.set(b, leaf);
    keyed.set(key, leaf);
    const symbol = leaf > 0 ? firstSeparator + leaf - 1 : undefined;
    const lines = (spellings[symbol] ?? (at > 0 ? " " : "")).split("\n");
    if (lines.length > 1) [column, lineExit] = [0, exit];
    column += Math.min(255, lines.at(-1).replaceAll("\t", " ".repeat(8)).length);
    return symbol;
  });
}

/** A gap is a separator's symbol, or undefined if it is implied. */
export function readPredictedPassage(reader, end, counts, models, surroundings) {
  const message = openMessage(reader, end);
  const words = readWords(message, models, counts);
  return { words, gaps: readGaps(message, models, words, surroundings) };
}
