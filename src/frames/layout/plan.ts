// A change of window sizes along one axis. It is worked out against the old sizes, then applied at once.
import { Axis, type Window } from '../window';
import { growLimit, type Ignore, isFixed, isSizable, shrinkLimit, siblingsOf, type Trail } from './limits';

/** An edge that is being dragged. The windows on its TRAIL side that touch it absorb the change if they can. */
export interface Edge {
  readonly position: number;
  readonly trail: 'before' | 'after';
}

const clampShare = (share: number): number => Math.min(1, Math.max(0, share || 0));

export class Plan {
  private readonly sizes = new Map<Window, number>();
  private readonly normals = new Map<Window, number>();

  constructor(
    readonly axis: Axis,
    public ignore: Ignore = null,
  ) {}

  sizeOf(window: Window): number {
    return this.sizes.get(window) ?? window.size(this.axis);
  }

  setSize(window: Window, size: number): void {
    this.sizes.set(window, size);
  }

  normalOf(window: Window): number {
    return this.normals.get(window) ?? window.normalSizes[this.axis];
  }

  setNormal(window: Window, share: number): void {
    this.normals.set(window, share);
  }

  /** Leaves every window's wishes as they were, so that the opposite change restores today's sizes. */
  keepNormals(): void {
    this.normals.clear();
  }

  /** Changes WINDOW by DELTA, and the windows inside it to match. */
  resize(window: Window, delta: number, edge: Edge | null = null): void {
    this.setSize(window, this.sizeOf(window) + delta);
    this.resizeInside(window, delta, edge);
  }

  private resizeInside(window: Window, delta: number, edge: Edge | null): void {
    if (window.axis !== this.axis) for (const child of window.children) this.resize(child, delta, edge);
    else if (window.children.length > 0) {
      const absorber = this.absorberAt(edge, window.children, delta);
      if (!absorber) return this.apportion(window, window.children, delta, edge);
      this.resize(absorber, delta, edge);
      this.rescaleAround(absorber, siblingsOf(absorber, edge!.trail), 0, delta);
    }
  }

  /** The one of CANDIDATES that touches EDGE, if it can take all of DELTA. */
  private absorberAt(edge: Edge | null, candidates: Window[], delta: number): Window | null {
    const window = edge && candidates.at(edge.trail === 'before' ? -1 : 0);
    if (!window) return null;
    const side = window.origin(this.axis) + (edge.trail === 'before' ? window.size(this.axis) : 0);
    return side === edge.position && isSizable(window, delta, this.axis, this.ignore) ? window : null;
  }

  /** Deals DELTA out to CHILDREN of PARENT, each cell to the one that is then furthest from its share. */
  apportion(parent: Window, children: Window[], delta: number, edge: Edge | null = null): void {
    const { axis, ignore } = this;
    const total = parent.size(axis) + delta;
    const step = Math.sign(delta);
    const takers = children
      .filter((window) => ignore !== null || !isFixed(window, axis))
      .map((window) => ({
        window,
        change: 0,
        room: step > 0 ? delta : shrinkLimit(window, axis, { ignore, trail: edge?.trail, siblingsOnly: true }),
      }));
    const need = ({ window, change }: (typeof takers)[number]): number =>
      step * (window.normalSizes[axis] - (window.size(axis) + change) / total);
    for (let left = Math.abs(delta); left > 0; left--) {
      const willing = takers.filter((taker) => Math.abs(taker.change) < taker.room);
      if (willing.length === 0) break;
      willing.reduce((best, taker) => (need(taker) >= need(best) ? taker : best)).change += step;
    }
    for (const { window, change } of takers) if (change !== 0) this.resize(window, change, edge);
  }

  /** Makes room for WINDOW to change by DELTA: among its siblings, and for the rest further out. */
  resizeNeighbours(window: Window, delta: number, edge: Edge | null = null): void {
    const parent = window.parent;
    if (!parent) return;
    let fromOutside = delta;
    if (window.isCombined(this.axis)) fromOutside -= this.takeFromSiblings(window, delta, edge);
    else for (const sibling of siblingsOf(window)) this.resize(sibling, delta);
    if (fromOutside === 0) return;
    this.setSize(parent, this.sizeOf(parent) + fromOutside);
    this.resizeNeighbours(parent, fromOutside, edge);
  }

