// The selected window and frame.
import { type LispBuffer, moveInBufferList, setBuffer } from '../buffer';
import { recordUnwind } from '../lisp';
import { type Frame, terminal } from './frame';
import { nextLayoutTick, type Window } from './window';

export let selectedWindow: Window;
export let selectedFrame: Frame;
let useCount = 0;

export function bumpUseTime(window: Window): number {
  return (window.useTime = ++useCount);
}

/** Makes the selected window's marker hold its point, which otherwise only its buffer knows. */
export function storeSelectedPoint(): void {
  const buffer = selectedWindow?.buffer;
  if (buffer?.isLive) selectedWindow.pointMarker.set(buffer, buffer.point);
}

/** Makes live WINDOW the selected one without storing the old one's point or changing the current buffer. */
export function adoptSelection(window: Window): void {
  const { frame } = window;
  selectedWindow = frame.selectedWindow = window;
  selectedFrame = frame;
  window.point = window.pointMarker.position;
}

/** Shows the root frame of FRAME on the terminal. */
export function showOnTerminal(frame: Frame): void {
  if (terminal.topFrame === frame.root) return;
  terminal.topFrame = frame.root;
  frame.root.isVisible = true;
  frame.root.touch();
}

function recordOnFrame(frame: Frame, buffer: LispBuffer): void {
  const isOther = (each: LispBuffer): boolean => each !== buffer && each.isLive;
  frame.recentBuffers = [buffer, ...frame.recentBuffers.filter(isOther)];
  frame.buriedBuffers = frame.buriedBuffers.filter(isOther);
}

/** Selects live WINDOW and its frame, and makes its buffer current. NORECORD leaves the orders of use alone. */
export function selectWindow(window: Window, norecord = false): void {
  const buffer = window.buffer!;
  setBuffer(buffer);
  if (window !== selectedWindow) {
    storeSelectedPoint();
    adoptSelection(window);
    showOnTerminal(window.frame);
    if (!norecord) nextLayoutTick();
  }
  if (norecord) return;
  bumpUseTime(window);
  recordOnFrame(window.frame, buffer);
  moveInBufferList(buffer, 'first');
}

export function selectFrame(frame: Frame, norecord = false): void {
  if (frame !== selectedFrame) selectWindow(frame.selectedWindow, norecord);
}

/** Selects WINDOW, unrecorded, until the binding stack unwinds. The caller restores the current buffer. */
export function bindSelectedWindow(window: Window): void {
  const [previous, previousOnFrame, shown] = [selectedWindow, window.frame.selectedWindow, terminal.topFrame];
  recordUnwind(() => {
    if (previousOnFrame.isLive) window.frame.selectedWindow = previousOnFrame;
    if (previous.isLive) selectWindow(previous, true);
    if (shown.isLive) showOnTerminal(shown);
  });
  selectWindow(window, true);
}

/** The window of the innermost minibuffer being read, and the window that was selected before it. */
export const minibufferState: { activeWindow: Window | null; callerWindow: Window | null } = {
  activeWindow: null,
  callerWindow: null,
};

/** Makes live WINDOW the selected one of its frame, and selects it outright if that frame is selected. */
export function selectInFrame(window: Window, norecord = false): void {
  if (window.frame === selectedFrame) selectWindow(window, norecord);
  else window.frame.selectedWindow = window;
}
