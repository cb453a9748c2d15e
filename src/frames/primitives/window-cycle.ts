// Selecting windows, and going through them in cyclic order.
import { bufferIfAny, currentBuffer } from '../../buffer';
import { any, defaulted, defun, error, flag, optional, sym, t, toList, type Value } from '../../lisp';
import {
  frameOfFrameOrWindow,
  liveFrameOrSelected,
  liveWindow,
  optionalFrame,
  optionalValidWindow,
  optionalWindow,
} from '../converters';
import { allLiveWindows, Frame } from '../frame';
import { bumpUseTime, minibufferState, selectedFrame, selectedWindow, selectInFrame, selectWindow } from '../selection';
import type { Window } from '../window';

defun('selected-window', [], 'The window in which commands act and the cursor shows.', () => selectedWindow);

defun(
  'select-window',
  [liveWindow, flag],
  'Select WINDOW and its frame, make its buffer current, and return WINDOW.\nWith NORECORD, neither counts as recently used.',
  (window, norecord) => {
    selectWindow(window, norecord);
    return window;
  },
);

defun(
  'frame-selected-window',
  [defaulted(frameOfFrameOrWindow)],
  'The window that is selected within FRAME-OR-WINDOW.',
  (frameOrWindow) => frameOrWindow.selectedWindow,
);

defun(
  'set-frame-selected-window',
  [liveFrameOrSelected, liveWindow, flag],
  "Make WINDOW the selected window within FRAME, and return it. NORECORD is as in `select-window'.",
  (frame, window, norecord) => {
    if (window.frame !== frame) error('In ‘set-frame-selected-window’, WINDOW is not on FRAME');
    selectInFrame(window, norecord);
    return window;
  },
);

defun(
  'window-use-time',
  [optionalWindow],
  'A number that is higher the more recently WINDOW was selected.',
  (window) => window.useTime,
);

defun(
  'window-bump-use-time',
  [optionalWindow],
  'Make WINDOW the most recently used after the selected one.',
  (window) => {
    if (window === selectedWindow) return null;
    bumpUseTime(window);
    bumpUseTime(selectedWindow);
    return window.useTime;
  },
);

defun(
  'minibuffer-window',
  [optionalFrame],
  'The minibuffer window that FRAME uses.',
  (frame) => frame.minibufferWindow,
);
defun(
  'window-minibuffer-p',
  [optionalValidWindow],
  'Whether WINDOW is a minibuffer window.',
  (window) => window.isMinibuffer,
);
defun(
  'active-minibuffer-window',
  [],
  'The window of the minibuffer being read, or nil.',
  () => minibufferState.activeWindow,
);

defun(
  'minibuffer-selected-window',
  [],
  'In the minibuffer window, the window that was selected before it; else nil.',
  () => {
    const { activeWindow, callerWindow } = minibufferState;
    return activeWindow && selectedWindow.isMinibuffer && callerWindow?.isLive ? callerWindow : null;
  },
);

defun(
  'set-minibuffer-window',
  [liveWindow],
  'Make the selected frame use the minibuffer window WINDOW, if it has none of its own.',
  (window) => {
    if (!window.isMinibuffer) error('Window is not a minibuffer window');
    if (selectedFrame.minibufferWindow.frame !== selectedFrame) selectedFrame.minibufferWindow = window;
    return window;
  },
);

const visible = sym('visible');

/** A test for the windows that a cycle from ORIGIN visits, given Lisp's MINIBUF and ALL_FRAMES. */
function cycleFilter(origin: Window, minibuf: Value, allFrames: Value): (window: Window) => boolean {
  const takesMinibuffer = (window: Window): boolean =>
    minibuf === t || (minibuf === null && window === minibufferState.activeWindow);
  const shared = origin.frame.minibufferWindow;
  const takesFrame = (frame: Frame): boolean => {
    if (allFrames === t) return true;
    if (allFrames === visible || allFrames === 0) return frame.isVisible;
    if (allFrames instanceof Frame) return frame === allFrames;
    return (
      frame === origin.frame || (allFrames === null && takesMinibuffer(shared) && frame.minibufferWindow === shared)
    );
  };
  return (window) => takesFrame(window.frame) && (!window.isMinibuffer || takesMinibuffer(window));
}

/** The windows that a cycle visits, starting at ORIGIN if that is one of them. */
function cycleFrom(origin: Window, minibuf: Value, allFrames: Value): Window[] {
  const all = allLiveWindows();
  const index = all.indexOf(origin);
  return all
    .splice(index)
    .concat(all)
    .filter(cycleFilter(origin, minibuf, allFrames));
}

const SCOPE_DOC = `
Minibuffer windows count if MINIBUF is t, or if it is nil and they are active.
ALL-FRAMES is t for all frames, \`visible' or 0 for the visible ones, or one frame. With nil, frames
count that share a minibuffer window that counts; anything else means only WINDOW's frame.`;

defun(
  'next-window',
  [optionalWindow, optional(any), optional(any)],
  `The live window after WINDOW in cyclic order.${SCOPE_DOC}`,
  (window, minibuf, allFrames) => cycleFrom(window, minibuf, allFrames).find((each) => each !== window) ?? window,
);

defun(
  'previous-window',
  [optionalWindow, optional(any), optional(any)],
  `The live window before WINDOW in cyclic order.${SCOPE_DOC}`,
  (window, minibuf, allFrames) => cycleFrom(window, minibuf, allFrames).at(-1) ?? window,
);

defun(
  'window-list-1',
  [optionalWindow, optional(any), optional(any)],
  `The live windows in cyclic order, from WINDOW on.${SCOPE_DOC}`,
  (window, minibuf, allFrames) => toList(cycleFrom(window, minibuf, allFrames)),
);

defun(
  'window-list',
  [optionalFrame, optional(any), optional(liveWindow)],
  "FRAME's live windows in cyclic order, from WINDOW or else its selected one.\nThe minibuffer window counts if MINIBUF is t, or if it is nil and that window is active.",
  (frame, minibuf, window) => {
    if (window && window.frame !== frame) error('Window is on a different frame');
    return toList(cycleFrom(window ?? frame.selectedWindow, minibuf, frame));
  },
);

defun(
  'get-buffer-window',
  [optional(any), optional(any)],
  "A window that shows BUFFER-OR-NAME, or nil. The selected window and frame are preferred.\nALL-FRAMES is as in `next-window'; by default only the selected frame is searched.",
  (bufferOrName, allFrames) => {
    const buffer = bufferOrName === null ? currentBuffer() : bufferIfAny(bufferOrName);
    const windows = cycleFrom(selectedWindow, null, allFrames ?? selectedFrame).filter(
      (window) => window.buffer === buffer,
    );
    return windows.find((window) => window.frame === selectedFrame) ?? windows[0];
  },
);
