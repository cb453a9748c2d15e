// A node of a frame's window tree. Geometry is in cells, counted from the frame's top left corner.
import { type LispBuffer, Marker } from '../buffer';
import { alistEntry, cdr, type CharTable, cons, Opaque, sym, type Value, valueIn } from '../lisp';
import type { Frame } from './frame';
import { selectedWindow } from './selection';

/** The direction of a size, or in which a window's children follow each other. */
export const enum Axis {
  Vertical,
  Horizontal,
}

export const axisOf = (horizontal: boolean): Axis => (horizontal ? Axis.Horizontal : Axis.Vertical);

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const modeLineFormat = sym('mode-line-format');
const headerLineFormat = sym('header-line-format');
const tabLineFormat = sym('tab-line-format');
const none = sym('none');
const insertionType = sym('window-point-insertion-type');

let windowCount = 0;
let changeCount = 0;

/** Grows whenever any window or frame changes in a way that can show. */
export const layoutTick = (): number => changeCount;
export const nextLayoutTick = (): number => ++changeCount;

export class Window extends Opaque {
  readonly id = ++windowCount;
  parent: Window | null = null;
  /** Empty unless this is an internal window, which has at least two. */
  children: Window[] = [];
  /** The direction in which `children` follow each other. */
  axis = Axis.Vertical;
  /** When set, this window's children are never merged with its siblings. */
  combinationLimit: Value = null;

  left = 0;
  top = 0;
  /** Includes the border column, if there is one. */
  width = 0;
  /** Includes the tab, header and mode lines. */
  height = 0;
  /** By axis, the share of its parent that the window would like to have. */
  normalSizes: [number, number] = [1, 1];

  /** Null in internal and deleted windows. */
  buffer: LispBuffer | null = null;
  readonly startMarker = new Marker();
  /** Stale in the selected window, whose point is its buffer's: read `point`. */
  readonly pointMarker = new Marker();
  /** Where point was at the last redisplay, which sets it. */
  readonly oldPointMarker = new Marker();
  /** Redisplay must keep the start, moving point if need be. It clears this. */
  forceStart = false;
  hscroll = 0;
  /** Automatic horizontal scrolling does not go below this. */
  minHscroll = 0;
  /** Set by explicit horizontal scrolling. Redisplay clears it once point moves. */
  suspendAutoHscroll = false;
  leftMargin = 0;
  rightMargin = 0;
  displayTable: CharTable | null = null;
  /** The window's own cursor type; t leaves it to the buffer. */
  cursorType: Value = sym('t');
  parameters: Value = null;
  dedicated: Value = null;
  previousBuffers: Value = null;
  nextBuffers: Value = null;
  useTime = 0;

  /** Changes with the buffer, the geometry and anything else above that Lisp sets. */
  tick = nextLayoutTick();
  /** Belongs to redisplay. */
  displayState: unknown = null;

  constructor(
    public frame: Frame,
    readonly isMinibuffer = false,
  ) {
    super();
  }

  get typeName(): string {
    return 'window';
  }

  override describe(): string {
    return this.buffer ? `window ${this.id} on ${this.buffer.name}` : `window ${this.id}`;
  }

  /** Tells redisplay that this window needs drawing again. */
  touch(): void {
    this.tick = nextLayoutTick();
  }

  get isLive(): boolean {
    return this.buffer !== null;
  }

  /** Whether it is in a window tree, showing a buffer or not. */
  get isValid(): boolean {
    return this.buffer !== null || this.children.length > 0;
  }

  get start(): number {
    return this.startMarker.position;
  }

  set start(position: number) {
    this.startMarker.set(this.buffer!, position);
  }

  get point(): number {
    return this === selectedWindow ? this.buffer!.point : this.pointMarker.position;
  }

  /** POSITION is clipped to the accessible text. */
  set point(position: number) {
    const buffer = this.buffer!;
    const clipped = buffer.clip(position);
    if (this === selectedWindow) buffer.point = clipped;
    else this.pointMarker.set(buffer, clipped);
  }