  /** Returns how much of DELTA the siblings of WINDOW make up for. */
  private takeFromSiblings(window: Window, delta: number, edge: Edge | null): number {
    const { axis, ignore } = this;
    const parent = window.parent!;
    const trail: Trail = edge?.trail ?? null;
    const siblings = siblingsOf(window, trail);
    const flexible = siblings.filter((sibling) => !isFixed(sibling, axis, ignore));
    const available = growLimit(window, axis, { ignore, trail, siblingsOnly: true, othersOnly: true });
    const taken = flexible.length === 0 ? 0 : Math.min(delta, available);
    const absorber = taken === 0 ? null : this.absorberAt(edge, flexible, -taken);
    if (absorber) {
      this.resize(absorber, -taken, edge);
      const share = this.sizeOf(absorber) / (parent.size(axis) - taken);
      this.setNormal(window, window.normalSizes[axis] - (share - absorber.normalSizes[axis]));
      this.setNormal(absorber, share);
    } else {
      this.apportion(parent, flexible, -taken, edge);
      this.rescaleAround(window, siblings, taken, delta - taken);
    }
    return taken;
  }

  /** Updates the shares of SIBLINGS, which gave GIVEN to WINDOW while their parent grew by GROWTH. */
  private rescaleAround(window: Window, siblings: Window[], given: number, growth: number): void {
    const { axis } = this;
    const parentSize = window.parent!.size(axis);
    const isDeletion = -given === window.size(axis) && growth === 0;
    const givenShare = isDeletion ? -window.normalSizes[axis] : given / parentSize;
    const together = siblings.reduce((total, sibling) => total + sibling.normalSizes[axis], 0);
    for (const sibling of siblings) {
      const old = sibling.normalSizes[axis];
      const share = clampShare(old - (old / together) * givenShare);
      this.setNormal(sibling, clampShare(share * (parentSize / (parentSize + growth))));
    }
    const others = siblingsOf(window).reduce((total, sibling) => total + this.normalOf(sibling), 0);
    this.setNormal(window, clampShare(1 - others));
  }

  /** Whether the planned windows tile ROOT exactly. */
  fits(root: Window): boolean {
    const sizes = root.children.map((child) => this.sizeOf(child));
    if (sizes.length === 0) return this.sizeOf(root) >= 0;
    const tiles =
      root.axis === this.axis
        ? sizes.reduce((total, size) => total + size) === this.sizeOf(root)
        : sizes.every((size) => size === this.sizeOf(root));
    return tiles && root.children.every((child) => this.fits(child));
  }

  /** Gives the windows their planned sizes. `place` must follow. */
  apply(): void {
    for (const [window, share] of this.normals) window.normalSizes[this.axis] = share;
    for (const [window, size] of this.sizes) {
      if (size === window.size(this.axis)) continue;
      if (this.axis === Axis.Horizontal) window.width = size;
      else window.height = size;
      window.touch();
    }
  }
}

const LEAST_TEXT_WIDTH = 2;

/** Puts WINDOW at LEFT and TOP, and the windows inside it one after another. */
export function place(window: Window, left = window.left, top = window.top): void {
  if (left !== window.left || top !== window.top) window.touch();
  window.left = left;
  window.top = top;
  window.frame.touch();
  if (window.width - window.leftMargin - window.rightMargin < LEAST_TEXT_WIDTH) narrowMargins(window);
  let offset = 0;
  for (const child of window.children) {
    if (window.axis === Axis.Horizontal) place(child, left + offset, top);
    else place(child, left, top + offset);
    offset += child.size(window.axis);
  }
}

function narrowMargins(window: Window): void {
  const room = Math.max(window.width - LEAST_TEXT_WIDTH, 0);
  const each = window.leftMargin > 0 && window.rightMargin > 0 ? Math.floor(room / 2) : room;
  window.leftMargin = Math.min(window.leftMargin, each);
  window.rightMargin = Math.min(window.rightMargin, each);
}
