// Walking, splitting and pruning the window tree.
import { any, boolean, defaulted, defun, defvar, error, fixnum, flag, sym, type Value } from '../../lisp';
import { frameOfFrameOrWindow, optionalValidWindow, validWindowOrSelected } from '../converters';
import { enforceMinimums } from '../layout/resize';
import { countAlong, deleteWindow, fillAncestor, splitWindow } from '../layout/tree';
import { selectInFrame } from '../selection';
import { runScrollFunctions, setMargins } from '../window-buffer';
import { Axis, axisOf, Window } from '../window';

defvar(
  'window-combination-limit',
  sym('window-size'),
  `When splitting gives the two windows a parent of their own, so that one gets the other's room back.
nil means only if the direction requires it, and t always. \`window-size' means also when
\`display-buffer' is given a size; \`temp-buffer-resize', \`temp-buffer' and \`display-buffer'
mean also for those ways of showing a buffer.`,
);

const frameOrWindow = defaulted(frameOfFrameOrWindow);

defun('windowp', [any], 'Whether OBJECT is a window.', (object) => object instanceof Window);
defun(
  'window-valid-p',
  [any],
  'Whether OBJECT is a live or an internal window.',
  (object) => object instanceof Window && object.isValid,
);
defun(
  'window-live-p',
  [any],
  'Whether OBJECT is a window that shows a buffer.',
  (object) => object instanceof Window && object.isLive,
);
defun('window-frame', [optionalValidWindow], 'The frame that WINDOW is on.', (window) => window.frame);
defun(
  'frame-root-window',
  [frameOrWindow],
  "The window at the top of FRAME-OR-WINDOW's tree.",
  (frameOrWindow) => frameOrWindow.rootWindow,
);
defun(
  'frame-first-window',
  [frameOrWindow],
  'The live window at the top left of FRAME-OR-WINDOW.',
  (frameOrWindow) => frameOrWindow.rootWindow.leaves()[0],
);
defun(
  'window-parent',
  [optionalValidWindow],
  'The internal window that holds WINDOW, or nil.',
  (window) => window.parent,
);

defun(
  'window-top-child',
  [optionalValidWindow],
  "WINDOW's first child, if its children are one above another.",
  (window) => (window.axis === Axis.Vertical ? window.children[0] : null),
);
defun(
  'window-left-child',
  [optionalValidWindow],
  "WINDOW's first child, if its children are side by side.",
  (window) => (window.axis === Axis.Horizontal ? window.children[0] : null),
);
defun(
  'window-next-sibling',
  [optionalValidWindow],
  "The sibling after WINDOW. After a frame's root comes its minibuffer window.",
  (window) => (window === window.frame.rootWindow ? window.frame.ownMinibuffer : window.nextSibling),
);
defun(
  'window-prev-sibling',
  [optionalValidWindow],
  "The sibling before WINDOW. Before a minibuffer window comes its frame's root.",
  (window) => (window === window.frame.ownMinibuffer ? window.frame.rootWindow : window.previousSibling),
);

defun(
  'window-combinations',
  [validWindowOrSelected, flag, flag],
  'The most live windows that lie one above another in WINDOW, or side by side if HORIZONTAL.',
  (window, horizontal, _ignoreFixed) => countAlong(window, axisOf(horizontal)),
);

function internalWindow(value: Value): Window {
  const window = validWindowOrSelected(value);
  return window.isLive ? error('Combination limit is meaningful for internal windows only') : window;
}

defun(
  'window-combination-limit',
  [internalWindow],
  "Non-nil if WINDOW's children are never merged with its siblings.",
  (window) => window.combinationLimit,
);
defun(
  'set-window-combination-limit',
  [internalWindow, any],
  "If LIMIT is non-nil, never merge WINDOW's children with its siblings.",
  (window, limit) => (window.combinationLimit = limit),
);

defun(
  'window--split',
  [validWindowOrSelected, (value) => (value === null ? null : fixnum(value)), any, boolean, boolean],
  `Split WINDOW as \`split-window' does with SIZE and SIDE, heeding no window parameter.
ISOLATES gives the two windows a parent of their own. SHARES takes the room from all siblings.`,
  (window, size, side, isolates, shares) => {
    const axis = axisOf(side !== null && side !== sym('above') && side !== sym('below'));
    const before = side === sym('above') || side === sym('left');
    const model = window.isLive ? window : window.frame.selectedWindow;
    const added = splitWindow(window, { axis, before, size, isolates, shares });
    added.attach(model.buffer, model.start, model.point);
    setMargins(added, model.leftMargin, model.rightMargin);
    if (size === null) enforceMinimums(window.frame, axis);
    runScrollFunctions(added);
    return added;
  },
);

defun(
  'delete-window-internal',
  [validWindowOrSelected],
  'Delete WINDOW and give its room to its siblings, heeding no window parameter.',
  (window) => {
    const { frame } = window;
    if (!window.parent) error('Attempt to delete minibuffer or sole ordinary window');
    if (window.contains(frame.selectedWindow))
      selectInFrame(
        frame.windows().find((each) => !window.contains(each))!,
        true,
      );
    deleteWindow(window);
  },
);

defun(
  'delete-other-windows-internal',
  [optionalValidWindow, defaulted(any)],
  'Make WINDOW fill its ancestor ROOT, by default its whole frame, heeding no window parameter.',
  (window, root) => {
    const { frame } = window;
    const ancestor = root === null ? frame.rootWindow : validWindowOrSelected(root);
    if (window.isMinibuffer && window !== ancestor) error('Can’t expand minibuffer to full frame');
    if (!ancestor.contains(window)) error('Specified root is not an ancestor of specified window');
    if (ancestor.contains(frame.selectedWindow) && !window.contains(frame.selectedWindow))
      selectInFrame(window.leaves()[0]);
    fillAncestor(window, ancestor);
  },
);
