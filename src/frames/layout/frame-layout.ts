// Dividing a frame between its bars, its windows and its minibuffer window.
import { type Bar, type Frame, frames, terminal } from '../frame';
import { Axis, type Window } from '../window';
import { type Ignore, isSizable, minimumSize, sizableBy } from './limits';
import { place, Plan } from './plan';

const ESCALATION: Ignore[] = [null, 'preserved', 'all', 'safe'];

/** Gives the tree under ROOT the SIZE along AXIS, or the least it can have, overriding as few limits as it can. */
export function fitTree(root: Window, axis: Axis, size: number): void {
  const delta = Math.max(size, minimumSize(root, axis, 'safe')) - root.size(axis);
  if (delta === 0) return;
  for (const ignore of ESCALATION) {
    if (!isSizable(root, delta, axis, ignore)) continue;
    const plan = new Plan(axis, ignore);
    plan.resize(root, delta);
    if (plan.fits(root)) return plan.apply();
  }
}

function setBox(bar: Bar, left: number, top: number, width: number, height: number): void {
  Object.assign(bar, { left, top, width, height });
}

/** Lays FRAME out afresh for its size and the thickness of its bars. */
export function layOutFrame(frame: Frame): void {
  const { rootWindow: root, ownMinibuffer: minibuffer, toolbars } = frame;
  // Bars give way to the windows on a small screen.
  let rows = frame.height - minimumSize(root, Axis.Vertical, 'safe') - (minibuffer ? 1 : 0);
  let columns = frame.width - minimumSize(root, Axis.Horizontal, 'safe');
  const grant = (bar: Bar, room: number): number => (bar.thickness <= room ? bar.thickness : 0);

  let top = 0;
  for (const bar of [frame.menuBar, frame.tabBar, toolbars.top]) {
    setBox(bar, 0, top, frame.width, grant(bar, rows));
    top += bar.height;
    rows -= bar.height;
  }
  const bottomRows = grant(toolbars.bottom, rows);
  const leftColumns = grant(toolbars.left, columns);
  columns -= leftColumns;
  const rightColumns = grant(toolbars.right, columns);
  const minibufferRows = minibuffer ? Math.max(Math.min(minibuffer.height, rows - bottomRows + 1), 1) : 0;

  fitTree(root, Axis.Horizontal, frame.width - leftColumns - rightColumns);
  fitTree(root, Axis.Vertical, frame.height - top - bottomRows - minibufferRows);
  place(root, leftColumns, top);
  setBox(toolbars.left, 0, top, leftColumns, root.height);
  setBox(toolbars.right, leftColumns + root.width, top, rightColumns, root.height);
  setBox(toolbars.bottom, 0, top + root.height, frame.width, bottomRows);
  if (minibuffer) {
    if (minibuffer.width !== frame.width || minibuffer.height !== minibufferRows) minibuffer.touch();
    minibuffer.width = frame.width;
    minibuffer.height = minibufferRows;
    place(minibuffer, 0, top + root.height + bottomRows);
  }
}

/** Makes FRAME's minibuffer window HEIGHT rows tall, as far as the other windows allow. Says if it changed. */
export function resizeMinibufferWindow(frame: Frame, height: number): boolean {
  const { rootWindow: root, ownMinibuffer: minibuffer } = frame;
  if (!minibuffer) return false;
  const wanted = minibuffer.height - Math.max(height, 1);
  const delta = wanted < 0 ? sizableBy(root, wanted, Axis.Vertical) : wanted;
  if (delta === 0) return false;
  if (delta < 0) {
    const plan = new Plan(Axis.Vertical);
    plan.resize(root, delta, { position: root.top + root.height, trail: 'before' });
    if (!plan.fits(root)) return false;
    plan.keepNormals();
    plan.apply();
  }
  minibuffer.height -= delta;
  minibuffer.touch();
  layOutFrame(frame);
  return true;
}

export function resizeFrame(frame: Frame, width: number, height: number): void {
  frame.width = Math.max(width, 1);
  frame.height = Math.max(height, 1);
  layOutFrame(frame);
}

/** Gives every root frame the terminal's size. Never called in batch mode. */
export function resizeTerminalFrames(width: number, height: number): void {
  Object.assign(terminal, { width, height, hasScreen: true });
  for (const frame of frames) if (!frame.parent) resizeFrame(frame, width, height);
}
