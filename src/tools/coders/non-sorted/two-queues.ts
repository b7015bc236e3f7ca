// Huffman's construction with two queues, fed leaves in whatever order they come (Klein and Shapira). It compares
// only the heads of the queues, so it takes linear time, and is optimal if the leaves happen to be sorted.
import { CanonicalCode } from "../canonical/code.js";

/** A code for the symbols in `leaves`, of which there is at least one. Leaves win ties. */
export function codeInOrder(leaves: Uint32Array, counts: Uint32Array): CanonicalCode {
  const innerCount = leaves.length - 1;
  const weight = new Int32Array(innerCount);
  // Inner nodes come first, in the order they are made, then the leaves.
  const parent = new Int32Array(innerCount + leaves.length);
  let nextLeaf = 0;
  let nextInner = 0;
  for (let node = 0; node < innerCount; node++) {
    for (let child = 0; child < 2; child++) {
      if (nextLeaf < leaves.length && (nextInner === node || counts[leaves[nextLeaf]] <= weight[nextInner])) {
        weight[node] += counts[leaves[nextLeaf]];
        parent[innerCount + nextLeaf++] = node;
      } else {
        weight[node] += weight[nextInner];
        parent[nextInner++] = node;
      }
    }
  }

  const lengths = new Uint16Array(counts.length);
  if (innerCount === 0) return new CanonicalCode(lengths, leaves[0]);
  const depth = weight.fill(0);
  for (let node = innerCount - 2; node >= 0; node--) depth[node] = depth[parent[node]] + 1;
  for (let leaf = 0; leaf < leaves.length; leaf++) lengths[leaves[leaf]] = depth[parent[innerCount + leaf]] + 1;
  return new CanonicalCode(lengths);
}