  /** Shows BUFFER, or nothing, and does no more: see `setWindowBuffer`. */
  attach(buffer: LispBuffer | null, start = 1, point = 1): void {
    this.buffer = buffer;
    this.touch();
    for (const marker of [this.startMarker, this.pointMarker, this.oldPointMarker]) marker.detach();
    if (buffer === null) return;
    this.pointMarker.advances = this.oldPointMarker.advances = valueIn(insertionType, buffer) !== null;
    this.startMarker.set(buffer, start);
    this.pointMarker.set(buffer, point);
    this.oldPointMarker.set(buffer, point);
  }

  parameter(name: Value): Value {
    return this.parameters === null ? null : cdr(alistEntry(this.parameters, name));
  }

  setParameter(name: Value, value: Value): void {
    const entry = alistEntry(this.parameters, name);
    if (entry?.cdr === value) return;
    if (entry) entry.cdr = value;
    else this.parameters = cons(cons(name, value), this.parameters);
    this.touch();
  }

  size(axis: Axis): number {
    return axis === Axis.Horizontal ? this.width : this.height;
  }

  /** The left or top edge. */
  origin(axis: Axis): number {
    return axis === Axis.Horizontal ? this.left : this.top;
  }

  /** Whether it has siblings along AXIS. */
  isCombined(axis: Axis): boolean {
    return this.parent?.axis === axis;
  }

  get nextSibling(): Window | null {
    return this.parent?.children[this.parent.children.indexOf(this) + 1] ?? null;
  }

  get previousSibling(): Window | null {
    return this.parent?.children[this.parent.children.indexOf(this) - 1] ?? null;
  }

  /** Whether OTHER is this window or lies inside it. */
  contains(other: Window | null): boolean {
    return other !== null && (other === this || this.contains(other.parent));
  }

  /** This window and all inside it, parents first. */
  descendants(found: Window[] = []): Window[] {
    found.push(this);
    for (const child of this.children) child.descendants(found);
    return found;
  }

  /** The live windows inside this one, from the top left. */
  leaves(found: Window[] = []): Window[] {
    if (this.children.length === 0) found.push(this);
    for (const child of this.children) child.leaves(found);
    return found;
  }

  private lineFormat(name: typeof modeLineFormat): Value {
    if (this.buffer === null || this.isMinibuffer) return null;
    const own = this.parameter(name);
    return own === none ? null : (own ?? valueIn(name, this.buffer));
  }

  /** The construct to draw as the mode line; nil if there is none, or no room for it. */
  get modeLineFormat(): Value {
    return this.height > 1 ? this.lineFormat(modeLineFormat) : null;
  }

  get headerLineFormat(): Value {
    const format = this.lineFormat(headerLineFormat);
    return format !== null && this.height > 1 + this.modeLineHeight ? format : null;
  }

  get tabLineFormat(): Value {
    const format = this.lineFormat(tabLineFormat);
    return format !== null && this.height > 1 + this.modeLineHeight + this.headerLineHeight ? format : null;
  }

  get modeLineHeight(): number {
    return this.modeLineFormat === null ? 0 : 1;
  }

  get headerLineHeight(): number {
    return this.headerLineFormat === null ? 0 : 1;
  }

  get tabLineHeight(): number {
    return this.tabLineFormat === null ? 0 : 1;
  }

  /** 1 if the last column is a border with the window to the right, else 0. */
  get borderWidth(): number {
    const root = this.frame.rootWindow;
    return !this.isMinibuffer && this.left + this.width < root.left + root.width ? 1 : 0;
  }

  get bodyWidth(): number {
    return Math.max(this.width - this.borderWidth - this.leftMargin - this.rightMargin, 0);
  }

  get bodyHeight(): number {
    return Math.max(this.height - this.modeLineHeight - this.headerLineHeight - this.tabLineHeight, 0);
  }

  /** The text area: without margins, border, and tab, header and mode lines. */
  get body(): Box {
    const top = this.top + this.tabLineHeight + this.headerLineHeight;
    return { left: this.left + this.leftMargin, top, width: this.bodyWidth, height: this.bodyHeight };
  }
}
