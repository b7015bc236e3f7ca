// The tree of decisions that leads to a gap. Its leaves are the implied gap and then the separators, in the lexicon's
// order. A node splits a range of them in two. The busiest nodes are stored, in that order; a range below them is split
// in the middle.

export const MAX_NODES = 1024;
export const ROW_BITS = 6;
/** A row of weights has a column for each of the first nodes, and a last one that all the others share. */
export const ROW = 1 << ROW_BITS;
const SHARED_COLUMN = ROW - 1;

export interface GapNode {
  /** Twice its parent's number, plus one if it is on the upper side. */
  branch: number;
  /** Its first leaf, and the first on its upper side. */
  low: number;
  split: number;
  odds: number;
}

/** Four numbers a node, and then the last leaf. Every node that is not stored is node MAX_NODES. */
export type GapTree = Int32Array;
/** The last leaf on a node's lower side, or below 0 if it is not stored. */
export const LAST_BELOW = 0;
export const OWN_ODDS = 1;
/** One for each side. */
export const LINKS = 2;
export const LAST_LEAF = 4 * (MAX_NODES + 1);

/** An exit is a branch from a node with its own column of weights to one without. Other branches have the exit 0. */
function packLink(node: number, exit: number): number {
  return (exit << 24) | (Math.min(node, SHARED_COLUMN) << 16) | (4 * node);
}

/** The link to the root. */
export const ROOT = 0;

/** Where the four numbers of a link's node start in the tree. */
export const placeIn = (link: number): number => link & 0xffff;
export const columnIn = (link: number): number => (link >> 16) & SHARED_COLUMN;
export const exitIn = (link: number): number => link >> 24;

export function packTree(leaves: number, nodes: GapNode[]): GapTree {
  const tree = new Int32Array(LAST_LEAF + 1);
  const children = new Int32Array(2 * (MAX_NODES + 1)).fill(MAX_NODES);
  for (let node = 1; node < nodes.length; node++) children[nodes[node].branch] = node;
  let exits = 0;
  for (const node of [...Array(Math.max(1, nodes.length)).keys(), MAX_NODES]) {
    const isStored = node < nodes.length;
    tree[4 * node + LAST_BELOW] = isStored ? nodes[node].split - 1 : -1;
    tree[4 * node + OWN_ODDS] = isStored ? nodes[node].odds : 0;
    for (let side = 0; side < 2; side++) {
      const child = children[2 * node + side];
      tree[4 * node + LINKS + side] = packLink(child, node < SHARED_COLUMN && child >= SHARED_COLUMN ? exits++ : 0);
    }
  }
  tree[LAST_LEAF] = leaves - 1;
  return tree;
}
