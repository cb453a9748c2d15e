// Choosing where a window starts, so that point is in view.
import type { LispBuffer } from '../../buffer';
import { runScrollFunctions, type Window } from '../../frames';
import { isFixnum, isFloat, isSet, type LispSymbol, sym, valueIn } from '../../lisp';
import { guarded } from '../guarded-calls';
import { RowWalker, startAbove } from '../layout/navigation';
import { integerIn, Settings } from '../layout/settings';
import * as variables from '../variables';
import { layoutOf, type WindowLayout } from './window-layout';

/** A `scroll-conservatively` above this never recenters. */
const ALWAYS_SCROLL = 100;
/** How far point may leave the window for aggressive scrolling to be tried. */
const AGGRESSIVE_REACH = 10;

/** What a window showed at the last redisplay. */
interface Shown {
  readonly buffer: LispBuffer;
  readonly start: number;
  readonly startedLine: boolean;
  readonly charsTick: number;
  readonly windowTick: number;
  readonly width: number;
}
const lastShown = new WeakMap<Window, Shown>();

function fractionIn(variable: LispSymbol, buffer: LispBuffer): number | null {
  const value = valueIn(variable, buffer);
  return isFloat(value) ? value.value : isFixnum(value) ? value : null;
}

/** The rows that `scroll-margin` keeps point out of at each end of WINDOW. */
export function scrollMarginOf(window: Window): number {
  const buffer = window.buffer!;
  const wanted = integerIn(variables.scrollMargin, buffer);
  if (wanted <= 0 || window.isMinibuffer) return 0;
  const share = Math.min(Math.max(fractionIn(variables.maximumScrollMargin, buffer) ?? 0.25, 0), 0.5);
  return Math.max(Math.min(wanted, (window.bodyHeight - 1) >> 1, Math.floor(window.bodyHeight * share)), 0);
}

/** The first and last rows of LAYOUT that point may be in. */
function allowedRows({ settings, start }: WindowLayout): [number, number] {
  const margin = scrollMarginOf(settings.window);
  return [start > settings.buffer.pointMin ? margin : 0, Math.max(settings.window.bodyHeight, 1) - 1 - margin];
}

function showsPoint(layout: WindowLayout): boolean {
  const row = layout.locate(layout.settings.window.point)?.row ?? -1;
  const [first, last] = allowedRows(layout);
  return row >= first && row <= last;
}

/** Moves point into LAYOUT, whose start Lisp has insisted on. */
function movePointInto(layout: WindowLayout): void {
  const { window } = layout.settings;
  const [first, last] = allowedRows(layout);
  const row = layout.locate(window.point)?.row;
  const wanted = row === undefined ? Math.max((window.bodyHeight >> 1) - 1, 0) : Math.min(Math.max(row, first), last);
  if (wanted !== row) window.point = layout.rows[wanted]?.positionAt(0) ?? layout.end;
}

/** How many rows below the row that starts at FROM is POSITION; Infinity if more than LIMIT. */
function rowsBetween(settings: Settings, from: number, position: number, limit: number): number {
  const walker = new RowWalker(settings, from);
  let count = 0;
  for (; walker.row.cursorGlyph(position) === null; count++)
    if (count >= limit || walker.move(1) === 0) return Infinity;
  return count;
}

/** The row to put point in when it has left LAYOUT, by the scrolling variables. */
function rowForPoint(layout: WindowLayout, mayScroll: boolean): number {
  const { settings, start } = layout;
  const { window, buffer } = settings;
  const { point } = window;
  const height = Math.max(window.bodyHeight, 1);
  const margin = scrollMarginOf(window);
  const bottom = height - 1 - margin;
  const isBelow = point >= start && (layout.locate(point)?.row ?? height) > bottom;
  const conservatively =
    window.isMinibuffer && isSet(variables.scrollMinibufferConservatively)
      ? Infinity
      : integerIn(variables.scrollConservatively, buffer);
  const step = integerIn(variables.scrollStep, buffer);
  const aggressively = fractionIn(isBelow ? variables.scrollUpAggressively : variables.scrollDownAggressively, buffer);
  const inFromEdge = (rows: number): number =>
    Math.min(Math.max(isBelow ? bottom - rows : margin + rows, margin), bottom);
  if (conservatively > ALWAYS_SCROLL) return inFromEdge(0);

  const reach = Math.max(conservatively, step) || (aggressively === null ? 0 : AGGRESSIVE_REACH);
  if (mayScroll && reach > 0) {
    const distance = isBelow
      ? rowsBetween(settings, start, point, bottom + reach) - bottom
      : margin + (point < start ? rowsBetween(settings, point, start, reach) : -layout.locate(point)!.row);
    if (distance <= reach && conservatively > 0)
      return inFromEdge(Math.max(Math.min(step, conservatively) - distance, 0));
    if (distance <= reach && step > 0) return inFromEdge(step - distance);
  }
  if (aggressively === null) return height >> 1;
  return inFromEdge(Math.max(Math.floor(height * aggressively), aggressively > 0 ? 1 : 0));
}

/** A layout with point in ROW, or as near as strings of several rows allow. */
function layoutWithPointIn(window: Window, row: number): WindowLayout {
  const buffer = window.buffer!;
  for (let above = row; ; above--) {
    const settings = new Settings(window, buffer, window.point);
    const layout = layoutOf(window, startAbove(settings, window.point, above));
    if (above <= 0 || layout.locate(window.point)) return layout;
  }
}

/** Where WINDOW should start now that its text or width may have changed; null if its old start means nothing. */
function adjustedStart(window: Window, last: Shown | undefined): number | null {
  const buffer = window.buffer!;
  const { start } = window;
  if (start < buffer.pointMin || start > buffer.pointMax) return null;
  if (last?.buffer !== buffer) return start;
  const isEdited = last.charsTick !== buffer.contents.charsTick;
  if (isEdited && start === buffer.pointMax && start > buffer.pointMin) return null;
  if (buffer.lineStart(start) === start) return start;
  if (isEdited && last.startedLine && last.windowTick === window.tick) return null;
  if (last.width === window.bodyWidth) return start;
  const { row } = new RowWalker(new Settings(window), start);
  return row.end - start < start - row.start ? row.end : row.start;
}

function chooseLayout(window: Window): WindowLayout {
  if (window.forceStart) {
    window.forceStart = false;
    movePointInto(layoutOf(window));
    return layoutOf(window);
  }
  const start = adjustedStart(window, lastShown.get(window));
  const layout = layoutOf(window, start ?? window.start);
  return start !== null && showsPoint(layout) ? layout : layoutWithPointIn(window, rowForPoint(layout, start !== null));
}

/** Scrolls WINDOW, or moves its point, so that point is in view. */
export function settleStart(window: Window): void {
  const buffer = window.buffer!;
  const last = lastShown.get(window);
  const [wasForced, oldStart] = [window.forceStart, window.start];
  if (window.point !== buffer.clip(window.point)) window.point = buffer.clip(window.point);
  window.start = chooseLayout(window).start;
  const wasSet = last?.buffer === buffer && last.charsTick === buffer.contents.charsTick && last.start !== oldStart;
  if (wasForced || wasSet || window.start !== oldStart) {
    guarded(sym('window-scroll-functions'), () => (runScrollFunctions(window), null));
    if (window.buffer !== buffer) return;
    window.start = chooseLayout(window).start;
  }
  const { start } = window;
  lastShown.set(window, {
    buffer,
    start,
    startedLine: buffer.lineStart(start) === start,
    charsTick: buffer.contents.charsTick,
    windowTick: window.tick,
    width: window.bodyWidth,
  });
}
