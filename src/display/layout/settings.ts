// Everything but the text itself that decides how a buffer is laid out in a window.
import {
  bufferDisplayTable,
  bufferInvisibilitySpec,
  ctlArrow,
  type LispBuffer,
  selectiveDisplay,
  tabWidth,
} from '../../buffer';
import type { Frame, Window } from '../../frames';
import {
  type CharTable,
  findTail,
  isCharTable,
  isFixnum,
  type LispSymbol,
  sym,
  t,
  type Value,
  valueIn,
} from '../../lisp';
import { FaceMerger } from '../faces/merging';
import { adoptFrameColors, faceChangeCount } from '../faces/named-faces';
import * as variables from '../variables';
import { lineNumberColumns } from './line-numbers';

/** The extra slots of a display table. */
export const enum TableSlot {
  Truncation,
  Wrap,
  Escape,
  Control,
  Ellipsis,
  VerticalBorder,
}

const MAX_TAB_WIDTH = 1000;
const currentLine = sym('current-line');
const frameMergers = new WeakMap<Frame, FaceMerger>();

export function facesOf(frame: Frame): FaceMerger {
  adoptFrameColors(frame);
  let merger = frameMergers.get(frame);
  if (merger?.changeCount !== faceChangeCount) frameMergers.set(frame, (merger = new FaceMerger(frame)));
  return merger;
}

export function integerIn(variable: LispSymbol, buffer: LispBuffer, fallback = 0): number {
  const value = valueIn(variable, buffer);
  return isFixnum(value) ? value : fallback;
}

/** Whether BUFFER's lines are truncated in WINDOW, if that were WIDTH columns wide in all. */
export function truncatesLines(window: Window, buffer: LispBuffer, width = window.width): boolean {
  if (window.hscroll > 0 || valueIn(variables.truncateLines, buffer) !== null) return true;
  if (window.isMinibuffer || width >= window.frame.rootWindow.width) return false;
  const limit = valueIn(variables.truncatePartialWidthWindows, buffer);
  return isFixnum(limit) ? width < limit : limit !== null;
}

/** The variables that rows depend on, beyond those that `Settings` keeps in a field. */
const OTHER_VARIABLES = [
  bufferInvisibilitySpec,
  ctlArrow,
  variables.selectiveDisplayEllipses,
  variables.displayRawBytesAsHex,
  variables.nobreakCharDisplay,
  variables.nobreakCharAsciiDisplay,
  variables.glyphlessCharDisplay,
  variables.faceRemappingAlist,
  variables.wordWrapByCategory,
  variables.fontificationFunctions,
  sym('char-property-alias-alist'),
];

function addElements(target: unknown[], items: Value): void {
  findTail(items, (tail) => target.push(tail.car) < 0);
}

export class Settings {
  /** The columns of the text area, line numbers included. */
  width: number;
  /** The columns that line numbers take. */
  gutter: number;
  hscroll: number;
  truncates: boolean;
  wordWrap: boolean;
  linePrefix: Value;
  wrapPrefix: Value;
  /** The column that `:align-to` counts from, which in a mode line is after the left margin. */
  alignmentOrigin = 0;
  /** Where text ends for this layout. */
  end: number;
  readonly tabWidth: number;
  displayTable: CharTable | null;
  /** Lines indented this far are hidden, if positive; if negative, text after a carriage return is. */
  readonly selective: number;
  readonly faces: FaceMerger;
  /** Set once layout has looked at point, after which its rows hold for this point only. */
  dependsOnPoint = false;

  /** The width of line numbers depends on START, the position at the top of the window. */
  constructor(
    readonly window: Window,
    readonly buffer: LispBuffer = window.buffer!,
    start: number = window.buffer === buffer ? window.start : buffer.point,
  ) {
    this.width = window.bodyWidth;
    this.gutter = lineNumberColumns(window, buffer, start);
    this.hscroll = window.hscroll;
    this.truncates = truncatesLines(window, buffer);
    this.wordWrap = this.value(variables.wordWrap) !== null;
    this.linePrefix = this.value(variables.linePrefix);
    this.wrapPrefix = this.value(variables.wrapPrefix);
    this.end = buffer.pointMax;
    const tabs = integerIn(tabWidth, buffer);
    this.tabWidth = tabs > 0 && tabs <= MAX_TAB_WIDTH ? tabs : 8;
    const table = window.displayTable ?? this.value(bufferDisplayTable) ?? this.value(variables.standardDisplayTable);
    this.displayTable = isCharTable(table) ? table : null;
    const selective = this.value(selectiveDisplay);
    this.selective = isFixnum(selective) ? Math.max(selective, 0) : selective === null ? 0 : -1;
    const remapping = this.value(variables.faceRemappingAlist);
    this.faces =
      remapping === null
        ? facesOf(window.frame)
        : new FaceMerger(window.frame, remapping, (name) => window.parameter(name));
  }

  value(variable: LispSymbol): Value {
    return valueIn(variable, this.buffer);
  }

  /** The columns left for text, after line numbers and the continuation or truncation mark. */
  get rowWidth(): number {
    return Math.max(this.width - this.gutter - 1, 1);
  }

  /** The window's point. */
  get point(): number {
    this.dependsOnPoint = true;
    return this.window.buffer === this.buffer ? this.window.point : this.buffer.point;
  }

  /** How far the line that starts at START is scrolled sideways. */
  hscrollOfLine(start: number): number {
    if (this.hscroll === 0 || this.window.suspendAutoHscroll) return this.hscroll;
    if (this.value(variables.autoHscrollMode) !== currentLine) return this.hscroll;
    return this.buffer.lineStart(this.buffer.clip(this.point)) === start ? this.hscroll : this.window.minHscroll;
  }

  tableSlot(slot: TableSlot): Value {
    return this.displayTable?.extras[slot] ?? null;
  }

  /** Values that are all the same, by identity, for settings that lay the same text out alike. */
  fingerprint(): unknown[] {
    const values: unknown[] = [
      this.buffer,
      this.width,
      this.gutter,
      this.hscroll,
      this.truncates,
      this.wordWrap,
      this.linePrefix,
      this.wrapPrefix,
      this.tabWidth,
      this.displayTable,
      this.selective,
      faceChangeCount,
      this.value(variables.autoHscrollMode) === t,
    ];
    for (const variable of OTHER_VARIABLES) values.push(this.value(variable));
    // Lisp often changes these two lists in place.
    addElements(values, this.value(bufferInvisibilitySpec));
    findTail(this.value(variables.faceRemappingAlist), (tail) => (addElements(values, tail.car), false));
    return values;
  }
}
