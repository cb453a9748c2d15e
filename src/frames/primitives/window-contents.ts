// What a window shows, and its other settings.
import { bufferIfAny, currentBuffer } from '../../buffer';
import {
  any,
  call,
  cons,
  defaulted,
  defun,
  defvar,
  error,
  fixnum,
  flag,
  isCharTable,
  isFbound,
  list,
  natnum,
  optional,
  position,
  real,
  rest,
  sym,
  t,
  toArray,
  toList,
  car,
  cdr,
  wrongType,
} from '../../lisp';
import { anyWindowOrSelected, liveWindowOrSelected, optionalValidWindow, optionalWindow } from '../converters';
import { runScrollFunctions, setMargins, setWindowBuffer } from '../window-buffer';

defvar('window-point-insertion-type', null, "Non-nil means a window's point advances over text inserted at it.");

const window = liveWindowOrSelected;
const recordWindowBuffer = sym('record-window-buffer');

defun(
  'window-buffer',
  [defaulted(anyWindowOrSelected)],
  'The buffer that WINDOW shows; nil if it is not live.',
  (window) => window.buffer,
);

defun(
  'set-window-buffer',
  [window, any, flag],
  `Make WINDOW show BUFFER-OR-NAME. It is an error if WINDOW is strongly dedicated to another.
Unless KEEP-MARGINS is non-nil, the window takes the margins that the buffer asks for.`,
  (window, bufferOrName, keepMargins) => {
    const buffer = bufferIfAny(bufferOrName) ?? wrongType('bufferp', null);
    if (!buffer.isLive) error('Attempt to display deleted buffer');
    if (buffer !== window.buffer) {
      if (window.dedicated === t) error(`Window is dedicated to ‘${window.buffer!.name}’`);
      window.dedicated = null;
      if (isFbound(recordWindowBuffer)) call(recordWindowBuffer, window);
    }
    setWindowBuffer(window, buffer, keepMargins);
    runScrollFunctions(window);
  },
);

defun('window-point', [optionalWindow], 'The position of point in WINDOW.', (window) => window.point);
defun(
  'window-old-point',
  [optionalWindow],
  "WINDOW's point at the last redisplay.",
  (window) => window.oldPointMarker.position,
);
defun(
  'window-start',
  [optionalWindow],
  'The position at which WINDOW starts to show its buffer.',
  (window) => window.start,
);

defun('set-window-point', [window, any], 'Move point in WINDOW to POS, and return POS.', (window, pos) => {
  window.point = position(pos);
  if (window.buffer !== currentBuffer()) window.touch();
  return pos;
});

defun(
  'set-window-start',
  [window, any, flag],
  `Make WINDOW show its buffer from POS on, and return POS.
If point is then out of view, redisplay moves it; with NOFORCE, it chooses another start instead.`,
  (window, pos, noforce) => {
    window.start = window.buffer!.clip(position(pos));
    window.forceStart ||= !noforce;
    window.touch();
    return pos;
  },
);

defun(
  'window-hscroll',
  [optionalWindow],
  'How many columns WINDOW is scrolled to the left.',
  (window) => window.hscroll,
);

defun(
  'set-window-hscroll',
  [window, fixnum],
  'Scroll WINDOW so that NCOL columns are hidden on the left.',
  (window, ncol) => {
    window.hscroll = Math.max(ncol, 0);
    window.suspendAutoHscroll = true;
    window.touch();
    return window.hscroll;
  },
);

defun(
  'window-vscroll',
  [optionalWindow, flag],
  'The part of a line that WINDOW is scrolled by: on a terminal, 0.',
  (_window, _pixelsP) => 0,
);
defun(
  'set-window-vscroll',
  [window, real, flag, flag],
  'Return 0: a terminal cannot scroll WINDOW by VSCROLL, a part of a line.',
  (_window, _vscroll, _pixelsP, _preserveVscrollP) => 0,
);

defun(
  'window-margins',
  [optionalWindow],
  "The widths (LEFT . RIGHT) of WINDOW's margins; nil stands for none.",
  (window) => cons(window.leftMargin || null, window.rightMargin || null),
);

