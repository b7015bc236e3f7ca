/**
 * The codeword lengths of a Huffman code, built with two queues. A symbol of count 0 gets length 0, and so does a
 * symbol that stands alone. Leaves win ties, which keeps the longest codeword as short as it can be.
 */
export function huffmanLengths(counts: ArrayLike<number>): Uint8Array {
  const lengths = new Uint8Array(counts.length);
  const leaves: number[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++) if (counts[symbol] > 0) leaves.push(symbol);
  if (leaves.length < 2) return lengths;
  leaves.sort((a, b) => counts[a] - counts[b]);

  // Leaves come first, then the inner nodes in the order they are made.
  const root = 2 * leaves.length - 2;
  const weight = leaves.map((symbol) => counts[symbol]);
  const parent = new Array<number>(root).fill(0);
  let nextLeaf = 0;
  let nextInner = leaves.length;
  for (let node = leaves.length; node <= root; node++) {
    weight.push(0);
    for (let child = 0; child < 2; child++) {
      const takeLeaf = nextLeaf < leaves.length && (nextInner === node || weight[nextLeaf] <= weight[nextInner]);
      const taken = takeLeaf ? nextLeaf++ : nextInner++;
      weight[node] += weight[taken];
      parent[taken] = node;
    }
  }

  const depth = new Array<number>(root + 1).fill(0);
  for (let node = root - 1; node >= 0; node--) depth[node] = depth[parent[node]] + 1;
  for (let leaf = 0; leaf < leaves.length; leaf++) lengths[leaves[leaf]] = depth[leaf];
  return lengths;
}
