// Making, selecting, stacking, measuring and deleting frames.
import { currentBuffer } from '../../buffer';
import {
  alistEntry,
  any,
  anyList,
  cdr,
  cons,
  defcommand,
  defun,
  defvar,
  error,
  flag,
  float,
  optional,
  runHook,
  sym,
  t,
  toList,
  type Value,
  valueOf,
} from '../../lisp';
import { liveFrame, liveFrameOrSelected, optionalFrame } from '../converters';
import { Frame, frames, framesOnScreen } from '../frame';
import { createFrame, destroyFrame, setParentFrame, setVisibility } from '../frame-lifecycle';
import { selectedFrame, selectFrame } from '../selection';
import { Window } from '../window';
import { isAncestor, modifyParameters, textLines } from './frame-parameters';

const deleteFrameFunctions = defvar(
  'delete-frame-functions',
  null,
  'Functions called with a frame that is about to be deleted.',
);
const afterDeleteFrameFunctions = defvar(
  'after-delete-frame-functions',
  null,
  'Functions called with a frame that has just been deleted.',
);
const defaultMinibufferFrame = defvar(
  'default-minibuffer-frame',
  null,
  'The frame whose minibuffer window is used by new frames that have none.',
);

defun(
  'framep',
  [any],
  'Return t, which stands for a text terminal, if OBJECT is a frame.',
  (object) => object instanceof Frame,
);
defun(
  'frame-live-p',
  [any],
  'Return t if OBJECT is a frame that has not been deleted.',
  (object) => object instanceof Frame && object.isLive,
);
defun('selected-frame', [], 'The frame of the selected window.', () => selectedFrame);
defun('frame-list', [], 'A fresh list of the live frames.', () => toList(frames));
defun('visible-frame-list', [], 'A fresh list of the visible frames.', () =>
  toList(frames.filter((frame) => frame.isVisible)),
);
defun(
  'frame-visible-p',
  [liveFrame],
  'Whether FRAME is visible. A root frame is, even while another covers it.',
  (frame) => frame.isVisible,
);
defun(
  'frame-parent',
  [optionalFrame],
  'The frame that FRAME floats above, if it is a child frame.',
  (frame) => frame.parent,
);
defun(
  'frame-root-frame',
  [optionalFrame],
  'The ancestor of FRAME that has no parent; that may be FRAME.',
  (frame) => frame.root,
);
defun(
  'frame-ancestor-p',
  [liveFrameOrSelected, liveFrameOrSelected],
  'Whether DESCENDANT is a child frame of ANCESTOR, at any depth.',
  (ancestor, descendant) => isAncestor(ancestor, descendant),
);
defun(
  'frame-list-z-order',
  [optional(any)],
  'The frames on the screen, topmost first. If DISPLAY is a frame, its visible children.',
  (display) =>
    toList(
      (display instanceof Frame ? display.children.filter((child) => child.isVisible) : framesOnScreen()).toReversed(),
    ),
);

defun('last-nonminibuffer-frame', [], 'The selected frame, or another if that has only a minibuffer.', () =>
  [selectedFrame, ...frames].find((frame) => !frame.rootWindow.isMinibuffer),
);

defcommand(
  'select-frame',
  'e',
  [liveFrame, flag],
  "Select FRAME and its selected window, and return it. NORECORD is as in `select-window'.",
  (frame, norecord) => {
    selectFrame(frame, norecord);
    return frame;
  },
);

function neighbour(frame: Frame, miniframe: Value, order: Frame[]): Frame {
  const counts = (other: Frame): boolean => {
    if (other.parameter(sym('no-other-frame')) !== null) return false;
    if (miniframe === null) return !other.rootWindow.isMinibuffer;
    if (miniframe instanceof Window) return other.minibufferWindow === miniframe;
    return miniframe === sym('visible') || miniframe === 0 ? other.isVisible : true;
  };
  const index = order.indexOf(frame);
  return [...order.slice(index + 1), ...order.slice(0, index)].find(counts) ?? frame;
}

const MINIFRAME_DOC = `
MINIFRAME nil skips minibuffer-only frames; a window means the frames that use it as their
minibuffer; \`visible' or 0 means the visible frames; anything else means all.`;

defun(
  'next-frame',
  [optionalFrame, optional(any)],
  `The frame after FRAME in cyclic order.${MINIFRAME_DOC}`,
  (frame, miniframe) => neighbour(frame, miniframe, frames),
);
defun(
  'previous-frame',
  [optionalFrame, optional(any)],
  `The frame before FRAME in cyclic order.${MINIFRAME_DOC}`,
  (frame, miniframe) => neighbour(frame, miniframe, frames.toReversed()),
);

/** What the `minibuffer` entry of PARAMETERS asks for, in a frame with PARENT. */
function minibufferWanted(parameters: Value, parent: Frame | null): Window | 'own' | 'only' {
  const entry = alistEntry(parameters, sym('minibuffer'));
  const value = entry ? entry.cdr : t;
  if (value instanceof Window) return value.isLive && value.isMinibuffer ? value : error('Invalid minibuffer window');
  if (value === sym('only')) return 'only';
  // A root frame covers every other, so it could not show their minibuffer windows.
  if (parent === null || (value !== null && value !== sym('none'))) return 'own';
  const lender = valueOf(defaultMinibufferFrame);
  return (lender instanceof Frame && lender.isLive && lender.root === parent.root ? lender : parent).minibufferWindow;
}

