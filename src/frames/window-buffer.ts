// Which buffer a window shows.
import { bufferEvents, bufferList, getBufferCreate, type LispBuffer, withBuffer } from '../buffer';
import { call, isFbound, isFixnum, runHook, setLocal, sym, valueIn, peekValue } from '../lisp';
import { allLiveWindows } from './frame';
import { selectedWindow } from './selection';
import type { Window } from './window';

const windowScrollFunctions = sym('window-scroll-functions');
const displayCount = sym('buffer-display-count');
const displayTime = sym('buffer-display-time');
const currentTime = sym('current-time');
const leftMarginWidth = sym('left-margin-width');
const rightMarginWidth = sym('right-margin-width');

/** Where each buffer started in the window that last stopped showing it. */
const lastStarts = new WeakMap<LispBuffer, number>();

/** The live windows of all frames that show BUFFER. */
export function windowsShowing(buffer: LispBuffer): Window[] {
  return allLiveWindows().filter((window) => window.buffer === buffer);
}

/** Takes WINDOW's buffer away. The buffer keeps the window's start, and its point unless that is in use. */
export function releaseBuffer(window: Window): void {
  const { buffer } = window;
  if (buffer?.isLive) {
    lastStarts.set(buffer, window.start);
    if (window !== selectedWindow && buffer !== selectedWindow.buffer) buffer.point = buffer.clip(window.point);
  }
  window.attach(null);
}

/** Gives WINDOW margins of LEFT and RIGHT columns if that leaves room for text. Says whether they changed. */
export function setMargins(window: Window, left: number, right: number): boolean {
  if ((left === window.leftMargin && right === window.rightMargin) || window.width - left - right < 2) return false;
  window.leftMargin = left;
  window.rightMargin = right;
  window.touch();
  return true;
}

function marginWidth(variable: typeof leftMarginWidth, buffer: LispBuffer): number {
  const width = valueIn(variable, buffer);
  return isFixnum(width) ? Math.max(width, 0) : 0;
}

/** Shows live BUFFER in WINDOW. It pays no heed to dedication or the window's history, and runs no hook. */
export function setWindowBuffer(window: Window, buffer: LispBuffer, keepMargins = false): void {
  if (!keepMargins || window.buffer !== buffer) {
    releaseBuffer(window);
    window.attach(buffer, buffer.clip(lastStarts.get(buffer) ?? 1), buffer.point);
    window.hscroll = window.minHscroll = 0;
    window.forceStart = window.suspendAutoHscroll = false;
  }
  if (!keepMargins) setMargins(window, marginWidth(leftMarginWidth, buffer), marginWidth(rightMarginWidth, buffer));
  const count = valueIn(displayCount, buffer);
  if (isFixnum(count)) setLocal(displayCount, count + 1, buffer);
  if (isFbound(currentTime)) setLocal(displayTime, call(currentTime), buffer);
}

export function runScrollFunctions(window: Window): void {
  const buffer = window.buffer!;
  if (!peekValue(windowScrollFunctions, buffer)) return;
  withBuffer(buffer, () => runHook(windowScrollFunctions, window, window.start));
}

/** The buffer that a minibuffer window shows while no minibuffer is being read. */
export const idleMinibuffer = (): LispBuffer => getBufferCreate(' *Minibuf-0*');

/** A buffer that WINDOW can show in place of DOOMED, found without running Lisp. */
export function substituteBuffer(window: Window, doomed: LispBuffer): LispBuffer {
  if (window.isMinibuffer && doomed !== idleMinibuffer()) return idleMinibuffer();
  const other = bufferList().find((buffer) => buffer !== doomed && !buffer.name.startsWith(' '));
  return other ?? getBufferCreate(doomed.name === '*scratch*' ? '*Messages*' : '*scratch*');
}

// `replace-buffer-in-windows' has had its turn by now, but no window may be left with a dead buffer.
bufferEvents.killing.push((buffer) => {
  for (const window of windowsShowing(buffer)) {
    window.dedicated = null;
    setWindowBuffer(window, substituteBuffer(window, buffer));
  }
});

bufferEvents.textSwapped.push((...buffers) => {
  for (const buffer of buffers)
    for (const window of windowsShowing(buffer)) window.attach(buffer, buffer.pointMin, buffer.point);
});
