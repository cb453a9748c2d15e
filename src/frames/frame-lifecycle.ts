// Making and deleting frames.
import { currentBuffer, type LispBuffer } from '../buffer';
import { Frame, frames, terminal } from './frame';
import { layOutFrame } from './layout/frame-layout';
import { discard } from './layout/tree';
import { adoptSelection, bumpUseTime, selectedFrame, selectFrame } from './selection';
import { idleMinibuffer } from './window-buffer';
import { Window } from './window';

function windowOn(frame: Frame, buffer: LispBuffer, isMinibuffer: boolean): Window {
  const window = new Window(frame, isMinibuffer);
  window.attach(buffer, buffer.pointMin, buffer.point);
  return window;
}

/** A frame showing BUFFER. MINIBUFFER is another frame's window to use, or says that it has its `own`, or `only` that. */
export function createFrame(buffer: LispBuffer, minibuffer: Window | 'own' | 'only'): Frame {
  const frame = new Frame();
  const isOnly = minibuffer === 'only';
  frame.rootWindow = frame.selectedWindow = windowOn(frame, isOnly ? idleMinibuffer() : buffer, isOnly);
  frame.minibufferWindow =
    minibuffer === 'own' ? windowOn(frame, idleMinibuffer(), true) : isOnly ? frame.rootWindow : minibuffer;
  frame.recentBuffers = isOnly ? [] : [buffer];
  frames.unshift(frame);
  layOutFrame(frame);
  return frame;
}

/** Makes FRAME a child of PARENT, above its other children; or a root frame. */
export function setParentFrame(frame: Frame, parent: Frame | null): void {
  frame.touch();
  if (frame.parent) frame.parent.children = frame.parent.children.filter((child) => child !== frame);
  frame.parent = parent;
  parent?.children.push(frame);
  frame.touch();
}

/** Makes FRAME and its windows dead. It must be neither selected nor a parent. */
export function destroyFrame(frame: Frame): void {
  const minibuffer = frame.ownMinibuffer;
  discard(frame.rootWindow);
  if (minibuffer) discard(minibuffer);
  setParentFrame(frame, null);
  frames.splice(frames.indexOf(frame), 1);
  frame.isLive = frame.isVisible = false;
  for (const other of frames) if (other.focus === frame) other.focus = null;
}

export function createInitialFrame(): void {
  const frame = (terminal.topFrame = createFrame(currentBuffer(), 'own'));
  // As in GNU Emacs, a batch session's menu bar takes its row only when the frame is next laid out.
  frame.menuBar.thickness = 1;
  adoptSelection(frame.rootWindow);
  bumpUseTime(frame.rootWindow);
}

/** Shows or hides FRAME. Root frames always count as visible. */
export function setVisibility(frame: Frame, isVisible: boolean): void {
  if (!frame.parent || frame.isVisible === isVisible) return;
  frame.isVisible = isVisible;
  frame.touch();
  if (!isVisible && frame === selectedFrame) selectFrame(frame.parent, true);
}
