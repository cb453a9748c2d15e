// A treap of items at positions. Each node holds its position relative to its parent's, so
// moving everything after some place touches one path.

let seed = 0x2545f491;

function randomPriority(): number {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  return seed >> 2;
}

export class TreeNode<T> {
  parent: TreeNode<T> | null = null;
  left: TreeNode<T> | null = null;
  right: TreeNode<T> | null = null;
  offset = 0;
  /** How far past this node's position the spans of its subtree extend, in a tree of spans. */
  reach = 0;
  readonly priority = randomPriority();

  constructor(
    public item: T,
    public span: number,
  ) {}

  get position(): number {
    let position = this.offset;
    for (let node = this.parent; node !== null; node = node.parent) position += node.offset;
    return position;
  }
}

export class PositionTree<T> {
  size = 0;
  /** The position of the node that `floor` or `ceiling` last returned. */
  foundAt = 0;
  private root: TreeNode<T> | null = null;

  /** With HAS_SPANS, items extend over a range, and `visit` finds them by any part of it. */
  constructor(private readonly hasSpans = false) {}

  /** The last node at or before POSITION. */
  floor(position: number): TreeNode<T> | null {
    let found = null;
    for (let node = this.root, at = 0; node !== null;) {
      at += node.offset;
      if (at > position) node = node.left;
      else {
        found = node;
        this.foundAt = at;
        node = node.right;
      }
    }
    return found;
  }

  /** The first node at or after POSITION. */
  ceiling(position: number): TreeNode<T> | null {
    let found = null;
    for (let node = this.root, at = 0; node !== null;) {
      at += node.offset;
      if (at < position) node = node.right;
      else {
        found = node;
        this.foundAt = at;
        node = node.left;
      }
    }
    return found;
  }

  /** Calls VISITOR, in order, on the nodes that touch the closed range FROM to TO. It must not change the tree. */
  visit(from: number, to: number, visitor: (node: TreeNode<T>, position: number) => void): void {
    this.visitBelow(this.root, 0, from, to, visitor);
  }

  /** Adds ITEM after any others at POSITION. */
  add(position: number, item: T, span = 0): TreeNode<T> {
    const added = new TreeNode(item, span);
    let parent = null;
    let at = 0;
    for (let node = this.root; node !== null; node = position < at ? node.left : node.right) {
      parent = node;
      at += node.offset;
    }
    added.offset = position - at;
    added.parent = parent;
    if (parent === null) this.root = added;
    else if (position < at) parent.left = added;
    else parent.right = added;
    while (added.parent !== null && added.priority > added.parent.priority) this.rotateUp(added);
    this.refreshFrom(added);
    this.size++;
    return added;
  }

  remove(node: TreeNode<T>): void {
    while (node.left !== null && node.right !== null) {
      this.rotateUp(node.left.priority > node.right.priority ? node.left : node.right);
    }
    const child = node.left ?? node.right;
    if (child !== null) child.offset += node.offset;
    this.replaceChild(node.parent, node, child);
    this.refreshFrom(node.parent);
    node.parent = node.left = node.right = null;
    this.size--;
  }

  /** Moves NODE alone by DELTA. The caller sees that the order stays right. Not for trees of spans. */
  nudge(node: TreeNode<T>, delta: number): void {
    node.offset += delta;
    if (node.left !== null) node.left.offset -= delta;
    if (node.right !== null) node.right.offset -= delta;
  }

  setSpan(node: TreeNode<T>, span: number): void {
    node.span = span;
    this.refreshFrom(node);
  }

  /** Moves the nodes at or after FROM by DELTA, which must not carry them past the others. */
  shift(from: number, delta: number): void {
    let last = null;
    let isMoved = false;
    for (let node = this.root, at = 0; node !== null; node = isMoved ? node.left : node.right) {
      at += node.offset;
      if (at >= from !== isMoved) {
        isMoved = !isMoved;
        node.offset += isMoved ? delta : -delta;
      }
      last = node;
    }
    this.refreshFrom(last);
  }

  private visitBelow(
    top: TreeNode<T> | null,
    base: number,
    from: number,
    to: number,
    visitor: (node: TreeNode<T>, position: number) => void,
  ): void {
    for (let node = top, at = base; node !== null; node = node.right) {
      at += node.offset;
      if (this.hasSpans && at + node.reach < from) return;
      if (node.left !== null && (this.hasSpans || at >= from)) this.visitBelow(node.left, at, from, to, visitor);
      if (at > to) return;
      if (at + node.span >= from) visitor(node, at);
    }
  }

  private rotateUp(node: TreeNode<T>): void {
    const parent = node.parent!;
    const isLeft = parent.left === node;
    const inner = isLeft ? node.right : node.left;
    const offset = node.offset;
    this.replaceChild(parent.parent, parent, node);
    if (isLeft) {
      parent.left = inner;
      node.right = parent;
    } else {
      parent.right = inner;
      node.left = parent;
    }
    parent.parent = node;
    node.offset += parent.offset;
    parent.offset = 0 - offset;
    if (inner !== null) {
      inner.parent = parent;
      inner.offset += offset;
    }
    if (this.hasSpans) refreshReach(parent);
  }

  private replaceChild(parent: TreeNode<T> | null, old: TreeNode<T>, child: TreeNode<T> | null): void {
    if (child !== null) child.parent = parent;
    if (parent === null) this.root = child;
    else if (parent.left === old) parent.left = child;
    else parent.right = child;
  }

  private refreshFrom(lowest: TreeNode<T> | null): void {
    if (this.hasSpans) for (let node = lowest; node !== null; node = node.parent) refreshReach(node);
  }
}

function refreshReach<T>(node: TreeNode<T>): void {
  const { left, right } = node;
  let reach = node.span;
  if (left !== null) reach = Math.max(reach, left.offset + left.reach);
  if (right !== null) reach = Math.max(reach, right.offset + right.reach);
  node.reach = reach;
}
