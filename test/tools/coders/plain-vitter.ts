/** Algorithm Λ with parent and child pointers, and slides done node by node. */
export class PlainVitter {
  /** In Vitter's implicit numbering: the zero leaf first, the root last. */
  order = [{ weight: 0 }];
  leaves = new Map();

  constructor(alphabetSize) {
    this.unseen = alphabetSize;
  }

  path(symbol) {
    let bits = "";
    for (let node = this.leaves.get(symbol) ?? this.order[0]; node.parent; node = node.parent) {
      bits = node.parent.children.indexOf(node) + bits;
    }
    return bits;
  }

  update(symbol) {
    let node = this.leaves.get(symbol);
    let waiting = null;
    if (node) {
      this.swap(
        node,
        this.order.findLast((other) => !other.children && other.weight === node.weight),
      );
      if (this.unseen > 0 && node.parent === this.order[0].parent) [waiting, node] = [node, node.parent];
    } else {
      node = this.order[0];
      if (--this.unseen > 0) {
        node.children = [0, 1].map(() => ({ weight: 0, parent: node }));
        this.order.unshift(...node.children);
        waiting = node.children[1];
      }
      this.leaves.set(symbol, waiting ?? node);
    }
    while (node) node = this.slideAndIncrement(node);
    if (waiting) this.slideAndIncrement(waiting);
  }

  slideAndIncrement(node) {
    const formerParent = node.parent;
    const mustPass = node.children
      ? (other) => !other.children && other.weight === node.weight + 1
      : (other) => other.children && other.weight === node.weight;
    for (const other of this.order.filter(mustPass)) this.swap(node, other);
    node.weight++;
    return node.children ? formerParent : node.parent;
  }

  swap(a, b) {
    if (a === b) return;
    const [placeA, placeB] = [a, b].map((node) => this.order.indexOf(node));
    const [sideA, sideB] = [a, b].map((node) => node.parent.children.indexOf(node));
    [this.order[placeA], this.order[placeB]] = [b, a];
    [a.parent.children[sideA], b.parent.children[sideB]] = [b, a];
    [a.parent, b.parent] = [b.parent, a.parent];
  }
}
