// Changing the shape of the window tree: splitting, deleting and maximizing.
import { error, sym, t, type Value } from '../../lisp';
import { releaseBuffer } from '../window-buffer';
import { Axis, Window } from '../window';
import { fitTree } from './frame-layout';
import { type Ignore, isSizable, minimumSize, resizableBy, SAFE_SIZES } from './limits';
import { place, Plan } from './plan';
import { siblingsShareChanges } from './resize';

const windowAtom = sym('window-atom');

/** Puts REPLACEMENT where OLD is in the tree, with its place and shares but not its size. */
function substitute(old: Window, replacement: Window): void {
  const { parent, frame } = old;
  replacement.parent = parent;
  replacement.normalSizes = [...old.normalSizes];
  replacement.left = old.left;
  replacement.top = old.top;
  if (parent) parent.children[parent.children.indexOf(old)] = replacement;
  else frame.rootWindow = replacement;
}

/** Gives WINDOW a parent of its own, in which it can get siblings along AXIS. */
function interposeParent(window: Window, axis: Axis, limit: Value): Window {
  const parent = new Window(window.frame);
  substitute(window, parent);
  Object.assign(parent, { axis, width: window.width, height: window.height, children: [window] });
  parent.combinationLimit = limit;
  window.parent = parent;
  window.normalSizes = [1, 1];
  return parent;
}

/** How many live windows lie one after another along AXIS in WINDOW, at most. */
export function countAlong(window: Window, axis: Axis): number {
  const counts = window.children.map((child) => countAlong(child, axis));
  return Math.max(1, window.axis === axis ? counts.reduce((total, count) => total + count, 0) : Math.max(...counts));
}

export interface Split {
  readonly axis: Axis;
  /** The new window goes above or to the left. */
  readonly before: boolean;
  /** What the old window keeps; if negative, what the new one gets; null for halves. */
  readonly size: number | null;
  /** The two windows get a parent of their own, which is never merged away. */
  readonly isolates: boolean;
  /** The room comes from all the siblings. */
  readonly shares: boolean;
}

/** The size of the window that SPLIT takes out of DONOR, and the limits that must give way. Signals if none fits. */
function sizeNewWindow(window: Window, donor: Window, { axis, size }: Split): [number, Ignore] {
  const tooSmall = (): never => error(`Window #<${donor.describe()}> too small for splitting`);
  const room = donor.size(axis);
  if (size !== null) {
    const newSize = size >= 0 ? window.size(axis) - size : -size;
    if (newSize < SAFE_SIZES[axis] || room - newSize < minimumSize(donor, axis, 'safe')) tooSmall();
    const escalation: Ignore[] = [null, 'preserved', 'all'];
    const ignore = escalation.find((each) => isSizable(donor, -newSize, axis, each));
    return [newSize, ignore === undefined ? 'safe' : ignore];
  }
  const newSize =
    donor === window
      ? Math.floor(room / 2)
      : Math.min(room - minimumSize(donor, axis), Math.floor(room / (donor.children.length + 1)));
  if (newSize < SAFE_SIZES[axis]) tooSmall();
  if (isSizable(donor, -newSize, axis)) return [newSize, null];
  return isSizable(donor, -newSize, axis, 'preserved') ? [newSize, 'preserved'] : tooSmall();
}

/** Makes a window beside WINDOW and returns it. It has no buffer yet. */
export function splitWindow(window: Window, split: Split): Window {
  if (window.isMinibuffer) error('Attempt to split minibuffer window');
  const { axis } = split;
  // The old window could not keep the size asked for among siblings that share every change.
  const isolates = split.isolates || (split.shares && split.size !== null && split.size >= 0);
  const needsParent = isolates || !window.isCombined(axis);
  const donor = split.shares && !needsParent ? window.parent! : window;
  const [size, ignore] = sizeNewWindow(window, donor, split);
  const evenShare =
    donor === window ? (needsParent ? 1 : window.normalSizes[axis]) / 2 : 1 / (countAlong(donor, axis) + 1);
  const share = split.size === null ? evenShare : size / (needsParent ? window : window.parent!).size(axis);

  const plan = new Plan(axis, ignore);
  plan.resize(donor, -size);
  if (!plan.fits(donor)) error(`Window #<${donor.describe()}> too small for splitting`);
  const parent = needsParent ? interposeParent(window, axis, isolates ? t : null) : window.parent!;
  if (donor === window) plan.setNormal(window, window.normalSizes[axis] - share);
  else {
    plan.setSize(parent, parent.size(axis));
    for (const child of parent.children) plan.setNormal(child, child.normalSizes[axis] * (1 - share));
  }

  const added = new Window(window.frame);
  Object.assign(added, { parent, width: window.width, height: window.height });
  parent.children.splice(parent.children.indexOf(window) + (split.before ? 0 : 1), 0, added);
  plan.setSize(added, size);
  plan.setNormal(added, share);
  plan.apply();
  place(parent);
  return added;
}

/** Makes WINDOW and all inside it dead, except KEPT and what is inside that. */
export function discard(window: Window, kept: Window | null = null): void {
  if (window === kept) return;
  for (const child of window.children) discard(child, kept);
  releaseBuffer(window);
  window.children = [];
  window.parent = null;
}

/** Moves the children of WINDOW up into its parent, if both run the same way and nothing forbids it. */
function mergeIntoParent(window: Window): void {
  const { parent, children, axis } = window;
  if (!parent || children.length === 0 || parent.axis !== axis || window.combinationLimit !== null) return;
  if (window.parameter(windowAtom) !== null && parent.parameter(windowAtom) === null) return;
  parent.children.splice(parent.children.indexOf(window), 1, ...children);
  for (const child of children) {
    child.parent = parent;
    child.normalSizes[axis] = child.size(axis) / parent.size(axis);
  }
  window.children = [];
  window.parent = null;
}

/** Removes WINDOW, which has a parent, and gives its room to its siblings. The caller sees to the selection. */
export function deleteWindow(window: Window): void {
  const parent = window.parent!;
  const { axis } = parent;
  const size = window.size(axis);
  const heir = (window.previousSibling ?? window.nextSibling)!;
  const plan = new Plan(axis);
  if (!siblingsShareChanges() && isSizable(heir, size, axis)) {
    plan.resize(heir, size);
    plan.setNormal(heir, heir.normalSizes[axis] + window.normalSizes[axis]);
  } else {
    if (resizableBy(window, -size, axis, { othersOnly: true }) !== -size) plan.ignore = 'all';
    plan.resizeNeighbours(window, -size);
  }
  plan.apply();
  parent.children.splice(parent.children.indexOf(window), 1);
  discard(window);
  if (parent.children.length === 1) {
    substitute(parent, heir);
    discard(parent, heir);
    mergeIntoParent(heir);
  }
  place(window.frame.rootWindow);
}

/** Makes WINDOW fill its ancestor ROOT, deleting the rest of that. The caller sees to the selection. */
export function fillAncestor(window: Window, root: Window): void {
  if (window === root) return;
  substitute(root, window);
  discard(root, window);
  fitTree(window, Axis.Vertical, root.height);
  fitTree(window, Axis.Horizontal, root.width);
  mergeIntoParent(window);
  place(window.frame.rootWindow);
}