defun(
  'set-window-margins',
  [window, (value) => (value === null ? 0 : natnum(value)), optional(natnum)],
  'Give WINDOW margins of LEFT-WIDTH and RIGHT-WIDTH columns, if they fit.\nReturn t if that changed them.',
  (window, leftWidth, rightWidth) => setMargins(window, leftWidth, rightWidth ?? 0),
);

defun('window-fringes', [optionalWindow], "WINDOW's fringe settings. A terminal has no fringes.", (_window) =>
  list(0, 0, null, null),
);
defun(
  'set-window-fringes',
  [window, any, rest(any)],
  'Return nil: on a terminal, WINDOW cannot have fringes.',
  (_window, _leftWidth, _settings) => null,
);
defun(
  'window-scroll-bars',
  [optionalWindow],
  "WINDOW's scroll bar settings. A terminal has no scroll bars.",
  (_window) => list(null, 0, t, null, 0, t, null),
);
defun(
  'set-window-scroll-bars',
  [window, rest(any)],
  'Return nil: on a terminal, WINDOW cannot have scroll bars.',
  (_window, _settings) => null,
);

defun('window-display-table', [optionalWindow], "WINDOW's own display table, or nil.", (window) => window.displayTable);
defun(
  'set-window-display-table',
  [window, any],
  "Make TABLE the display table of WINDOW; it overrides the buffer's.",
  (window, table) => {
    window.displayTable = isCharTable(table) ? table : null;
    window.touch();
    return table;
  },
);

defun(
  'window-cursor-type',
  [optionalWindow],
  "WINDOW's own cursor type; t if the buffer decides.",
  (window) => window.cursorType,
);
defun(
  'set-window-cursor-type',
  [window, any],
  "Give WINDOW the cursor TYPE, a value for `cursor-type'.",
  (window, type) => {
    window.touch();
    return (window.cursorType = type);
  },
);

defun(
  'window-dedicated-p',
  [optionalWindow],
  "WINDOW's dedication to its buffer: see `set-window-dedicated-p'.",
  (window) => window.dedicated,
);
defun(
  'set-window-dedicated-p',
  [window, any],
  `Dedicate WINDOW to its buffer if FLAG is non-nil, and return FLAG.
\`display-buffer' passes over a dedicated window, and it is deleted with its buffer.
If FLAG is t, even \`set-window-buffer' refuses to change it.`,
  (window, flag) => {
    window.touch();
    return (window.dedicated = flag);
  },
);

defun(
  'window-prev-buffers',
  [optionalWindow],
  'What WINDOW showed before, as elements (BUFFER START POINT).',
  (window) => window.previousBuffers,
);
defun(
  'set-window-prev-buffers',
  [window, any],
  "Make PREV-BUFFERS the value of `window-prev-buffers' for WINDOW.",
  (window, prevBuffers) => (window.previousBuffers = prevBuffers),
);
defun(
  'window-next-buffers',
  [optionalWindow],
  "The buffers that `previous-buffer' has stepped back from in WINDOW.",
  (window) => window.nextBuffers,
);
defun(
  'set-window-next-buffers',
  [window, any],
  "Make NEXT-BUFFERS the value of `window-next-buffers' for WINDOW.",
  (window, nextBuffers) => (window.nextBuffers = nextBuffers),
);

defun('window-parameters', [optionalValidWindow], "A fresh alist of WINDOW's parameters.", (window) =>
  toList(toArray(window.parameters).map((entry) => cons(car(entry), cdr(entry)))),
);
defun('window-parameter', [anyWindowOrSelected, any], "The value of WINDOW's PARAMETER.", (window, parameter) =>
  window.parameter(parameter),
);
defun(
  'set-window-parameter',
  [anyWindowOrSelected, any, any],
  "Set WINDOW's PARAMETER to VALUE, and return VALUE.",
  (window, parameter, value) => {
    window.setParameter(parameter, value);
    return value;
  },
);
