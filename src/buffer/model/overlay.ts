import { isCons, isFixnum, type List, Opaque, sym, type Value } from '../../lisp';
import { type Page, PositionTree } from '../storage/position-tree';
import type { LispBuffer } from './buffer';
import { lookUpProperty } from './property-lists';

const prioritySymbol = sym('priority');
const evaporateSymbol = sym('evaporate');
const windowSymbol = sym('window');

let nextSerial = 0;

export class Overlay extends Opaque {
  /** Null when it is deleted. */
  buffer: LispBuffer | null = null;
  plist: List = null;
  /** Belongs to `OverlaySet`. */
  leaf: Page<Overlay> | null = null;
  /** Orders overlays by age. */
  readonly serial = nextSerial++;

  constructor(
    readonly frontAdvances: boolean,
    readonly rearAdvances: boolean,
  ) {
    super();
  }

  get typeName(): string {
    return 'overlay';
  }

  /** Only an overlay that is in a buffer has a start and an end. */
  get start(): number {
    return this.leaf!.positionOf(this.leaf!.items.indexOf(this));
  }

  get end(): number {
    return this.start + this.length;
  }

  get length(): number {
    return this.leaf!.reaches[this.leaf!.items.indexOf(this)];
  }

  /** The value of PROPERTY, which may come from its `category`. */
  get(property: Value): Value {
    return lookUpProperty(this.plist, property, false);
  }

  /** Whether its `window` property lets it apply in WINDOW. Any overlay applies when WINDOW is null. */
  appliesIn(window: Value): boolean {
    if (window === null) return true;
    const only = this.get(windowSymbol);
    return only === window || !(only instanceof Opaque && only.typeName === 'window');
  }

  override describe(): string {
    return this.buffer ? `overlay from ${this.start} to ${this.end} in ${this.buffer.name}` : 'overlay in no buffer';
  }

  override equalityParts(): Value[] {
    return this.buffer ? [this.buffer, this.start, this.end, this.plist] : [null, null, null, this.plist];
  }
}

const asPriority = (value: Value): number => (isFixnum(value) ? value : 0);

/** Positive if the properties of A win over those of B: by priority, then nesting, then secondary priority. */
export function compareOverlays(a: Overlay, b: Overlay): number {
  const first = a.get(prioritySymbol);
  const second = b.get(prioritySymbol);
  const primary = asPriority(isCons(first) ? first.car : first) - asPriority(isCons(second) ? second.car : second);
  if (primary !== 0) return primary;
  const startsLater = Math.sign(a.start - b.start);
  const nesting = startsLater + Math.sign(b.end - a.end);
  if (nesting !== 0) return nesting;
  const secondary = asPriority(isCons(first) ? first.cdr : 0) - asPriority(isCons(second) ? second.cdr : 0);
  return secondary || startsLater || a.serial - b.serial;
}

/** The overlays of one buffer. Each list it returns is fresh, and in order of start. */
export class OverlaySet {
  private readonly tree = new PositionTree<Overlay>(true, (overlay, leaf) => (overlay.leaf = leaf));

  get size(): number {
    return this.tree.size;
  }

  /** Those that overlap or touch the range FROM to TO, empty ones included. */
  touching(from: number, to: number): Overlay[] {
    const found: Overlay[] = [];
    this.tree.visit(from, to, (overlay) => found.push(overlay));
    return found;
  }

  /** Those that cover the character at POSITION. */
  at(position: number): Overlay[] {
    const found: Overlay[] = [];
    // A span that covers the character reaches its far side, and starts no later than its near side.
    this.tree.visit(position + 1, position, (overlay) => found.push(overlay));
    return found;
  }

  /** The first start or end of an overlay after POSITION, or LIMIT if that is sooner. */
  nextChange(position: number, limit: number): number {
    let next = this.tree.ceiling(position + 1) ? Math.min(limit, this.tree.foundAt) : limit;
    this.tree.visit(position + 1, position, (_, start, span) => (next = Math.min(next, start + span)));
    return next;
  }

  /** The last start or end of an overlay before POSITION, or LIMIT if that is later. */
  previousChange(position: number, limit: number): number {
    if (!this.tree.floor(position - 1)) return limit;
    let previous = Math.max(limit, this.tree.foundAt);
    this.tree.visit(previous, position - 1, (_, start, span) => {
      if (start + span < position) previous = Math.max(previous, start + span);
    });
    return previous;
  }

  add(overlay: Overlay, start: number, end: number): void {
    this.tree.add(start, overlay, end - start);
  }

  remove(overlay: Overlay): void {
    this.select(overlay).removeFound();
    overlay.leaf = null;
  }

  private select(overlay: Overlay): PositionTree<Overlay> {
    return this.tree.select(overlay.leaf!, overlay);
  }

  adjustForInsertion(position: number, length: number, beforeMarkers: boolean): void {
    const touched = this.touching(position, position);
    this.tree.shift(position + 1, length);
    for (const overlay of touched) {
      const { start, end } = overlay;
      const newEnd = end > position || beforeMarkers || overlay.rearAdvances ? end + length : end;
      const startMoves = start === position && (beforeMarkers || overlay.frontAdvances) && newEnd > end;
      if (startMoves) {
        this.remove(overlay);
        this.add(overlay, start + length, newEnd);
      } else if (newEnd > end) this.select(overlay).resizeFound(newEnd - start);
    }
  }

  adjustForDeletion(from: number, to: number): void {
    const adjusted = (position: number): number => (position <= from ? position : Math.max(from, position - to + from));
    const moved: [overlay: Overlay, end: number][] = [];
    for (const overlay of this.touching(from, to)) {
      const { start, end } = overlay;
      if (adjusted(start) === adjusted(end) && overlay.get(evaporateSymbol) !== null) {
        this.remove(overlay);
        overlay.buffer = null;
      } else if (start <= from) this.select(overlay).resizeFound(adjusted(end) - start);
      else {
        this.remove(overlay);
        moved.push([overlay, adjusted(end)]);
      }
    }
    this.tree.shift(to, from - to);
    for (const [overlay, end] of moved) this.add(overlay, from, end);
  }
}
