import { releaseWeakTargets } from '../../lisp';
import { NO_END } from '../storage/property-runs';
import { PositionTree } from '../storage/position-tree';
import type { Anchor, Marker } from './marker';

/** Most markers are short-lived, or few. So the newest are in a plain array, which each edit walks. */
const RECENT_LIMIT = 16;
/** A tree of up to this many markers holds them strongly for good. */
const STRONG_LIMIT = 256;
/** A `WeakRef` costs several times what a marker does, so markers are weakened and swept in batches of this many. */
const SWEEP_INTERVAL = 16384;

type MarkerTree = PositionTree<Anchor>;

let nextSerial = 0;

const markerOf = ({ marker }: Anchor): Marker | undefined => (marker instanceof WeakRef ? marker.deref() : marker);

const newTree = (): MarkerTree => new PositionTree<Anchor>(false, (anchor, leaf) => (anchor.leaf = leaf));

/** The markers that point into one text. */
export class MarkerSet {
  private recent: Marker[] = [];
  /** Those that stay before inserted text, then those that advance: an insertion reorders neither. */
  private trees: [MarkerTree, MarkerTree] | null = null;
  private sweepSize = SWEEP_INTERVAL;

  get size(): number {
    return this.recent.length + (this.trees === null ? 0 : this.trees[0].size + this.trees[1].size);
  }

  add(marker: Marker, position: number, serial = nextSerial++): void {
    if (this.recent.length === RECENT_LIMIT) this.moveOldestToTrees();
    marker.ownPosition = position;
    marker.serial = serial;
    this.recent.push(marker);
  }

  remove(marker: Marker): void {
    if (marker.anchor !== null) {
      const tree = this.trees![Number(marker.advances)].select(marker.anchor.leaf!, marker.anchor);
      marker.ownPosition = tree.foundAt;
      marker.anchor = null;
      tree.removeFound();
      return;
    }
    const last = this.recent.pop()!;
    if (last !== marker) this.recent[this.recent.indexOf(marker)] = last;
  }

  /** The markers from FROM to TO inclusive, oldest first. */
  between(from: number, to: number): Marker[] {
    const found = this.recent.filter((marker) => marker.ownPosition >= from && marker.ownPosition <= to);
    for (const tree of this.trees ?? []) {
      tree.visit(from, to, (anchor) => {
        const marker = markerOf(anchor);
        if (marker) found.push(marker);
      });
    }
    return found.length > 1 ? found.sort((a, b) => a.serial - b.serial) : found;
  }

  all(): Marker[] {
    return this.between(0, NO_END);
  }

  adjustForInsertion(position: number, length: number, beforeMarkers: boolean): void {
    for (const marker of this.recent) {
      const at = marker.ownPosition;
      if (at > position || (at === position && (beforeMarkers || marker.advances))) marker.ownPosition += length;
    }
    if (this.trees === null) return;
    this.trees[0].shift(beforeMarkers ? position : position + 1, length);
    this.trees[1].shift(position, length);
  }

  adjustForDeletion(start: number, end: number): void {
    for (const marker of this.recent) {
      if (marker.ownPosition > start) marker.ownPosition = Math.max(start, marker.ownPosition - (end - start));
    }
    if (this.trees === null) return;
    for (const tree of this.trees) {
      while (tree.ceiling(start + 1) && tree.foundAt < end) tree.moveFound(start);
      tree.shift(end, start - end);
    }
  }

  /** Lets the next collection take the markers that Lisp has dropped. */
  weaken(): void {
    for (const tree of this.trees ?? []) {
      if (tree.size <= STRONG_LIMIT) continue;
      tree.visit(0, NO_END, (anchor) => {
        if (!(anchor.marker instanceof WeakRef)) anchor.marker = new WeakRef(anchor.marker);
      });
    }
  }

  /** Forgets the markers that have been collected. Returns how many of the weakly held ones are left. */
  sweep(): number {
    let weakCount = 0;
    const survivors = (old: MarkerTree): MarkerTree => {
      const tree = newTree();
      old.visit(0, NO_END, (anchor, position) => {
        if (markerOf(anchor) === undefined) return;
        if (anchor.marker instanceof WeakRef) weakCount++;
        tree.add(position, anchor);
      });
      return tree;
    };
    this.trees &&= [survivors(this.trees[0]), survivors(this.trees[1])];
    return weakCount;
  }

  private moveOldestToTrees(): void {
    this.trees ??= [newTree(), newTree()];
    for (const marker of this.recent.splice(0, RECENT_LIMIT / 2)) {
      marker.anchor = { marker, leaf: null };
      this.trees[Number(marker.advances)].add(marker.ownPosition, marker.anchor);
    }
    if (this.size < this.sweepSize) return;
    // Markers that were still held strongly say nothing about how many are in use.
    const inUse = this.sweep();
    this.weaken();
    releaseWeakTargets();
    this.sweepSize = this.size + Math.max(SWEEP_INTERVAL, 2 * inUse);
  }
}
