export function forwardTree(counts) {
  const leaves = counts.toSorted((a, b) => a.weight - b.weight || a.symbol - b.symbol);
  const nodes = [];
  for (let pair = 0; nodes.length < 2 * counts.length - 1; ) {
    const weight = pair + 1 < nodes.length ? nodes[pair].weight + nodes[pair + 1].weight : Infinity;
    if (leaves[0]?.weight <= weight) nodes.push({ ...leaves.shift() });
    else pair = nodes[nodes.push({ weight, left: pair }) - 1].left + 2;
  }
  const parentOf = (at) => nodes.findIndex((node) => node?.left === at - (at % 2));
  let lowest = 0;
  return {
    read(nextBit) {
      let at = nodes.length - 1;
      while (nodes[at].left !== undefined) at = nodes[at].left + nextBit();
      return nodes[at].symbol;
    },
    countOff(symbol) {
      let at = nodes.findIndex((node) => node?.symbol === symbol);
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
    },
  };
}
