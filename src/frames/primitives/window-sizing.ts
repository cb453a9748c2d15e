// Resizing windows, and asking how far they can be resized.
import { any, boolean, defaulted, defun, defvar, fixnum, flag, float, sym, type Value } from '../../lisp';
import { frameOfFrameOrWindow, optionalValidWindow, validWindowOrSelected } from '../converters';
import {
  growLimit,
  isFixed,
  minimumSize,
  resizableBy,
  shrinkLimit,
  sizableBy,
  toIgnore,
  type Trail,
} from '../layout/limits';
import { balance, dragTrailingEdge, resizeWindow } from '../layout/resize';
import { type Axis, axisOf, Window } from '../window';

defvar('window-min-height', 4, 'The least height that resizing and splitting leave a window, mode line included.');
defvar('window-min-width', 10, 'The least width that resizing and splitting leave a window, margins included.');
defvar('window-size-fixed', null, "Whether this buffer's windows keep their `height', their `width', or both (t).", {
  local: 'on-set',
});
defvar('window-resize-pixelwise', null, 'Has no effect on a terminal, where a pixel is a cell.');
defvar(
  'window-combination-resize',
  null,
  `If t, all of a window's siblings share the effect of splitting, resizing or deleting it.
If nil, a single neighbour takes it where possible.`,
);

const window = validWindowOrSelected;
const horizontal = defaulted((value): Axis => axisOf(boolean(value)));
const ignore = defaulted(toIgnore);
const trail = defaulted((value: Value): Trail =>
  value === sym('before') ? 'before' : value === sym('after') ? 'after' : null,
);

const IGNORE_DOC = `
IGNORE lifts fixed and minimum sizes: for one window if it is a window, only preserved sizes if it is
\`preserved', and else for all. With \`safe', windows may shrink to one row or two columns.`;

defun(
  'window-normal-size',
  [optionalValidWindow, horizontal],
  "WINDOW's wanted share of its parent's height, or width if HORIZONTAL.",
  (window, horizontal) => float(window.normalSizes[horizontal]),
);

defun(
  'window-size-fixed-p',
  [optionalValidWindow, horizontal, ignore],
  `Whether WINDOW's height, or width if HORIZONTAL, is fixed.${IGNORE_DOC}`,
  (window, horizontal, ignore) => isFixed(window, horizontal, ignore),
);

defun(
  'window-min-size',
  [optionalValidWindow, horizontal, ignore, flag],
  `The least height of WINDOW, or width if HORIZONTAL.${IGNORE_DOC}`,
  (window, horizontal, ignore, _pixelwise) => minimumSize(window, horizontal, ignore),
);

defun(
  'window-sizable',
  [window, fixnum, horizontal, ignore, flag],
  `As much of DELTA rows, or columns if HORIZONTAL, as WINDOW's own limits allow it to grow by.${IGNORE_DOC}`,
  (window, delta, horizontal, ignore, _pixelwise) => sizableBy(window, delta, horizontal, ignore),
);

defun(
  'window-resizable',
  [window, fixnum, horizontal, ignore, flag],
  `As much of DELTA rows, or columns if HORIZONTAL, as \`window-resize' can grow WINDOW by.${IGNORE_DOC}`,
  (window, delta, horizontal, ignore, _pixelwise) => resizableBy(window, delta, horizontal, { ignore }),
);

for (const [name, verb, limit] of [
  ['window-min-delta', 'shrink', shrinkLimit],
  ['window-max-delta', 'grow', growLimit],
] as const) {
  defun(
    name,
    [optionalValidWindow, horizontal, ignore, trail, flag, flag, flag],
    `How many rows, or columns if HORIZONTAL, WINDOW can ${verb} by.${IGNORE_DOC}
TRAIL, \`before' or \`after', lets only the windows on that side change. NOUP lets only siblings
change. NODOWN disregards WINDOW's own limits.`,
    (window, horizontal, ignore, trail, noup, nodown, _pixelwise) =>
      limit(window, horizontal, { ignore, trail, siblingsOnly: noup, othersOnly: nodown }),
  );
}

defun(
  'window-resize',
  [window, fixnum, horizontal, ignore, flag],
  `Make WINDOW DELTA rows taller, or columns wider if HORIZONTAL. It is an error if it cannot be.${IGNORE_DOC}`,
  (window, delta, horizontal, ignore, _pixelwise) => {
    resizeWindow(window, delta, horizontal, ignore);
    return true;
  },
);

defun(
  'adjust-window-trailing-edge',
  [window, fixnum, horizontal, flag],
  "Move WINDOW's bottom edge down by DELTA rows, or as far as it goes.\nIf HORIZONTAL, move its right edge to the right.",
  (window, delta, horizontal, _pixelwise) => dragTrailingEdge(window, delta, horizontal),
);

defun('window--balance', [any], 'Even out the windows inside WINDOW-OR-FRAME.', (windowOrFrame) =>
  balance(windowOrFrame instanceof Window ? window(windowOrFrame) : frameOfFrameOrWindow(windowOrFrame).rootWindow),
);
