import { releaseWeakTargets } from '../../lisp';
import { NO_END } from '../storage/property-runs';
import { type Page, PositionTree } from '../storage/position-tree';
import type { Marker, MarkerReference } from './marker';

/** Most markers are short-lived, or few. So the newest are in a plain array, which each edit walks. */
const RECENT_LIMIT = 16;
/** A tree holds this many markers strongly before it starts paying for weak references. */
const STRONG_LIMIT = 256;
const FIRST_SWEEP_SIZE = 16384;

type MarkerTree = PositionTree<MarkerReference>;

let nextSerial = 0;

const markerOf = (reference: MarkerReference): Marker | undefined =>
  reference instanceof WeakRef ? reference.deref() : reference;

function noteLeaf(reference: MarkerReference, leaf: Page<MarkerReference>): void {
  const marker = markerOf(reference);
  if (marker) marker.leaf = leaf;
}

const newTree = (): MarkerTree => new PositionTree(false, noteLeaf);

/** The markers that point into one text. */
export class MarkerSet {
  private recent: Marker[] = [];
  /** Those that stay before inserted text, then those that advance: an insertion reorders neither. */
  private trees: [MarkerTree, MarkerTree] | null = null;
  private sweepSize = FIRST_SWEEP_SIZE;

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
    if (marker.leaf !== null) {
      const tree = this.trees![Number(marker.advances)].select(marker.leaf, marker.reference);
      marker.ownPosition = tree.foundAt;
      marker.leaf = null;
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
      tree.visit(from, to, (reference) => {
        const marker = markerOf(reference);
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

  /** Forgets the markers that have been collected. */
  sweep(): void {
    if (this.trees === null) return;
    const survivors = (old: MarkerTree): MarkerTree => {
      const tree = newTree();
      old.visit(0, NO_END, (reference, position) => markerOf(reference) && tree.add(position, reference));
      return tree;
    };
    this.trees = [survivors(this.trees[0]), survivors(this.trees[1])];
    this.sweepSize = Math.max(FIRST_SWEEP_SIZE, this.size * 2);
  }

  private moveOldestToTrees(): void {
    this.trees ??= [newTree(), newTree()];
    for (const marker of this.recent.splice(0, RECENT_LIMIT / 2)) {
      const tree = this.trees[Number(marker.advances)];
      if (tree.size >= STRONG_LIMIT && marker.reference === marker) marker.reference = new WeakRef(marker);
      tree.add(marker.ownPosition, marker.reference);
    }
    if (this.size < this.sweepSize) return;
    this.sweep();
    releaseWeakTargets();
  }
}
