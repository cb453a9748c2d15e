// Resizing one window, dragging an edge, and balancing.
import { isSet, sym, t, currentScope, error, userError, valueIn } from '../../lisp';
import type { Frame } from '../frame';
import { Axis, type Window } from '../window';
import { resizeMinibufferWindow } from './frame-layout';
import {
  growLimit,
  type Ignore,
  isFixed,
  isSizable,
  minimumSize,
  resizableBy,
  shrinkLimit,
  sizableBy,
  slack,
} from './limits';
import { place, Plan } from './plan';

const combinationResize = sym('window-combination-resize');
const resizeMiniWindows = sym('resize-mini-windows');

/** Whether a window's gain or loss is shared among all its siblings, not left to one neighbour. */
export const siblingsShareChanges = (): boolean => valueIn(combinationResize, currentScope) === t;

/** Carries PLAN out on the tree that holds WINDOW. */
export function commit(plan: Plan, window: Window): void {
  const root = window.frame.rootWindow;
  if (!plan.fits(root)) error(`Cannot resize window #<${window.describe()}>`);
  plan.apply();
  place(root);
}

/** Whether WINDOW gets taller only by the minibuffer window getting shorter. */
const tradesWithMinibuffer = (window: Window): boolean =>
  !isSet(resizeMiniWindows) && window.frame.ownMinibuffer !== null && window.height === window.frame.rootWindow.height;

export function resizeWindow(window: Window, delta: number, axis: Axis, ignore: Ignore): void {
  const { frame } = window;
  if (window === frame.rootWindow) error('Cannot resize the root window of a frame');
  if (window.isMinibuffer) {
    if (axis === Axis.Horizontal) error('Cannot resize minibuffer window horizontally');
    return void resizeMinibufferWindow(frame, window.height + delta);
  }
  if (axis === Axis.Vertical && tradesWithMinibuffer(window)) {
    return void resizeMinibufferWindow(frame, frame.minibufferWindow.height - delta);
  }
  const permitted = [ignore, ignore ?? 'preserved'].find(
    (each) => resizableBy(window, delta, axis, { ignore: each as Ignore }) === delta,
  ) as Ignore | undefined;
  if (permitted === undefined) error(`Cannot resize window #<${window.describe()}>`);

  const plan = new Plan(axis, permitted);
  plan.resize(window, delta);
  const neighbour = window.isCombined(axis) ? (window.nextSibling ?? window.previousSibling) : null;
  if (neighbour && !siblingsShareChanges() && isSizable(neighbour, -delta, axis, permitted)) {
    const share = delta / window.parent!.size(axis);
    plan.resize(neighbour, -delta);
    plan.setNormal(window, plan.normalOf(window) + share);
    plan.setNormal(neighbour, plan.normalOf(neighbour) - share);
  } else plan.resizeNeighbours(window, delta);
  commit(plan, window);
}

/** Enlarges those windows of FRAME that are below their minimum along AXIS, where others can spare the room. */
export function enforceMinimums(frame: Frame, axis: Axis): void {
  for (const window of frame.rootWindow.leaves()) {
    const lack = minimumSize(window, axis) - window.size(axis);
    if (lack > 0 && resizableBy(window, lack, axis) === lack) resizeWindow(window, lack, axis, null);
  }
}

/** The window before or after WINDOW along AXIS, which is a sibling of it or of an ancestor. */
function beside(window: Window, axis: Axis, side: 'previousSibling' | 'nextSibling'): Window | null {
  for (let node: Window | null = window; node; node = node.parent) {
    if (node.isCombined(axis) && node[side]) return node[side];
  }
  return null;
}

/** Moves WINDOW's bottom or right edge by as much of DELTA as it can, pushing other edges along. */
export function dragTrailingEdge(window: Window, delta: number, axis: Axis): void {
  const isHorizontal = axis === Axis.Horizontal;
  const first = beside(window, axis, 'nextSibling');
  if (!first) {
    const { frame } = window;
    if (!isHorizontal && !isSet(resizeMiniWindows) && frame.ownMinibuffer) {
      return void resizeMinibufferWindow(frame, frame.minibufferWindow.height - delta);
    }
    userError(isHorizontal ? 'No window on the right of this one' : 'No window below this one');
  }
  let ignore: Ignore = null;
  const findResizable = (start: Window, side: 'previousSibling' | 'nextSibling', shrinks: boolean): Window => {
    for (const attempt of [ignore, 'preserved'] as Ignore[]) {
      for (let node: Window | null = start; node; node = beside(node, axis, side)) {
        if (isFixed(node, axis, attempt) || (shrinks && slack(node, axis, attempt) === 0)) continue;
        ignore = attempt;
        return node;
      }
    }
    const places = side === 'nextSibling' ? ['below', 'on the right of'] : ['above', 'on the left of'];
    return userError(`No resizable window ${places[axis]} this one`);
  };
  const before = findResizable(first.previousSibling!, 'previousSibling', delta < 0);
  const after = findResizable(first, 'nextSibling', delta > 0);

  const [gainer, loser] = delta > 0 ? [before, after] : [after, before];
  const [ahead, behind] = delta > 0 ? (['after', 'before'] as const) : (['before', 'after'] as const);
  const distance = Math.min(
    Math.abs(delta),
    growLimit(gainer, axis, { ignore, trail: ahead }),
    shrinkLimit(loser, axis, { ignore, trail: behind, othersOnly: true }) > 0 ? Infinity : 0,
  );
  if (distance === 0) return;
  const edges = { before: before.origin(axis) + before.size(axis), after: after.origin(axis) };
  const plan = new Plan(axis, ignore);
  plan.resize(gainer, distance, { position: edges[behind], trail: behind });
  plan.resizeNeighbours(gainer, distance, { position: edges[ahead], trail: ahead });
  commit(plan, window);
}

/** Plans equal sizes for the children of PARENT, as far as their limits allow. */
function shareEqually(plan: Plan, parent: Window): void {
  const { axis } = plan;
  const flexible = parent.children.filter((child) => !isFixed(child, axis));
  let open = flexible;
  const roomFor = (windows: Window[]): number =>
    parent.children.reduce(
      (room, child) => room - (windows.includes(child) ? 0 : plan.sizeOf(child)),
      plan.sizeOf(parent),
    );
  while (open.length > 0) {
    const size = Math.floor(roomFor(open) / open.length);
    for (const child of open) plan.setSize(child, child.size(axis) + sizableBy(child, size - child.size(axis), axis));
    const stuck = open.find((child) => plan.sizeOf(child) !== size);
    if (!stuck) break;
    open = open.filter((child) => child !== stuck);
  }
  const takers = open.length > 0 ? open : flexible;
  for (const child of takers.slice(0, Math.max(roomFor([]), 0))) plan.setSize(child, plan.sizeOf(child) + 1);
}

function planBalance(plan: Plan, window: Window): void {
  if (window.axis === plan.axis) shareEqually(plan, window);
  for (const child of window.children) {
    if (window.axis === plan.axis) plan.setNormal(child, plan.sizeOf(child) / plan.sizeOf(window));
    else plan.setSize(child, plan.sizeOf(window));
    planBalance(plan, child);
  }
}

/** Evens out the sizes of siblings everywhere inside WINDOW. */
export function balance(window: Window): void {
  for (const axis of [Axis.Vertical, Axis.Horizontal]) {
    const plan = new Plan(axis);
    planBalance(plan, window);
    if (plan.fits(window)) plan.apply();
  }
  place(window);
}
