// A B+ tree of items at positions. Each page holds positions relative to its own first one, so moving
// everything after some place touches one path; and wide pages keep a look-up to a few cache lines.

const PAGE_SIZE = 32;
const SPARE_SLOTS = 2;

export class Page<T> {
  parent: Page<T> | null = null;
  /** Its index in its parent. */
  slot = 0;

  constructor(
    /** The position of each item or child. They start at 0, except in the root, where they are absolute. */
    readonly keys: number[],
    /** In a tree of spans, how far past its key each item, or anything in each child, extends. */
    readonly reaches: number[],
    /** A leaf has items and no children. */
    readonly items: T[],
    readonly children: Page<T>[] | null,
  ) {}

  /** The absolute position of the entry in SLOT. */
  positionOf(slot: number): number {
    return this.keys[slot] + (this.parent === null ? 0 : this.parent.positionOf(this.slot));
  }
}

type Visitor<T> = (item: T, position: number, span: number) => void;

/** The number of KEYS that are at most LIMIT. */
function countUpTo(keys: number[], limit: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

// `splice` costs several times as much as these on short arrays.
function insertAt<E>(array: E[], slot: number, element: E): void {
  for (let at = array.push(element) - 1; at > slot; at--) array[at] = array[at - 1];
  array[slot] = element;
}

function removeAt<E>(array: E[], slot: number): void {
  for (let at = slot + 1; at < array.length; at++) array[at - 1] = array[at];
  array.pop();
}

function adoptChildren<T>(page: Page<T>, from: number): void {
  for (let slot = from; slot < page.keys.length; slot++) {
    page.children![slot].parent = page;
    page.children![slot].slot = slot;
  }
}

/** `floor`, `ceiling` and `select` choose an entry, on which the members that say "found" then act. */
export class PositionTree<T> {
  size = 0;
  foundAt = 0;
  /** After `floor`, the position of the first entry past the one asked for, or -1. */
  nextAt = -1;
  private root = new Page<T>([], [], [], null);
  private leaf = this.root;
  private slot = 0;
  // Look-ups come in neighbourhoods, so each tries first the leaf that the last descent ended in.
  private finger: Page<T> | null = null;
  /** What the finger's keys count from. */
  private fingerBase = 0;
  /** The position of the first entry after the finger, or -1. */
  private afterFinger = -1;

  /** With HAS_SPANS, items extend over a range. ON_PLACED is told whenever an item gets a new leaf. */
  constructor(
    private readonly hasSpans = false,
    private readonly onPlaced: ((item: T, leaf: Page<T>) => void) | null = null,
  ) {}

  get found(): T {
    return this.leaf.items[this.slot];
  }

  set found(item: T) {
    this.leaf.items[this.slot] = item;
  }

  /** Finds the last entry at or before POSITION, and returns whether there is one. */
  floor(position: number): boolean {
    const leaf = this.leafFor(position);
    const { keys } = leaf;
    const count = countUpTo(keys, position - this.fingerBase);
    this.nextAt = count < keys.length ? this.fingerBase + keys[count] : this.afterFinger;
    if (count === 0) return false;
    this.leaf = leaf;
    this.slot = count - 1;
    this.foundAt = this.fingerBase + keys[count - 1];
    return true;
  }

  /** Finds the first entry at or after POSITION, and returns whether there is one. */
  ceiling(position: number): boolean {
    const hasEarlier = this.floor(position - 1);
    if (this.nextAt < 0) return false;
    let page = hasEarlier ? this.leaf : this.root;
    let slot = hasEarlier ? this.slot + 1 : 0;
    for (; slot === page.keys.length; page = page.parent!) slot = page.slot + 1;
    for (; page.children !== null; slot = 0) page = page.children[slot];
    this.leaf = page;
    this.slot = slot;
    this.foundAt = this.nextAt;
    return true;
  }

  /** Finds ITEM, which is in LEAF. */
  select(leaf: Page<T>, item: T): this {
    this.leaf = leaf;
    this.slot = leaf.items.indexOf(item);
    this.foundAt = leaf.positionOf(this.slot);
    return this;
  }

  /** Calls VISITOR, in order, on the items that start by TO and end from FROM on. It must not change the tree. */
  visit(from: number, to: number, visitor: Visitor<T>): void {
    this.visitPage(this.root, 0, from, to, visitor);
  }

  /** Adds ITEM after any others at POSITION. */
  add(position: number, item: T, span = 0): void {
    let page = this.leafFor(position);
    const key = position - this.fingerBase;
    const slot = countUpTo(page.keys, key);
    insertAt(page.keys, slot, key);
    insertAt(page.items, slot, item);
    if (this.hasSpans) insertAt(page.reaches, slot, span);
    this.size++;
    this.onPlaced?.(item, page);
    this.repair(page);
    const isLast = slot === PAGE_SIZE && this.afterFinger < 0;
    // Items often arrive in order. Halving would then leave every page half empty, and the tree taller.
    while (page.keys.length > PAGE_SIZE) page = this.split(page, isLast ? PAGE_SIZE - SPARE_SLOTS : PAGE_SIZE / 2);
  }

  removeFound(): void {
    let { leaf: page, slot } = this;
    if (slot === 0) this.finger = null;
    for (; page.keys.length === 1 && page.parent !== null; page = page.parent) slot = page.slot;
    removeAt(page.keys, slot);
    if (this.hasSpans) removeAt(page.reaches, slot);
    if (page.children === null) removeAt(page.items, slot);
    else {
      removeAt(page.children, slot);
      adoptChildren(page, slot);
    }
    if (--this.size === 0 && page.children !== null) this.leaf = this.root = new Page<T>([], [], [], null);
    else this.repair(page);
  }

  /** Moves the found entry to POSITION. The caller sees that the order stays right. */
  moveFound(position: number): void {
    this.leaf.keys[this.slot] += position - this.foundAt;
    this.repair(this.leaf);
  }

  resizeFound(span: number): void {
    this.leaf.reaches[this.slot] = span;
    this.repair(this.leaf);
  }

  /** Moves the entries at or after FROM by DELTA, which must not carry them past the others. */
  shift(from: number, delta: number): void {
    let page = this.root;
    if (this.finger !== null && this.isInFinger(from - 1)) this.afterFinger += this.afterFinger < 0 ? 0 : delta;
    else this.finger = null;
    for (let limit = from - 1; ;) {
      const { keys } = page;
      const staying = countUpTo(keys, limit);
      for (let slot = staying; slot < keys.length; slot++) keys[slot] += delta;
      if (staying === 0 || page.children === null) break;
      limit -= keys[staying - 1];
      page = page.children[staying - 1];
    }
    if (this.hasSpans) this.repair(page);
  }

  private isInFinger(position: number): boolean {
    return position >= this.fingerBase && (position < this.afterFinger || this.afterFinger < 0);
  }

  /** The leaf that holds the last entry at or before POSITION, or else the first leaf. It becomes the finger. */
  private leafFor(position: number): Page<T> {
    if (this.finger !== null && this.isInFinger(position)) return this.finger;
    let page = this.root;
    let base = 0;
    let after = -1;
    while (page.children !== null) {
      const { keys } = page;
      const slot = Math.max(countUpTo(keys, position - base) - 1, 0);
      if (slot + 1 < keys.length) after = base + keys[slot + 1];
      base += keys[slot];
      page = page.children[slot];
    }
    this.fingerBase = base;
    this.afterFinger = after;
    return (this.finger = page);
  }

  private visitPage(page: Page<T>, base: number, from: number, to: number, visitor: Visitor<T>): void {
    const { keys, reaches, children } = page;
    const { hasSpans } = this;
    const lowest = from - base;
    const end = countUpTo(keys, to - base);
    for (let slot = hasSpans ? 0 : Math.max(countUpTo(keys, lowest - 1) - 1, 0); slot < end; slot++) {
      if (hasSpans) while (slot < end && keys[slot] + reaches[slot] < lowest) slot++;
      else if (children === null && keys[slot] < lowest) continue;
      if (slot === end) return;
      if (children === null) visitor(page.items[slot], base + keys[slot], hasSpans ? reaches[slot] : 0);
      else this.visitPage(children[slot], base + keys[slot], from, to, visitor);
    }
  }

  /** Brings the keys and reaches above LOWEST into line with a change in it. */
  private repair(lowest: Page<T>): void {
    for (let page = lowest; page.parent !== null; page = page.parent) {
      const { keys, reaches } = page;
      const first = keys[0];
      if (first !== 0) {
        this.finger = null;
        for (let slot = 0; slot < keys.length; slot++) keys[slot] -= first;
        page.parent.keys[page.slot] += first;
      } else if (!this.hasSpans) return;
      if (!this.hasSpans) continue;
      let reach = 0;
      for (let slot = 0; slot < keys.length; slot++) reach = Math.max(reach, keys[slot] + reaches[slot]);
      page.parent.reaches[page.slot] = reach;
    }
  }

  /** Moves all but the first KEPT entries of PAGE to a new one, and returns their parent. */
  private split(page: Page<T>, kept: number): Page<T> {
    this.finger = null;
    const { keys, reaches, items, children } = page;
    const second = new Page(
      keys.splice(kept),
      reaches.splice(kept),
      items.splice(kept),
      children?.splice(kept) ?? null,
    );
    if (children !== null) adoptChildren(second, 0);
    if (this.onPlaced !== null) for (const item of second.items) this.onPlaced(item, second);
    const parent = page.parent ?? (this.root = new Page<T>([0], this.hasSpans ? [0] : [], [], [page]));
    const slot = page.slot + 1;
    insertAt(parent.keys, slot, parent.keys[page.slot]);
    insertAt(parent.children!, slot, second);
    if (this.hasSpans) insertAt(parent.reaches, slot, 0);
    adoptChildren(parent, page.slot);
    this.repair(page);
    this.repair(second);
    return parent;
  }
}
