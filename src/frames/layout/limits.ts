// How far windows may shrink and grow.
import { isFixnum, nthSafe, sym, t, type Value, valueIn, carSafe, cdrSafe, currentScope } from '../../lisp';
import { Axis, Window } from '../window';

/**
 * The limits to disregard: none; only preserved sizes; those of one window; fixed and minimum sizes
 * (`all`); or even the room for margins and mode lines (`safe`).
 */
export type Ignore = null | 'preserved' | 'all' | 'safe' | Window;

/** The siblings that may take part in a change: those before a window, those after it, or all. */
export type Trail = 'before' | 'after' | null;

const sizeFixed = sym('window-size-fixed');
const preservedSize = sym('window-preserved-size');
const minMargins = sym('min-margins');
const MINIMUM_OPTIONS = [sym('window-min-height'), sym('window-min-width')];
const AXIS_NAMES = [sym('height'), sym('width')];
/** By axis, the size below which no window works. */
export const SAFE_SIZES = [1, 2];

export function toIgnore(value: Value): Ignore {
  if (value === null || value instanceof Window) return value;
  return value === sym('safe') ? 'safe' : value === sym('preserved') ? 'preserved' : 'all';
}

const lifts = (ignore: Ignore, window: Window): boolean => ignore === window || ignore === 'all' || ignore === 'safe';
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

function isPreserved(window: Window, axis: Axis): boolean {
  const record = window.parameter(preservedSize);
  if (carSafe(record) !== window.buffer) return false;
  return axis === Axis.Horizontal ? nthSafe(1, record) === window.bodyWidth : nthSafe(2, record) === window.bodyHeight;
}

export function isFixed(window: Window, axis: Axis, ignore: Ignore = null): boolean {
  if (window.buffer === null) {
    const childIsFixed = (child: Window): boolean => isFixed(child, axis, ignore);
    return window.axis === axis ? window.children.every(childIsFixed) : window.children.some(childIsFixed);
  }
  if (lifts(ignore, window)) return false;
  const fixed = valueIn(sizeFixed, window.buffer);
  return fixed === t || fixed === AXIS_NAMES[axis] || (ignore !== 'preserved' && isPreserved(window, axis));
}

/** The cells along AXIS that a live WINDOW needs besides its text. */
function decorationSize(window: Window, axis: Axis): number {
  if (axis === Axis.Vertical) return window.modeLineHeight + window.headerLineHeight + window.tabLineHeight;
  const least = window.parameter(minMargins);
  const margin = (wanted: Value, actual: number): number => (isFixnum(wanted) ? Math.min(wanted, actual) : actual);
  return margin(carSafe(least), window.leftMargin) + margin(cdrSafe(least), window.rightMargin);
}

export function minimumSize(window: Window, axis: Axis, ignore: Ignore = null): number {
  if (window.buffer === null) {
    const sizes = window.children.map((child) => minimumSize(child, axis, ignore));
    return window.axis === axis ? sum(sizes) : Math.max(...sizes);
  }
  if (window.isMinibuffer) return SAFE_SIZES[axis];
  if (isFixed(window, axis, ignore)) return window.size(axis);
  if (ignore === 'safe') return SAFE_SIZES[axis];
  const needed = SAFE_SIZES[axis] + decorationSize(window, axis);
  const option = valueIn(MINIMUM_OPTIONS[axis], currentScope);
  return lifts(ignore, window) || !isFixnum(option) ? needed : Math.max(needed, option);
}

/** How much WINDOW could give up, whether or not any other could take it. */
export function slack(window: Window, axis: Axis, ignore: Ignore): number {
  return Math.max(window.size(axis) - minimumSize(window, axis, ignore), 0);
}

/** As much of DELTA as WINDOW itself allows, whatever its neighbours do. */
export function sizableBy(window: Window, delta: number, axis: Axis, ignore: Ignore = null): number {
  if (delta < 0) return Math.max(0 - slack(window, axis, ignore), delta);
  return isFixed(window, axis, ignore) ? 0 : delta;
}

export const isSizable = (window: Window, delta: number, axis: Axis, ignore: Ignore = null): boolean =>
  sizableBy(window, delta, axis, ignore) === delta;

export function siblingsOf(window: Window, trail: Trail = null): Window[] {
  const all = window.parent?.children ?? [];
  const index = all.indexOf(window);
  return [...(trail === 'after' ? [] : all.slice(0, index)), ...(trail === 'before' ? [] : all.slice(index + 1))];
}

export interface Reach {
  readonly ignore?: Ignore;
  readonly trail?: Trail;
  /** Only the window's own siblings take part. */
  readonly siblingsOnly?: boolean;
  /** The window's own limits do not count. */
  readonly othersOnly?: boolean;
}

/** How much WINDOW can shrink, given that others must take up the room. */
export function shrinkLimit(window: Window, axis: Axis, reach: Reach = {}): number {
  const { ignore = null, trail = null } = reach;
  let limit = reach.othersOnly ? window.size(axis) : slack(window, axis, ignore);
  for (let node = window; node.parent; node = node.parent) {
    if (!node.isCombined(axis)) limit = Math.min(limit, ...siblingsOf(node).map((other) => slack(other, axis, ignore)));
    else if (siblingsOf(node, trail).some((other) => !isFixed(other, axis, ignore))) return limit;
    if (reach.siblingsOnly) return limit;
  }
  return 0;
}

/** How much WINDOW can grow, given that others must give up the room. */
export function growLimit(window: Window, axis: Axis, reach: Reach = {}): number {
  const { ignore = null, trail = null } = reach;
  if (!reach.othersOnly && isFixed(window, axis, ignore)) return 0;
  let limit = 0;
  for (let node = window; node.parent; node = node.parent) {
    if (node.isCombined(axis)) limit += sum(siblingsOf(node, trail).map((other) => slack(other, axis, ignore)));
    else if (siblingsOf(node).some((other) => isFixed(other, axis, ignore))) break;
    if (reach.siblingsOnly) break;
  }
  return limit;
}

/** As much of DELTA as both WINDOW and its neighbours allow. */
export function resizableBy(window: Window, delta: number, axis: Axis, reach: Reach = {}): number {
  if (delta < 0) return Math.max(0 - shrinkLimit(window, axis, reach), delta);
  return Math.min(growLimit(window, axis, reach), delta);
}