defun(
  'make-terminal-frame',
  [anyList],
  "Make a frame with the alist of parameters PARMS, and return it. See `make-frame'.",
  (parms) => {
    const parent = optional(liveFrame).convert(cdr(alistEntry(parms, sym('parent-frame'))));
    const buffer = currentBuffer().name.startsWith(' ')
      ? selectedFrame.rootWindow.leaves()[0].buffer!
      : currentBuffer();
    const frame = createFrame(buffer, minibufferWanted(parms, parent));
    for (const name of [sym('background-mode'), sym('display-type')])
      frame.setParameter(name, selectedFrame.parameter(name));
    modifyParameters(frame, parms);
    return frame;
  },
);

function deleteFrame(frame: Frame): void {
  runHook(deleteFrameFunctions, frame);
  const dependants = frames.filter(
    (other) => other.parent === frame || other.parameter(sym('delete-before')) === frame,
  );
  for (const dependant of dependants) if (dependant.isLive && dependant !== frame) deleteFrame(dependant);
  if (!frame.isLive) return;
  if (frame === selectedFrame) {
    const otherRoot = frames.find((other) => other !== frame && !other.parent);
    selectFrame(frame.parent ?? otherRoot ?? error('Attempt to delete the only frame'));
  }
  destroyFrame(frame);
  runHook(afterDeleteFrameFunctions, frame);
}

defcommand(
  'delete-frame',
  '',
  [optional(any), flag],
  'Delete FRAME, with its windows and child frames. The last root frame cannot be deleted.',
  (frame, force) => {
    if (frame instanceof Frame && !frame.isLive) return;
    const doomed = liveFrameOrSelected(frame);
    const survivors = frames.filter((other) => other !== doomed && !isAncestor(doomed, other));
    if (survivors.length === 0)
      error(force ? 'Attempt to delete the only frame' : 'Attempt to delete the sole visible or iconified frame');
    if (survivors.some((other) => other.minibufferWindow.frame === doomed))
      error('Attempt to delete a surrogate minibuffer frame');
    deleteFrame(doomed);
  },
);

defcommand('make-frame-visible', '', [optionalFrame], 'Make FRAME visible, and return it.', (frame) => {
  setVisibility(frame, true);
  return frame;
});

defcommand(
  'make-frame-invisible',
  '',
  [optionalFrame, flag],
  'Hide FRAME, if it is a child frame.\nUnless FORCE is non-nil, it is an error to ask this of the only visible frame.',
  (frame, force) => {
    if (!force && !frames.some((other) => other !== frame && other.isVisible))
      error('Attempt to make invisible the sole visible or iconified frame');
    setVisibility(frame, false);
  },
);

defcommand(
  'iconify-frame',
  '',
  [optionalFrame],
  'Hide FRAME, if it is a child frame. A terminal has no icons.',
  (frame) => setVisibility(frame, false),
);

defcommand(
  'raise-frame',
  '',
  [optionalFrame],
  'Put FRAME above its siblings and make it visible. A root frame gets selected.',
  (frame) => {
    setVisibility(frame, true);
    if (frame.parent) setParentFrame(frame, frame.parent);
    else if (selectedFrame.root !== frame) selectFrame(frame);
  },
);

defcommand('lower-frame', '', [optionalFrame], 'Put the child frame FRAME below its siblings.', (frame) => {
  if (frame.parent) frame.parent.children = [frame, ...frame.parent.children.filter((child) => child !== frame)];
  frame.touch();
});

defun(
  'frame-restack',
  [liveFrame, liveFrame, flag],
  'Put the child frame FRAME1 just below its sibling FRAME2, or just above it if ABOVE.',
  (frame1, frame2, above) => {
    const { parent } = frame1;
    if (!parent || parent !== frame2.parent || frame1 === frame2) error('Cannot restack frames');
    parent.children = parent.children.filter((child) => child !== frame1);
    parent.children.splice(parent.children.indexOf(frame2) + (above ? 1 : 0), 0, frame1);
    parent.touch();
    return true;
  },
);

defun(
  'frame-focus',
  [optionalFrame],
  "The frame that FRAME's keystrokes are redirected to, or nil.",
  (frame) => frame.focus,
);
defun(
  'redirect-frame-focus',
  [liveFrameOrSelected, optional(liveFrame)],
  "Record that FRAME's keystrokes are meant for FOCUS-FRAME.",
  (frame, focusFrame) => {
    frame.focus = focusFrame;
  },
);

defun('frame-position', [optionalFrame], "FRAME's place (X . Y) in its parent; (0 . 0) for a root frame.", (frame) =>
  cons(frame.left, frame.top),
);
defun('frame-scale-factor', [optionalFrame], 'Return 1.0: a terminal does not scale FRAME.', (_frame) => float(1));

const MEASURES: [names: string, doc: string, measure: (frame: Frame) => number][] = [
  [
    'width text-cols total-cols text-width native-width pixel-width inner-width outer-width',
    'The number of columns in FRAME.',
    (frame) => frame.width,
  ],
  [
    'height text-lines text-height inner-height',
    'The number of rows in FRAME, less its menu bar and tab bar.',
    textLines,
  ],
  ['total-lines native-height pixel-height outer-height', 'The number of rows in FRAME.', (frame) => frame.height],
  ['char-width char-height', 'Return 1: on a terminal, a character of FRAME is one pixel.', (_frame) => 1],
  [
    'fringe-width scroll-bar-width scroll-bar-height right-divider-width bottom-divider-width border-width internal-border-width child-frame-border-width',
    'Return 0: on a terminal, this takes no room inside FRAME.',
    (_frame) => 0,
  ],
];

for (const [names, doc, measure] of MEASURES)
  for (const name of names.split(' ')) defun(`frame-${name}`, [optionalFrame], doc, measure);
