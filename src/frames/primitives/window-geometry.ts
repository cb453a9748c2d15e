// Where windows are and how large. On a terminal a pixel is a cell.
import { any, cons, consCell, defun, flag, list, optional, real, sym } from '../../lisp';
import { liveWindow, liveWindowOrSelected, optionalFrame, optionalValidWindow, optionalWindow } from '../converters';
import { locateInFrame, windowPartAt } from '../locate';

for (const [name, field, doc] of [
  ['window-left-column', 'left', "The column of WINDOW's left edge in its frame."],
  ['window-pixel-left', 'left', "The column of WINDOW's left edge in its frame."],
  ['window-top-line', 'top', "The row of WINDOW's top edge in its frame."],
  ['window-pixel-top', 'top', "The row of WINDOW's top edge in its frame."],
  ['window-pixel-width', 'width', 'The total width of WINDOW, in columns.'],
  ['window-pixel-height', 'height', 'The total height of WINDOW, in rows.'],
] as const) {
  defun(name, [optionalValidWindow], doc, (window) => window[field]);
}

for (const [name, field, doc] of [
  ['window-total-width', 'width', 'The width of WINDOW, with its margins and border.'],
  ['window-total-height', 'height', 'The height of WINDOW, with its mode, header and tab lines.'],
] as const) {
  defun(name, [optionalValidWindow, optional(any)], doc, (window, _round) => window[field]);
}

for (const stem of ['window-body', 'window-text']) {
  defun(
    `${stem}-width`,
    [optionalWindow, flag],
    "The number of columns in WINDOW's text area.",
    (window, _pixelwise) => window.bodyWidth,
  );
  defun(
    `${stem}-height`,
    [optionalWindow, flag],
    "The number of rows in WINDOW's text area.",
    (window, _pixelwise) => window.bodyHeight,
  );
}

defun(
  'window-mode-line-height',
  [optionalWindow],
  '1 if WINDOW has a mode line, else 0.',
  (window) => window.modeLineHeight,
);
defun(
  'window-header-line-height',
  [optionalWindow],
  '1 if WINDOW has a header line, else 0.',
  (window) => window.headerLineHeight,
);
defun(
  'window-tab-line-height',
  [optionalWindow],
  '1 if WINDOW has a tab line, else 0.',
  (window) => window.tabLineHeight,
);

for (const part of ['right-divider-width', 'bottom-divider-width', 'scroll-bar-width', 'scroll-bar-height']) {
  defun(
    `window-${part}`,
    [optionalWindow],
    'Return 0: on a terminal, WINDOW has no dividers or scroll bars.',
    (_window) => 0,
  );
}

defun(
  'window-edges',
  [optional(any), flag, flag, flag],
  `The edges (LEFT TOP RIGHT BOTTOM) of WINDOW in its frame; RIGHT and BOTTOM are just outside it.
With BODY, those of its text area. With ABSOLUTE, they count from the corner of the screen.`,
  (window, body, absolute, _pixelwise) => {
    const target = body ? liveWindowOrSelected(window) : optionalValidWindow.convert(window);
    const { left, top, width, height } = body ? target.body : target;
    const [x, y] = absolute ? [left + target.frame.screenLeft, top + target.frame.screenTop] : [left, top];
    return list(x, y, x + width, y + height);
  },
);

defun(
  'window-at',
  [real, real, optionalFrame],
  'The window at column X and row Y of FRAME, or nil.',
  (x, y, frame) => locateInFrame(frame, Math.floor(x), Math.floor(y)).window,
);

defun(
  'coordinates-in-window-p',
  [consCell, liveWindow],
  `Where the frame position COORDINATES, (X . Y), lies in WINDOW; nil if outside it.
In the text area the value is relative to that area. Elsewhere it is a symbol such as \`mode-line'.`,
  (coordinates, window) => {
    const [x, y] = [coordinates.car, coordinates.cdr].map((each) => Math.floor(real(each)));
    const part = windowPartAt(window, x, y);
    return part === 'text' ? cons(x - window.body.left, y - window.top) : part && sym(part);
  },
);
