// The variables that control how text is laid out and drawn.
import { CharTable, defvar, float, type LispSymbol, list, str, sym, t, type Value } from '../lisp';

const local = (name: string, value: Value, doc: string): LispSymbol => defvar(name, value, doc, { local: 'on-set' });

// Lines

export const truncateLines = local(
  'truncate-lines',
  null,
  'Non-nil to cut long lines off at the edge of the window rather than continue them.',
);
export const truncatePartialWidthWindows = defvar(
  'truncate-partial-width-windows',
  50,
  'Non-nil to truncate lines in windows narrower than their frame.\nAn integer does so only in windows with fewer columns than that.',
);
export const wordWrap = local(
  'word-wrap',
  null,
  'Non-nil to continue long lines after a blank rather than at the very edge.',
);
export const wordWrapByCategory = local(
  'word-wrap-by-category',
  null,
  "Non-nil if `word-wrap' may also break lines between wide characters.",
);
export const linePrefix = local(
  'line-prefix',
  null,
  "A string or a `space' spec shown before each line.  The text property overrides it.",
);
export const wrapPrefix = local(
  'wrap-prefix',
  null,
  "A string or a `space' spec shown before each continuation row.  The text property overrides it.",
);
export const selectiveDisplayEllipses = local(
  'selective-display-ellipses',
  t,
  "Non-nil to show three dots where `selective-display' hides lines.",
);
export const longLineThreshold = defvar(
  'long-line-threshold',
  50000,
  'In lines longer than this, fontification sees only the text near what is shown.',
);
export const fontificationFunctions = local(
  'fontification-functions',
  null,
  "Functions called with a position whose `fontified' property is nil, before it is shown.\nThey should give faces, and that property, to some text from there on.",
);
local('left-margin-width', 0, 'The columns of left margin that a window gets when it starts to show this buffer.');
local('right-margin-width', 0, 'The columns of right margin that a window gets when it starts to show this buffer.');

// Characters

export const standardDisplayTable = defvar(
  'standard-display-table',
  null,
  'The display table of buffers and windows that have none of their own, or nil.',
);
export const displayRawBytesAsHex = defvar(
  'display-raw-bytes-as-hex',
  null,
  'Non-nil to show raw bytes as \\xc8 rather than \\310.',
);
export const nobreakCharDisplay = defvar(
  'nobreak-char-display',
  t,
  'How to mark no-break spaces and hyphens: t with a face, nil not at all, else with a backslash.',
);
export const nobreakCharAsciiDisplay = defvar(
  'nobreak-char-ascii-display',
  null,
  'Non-nil to show no-break spaces and hyphens as their ASCII twins.',
);
sym('glyphless-char-display').put(sym('char-table-extra-slots'), 1);
export const glyphlessCharDisplay = defvar(
  'glyphless-char-display',
  new CharTable(sym('glyphless-char-display'), null, [sym('hex-code')]),
  "A char-table of ways to show characters in place of their own glyphs.\nA way is `zero-width', `thin-space', `empty-box', `hex-code' or an ASCII string.\nThe extra slot is for characters that the terminal cannot show.",
);
export const faceRemappingAlist = defvar(
  'face-remapping-alist',
  null,
  "An alist of (FACE . REPLACEMENT): where FACE is asked for, REPLACEMENT is shown.\nREPLACEMENT is as in a `face' property, and may name FACE itself.",
);

// Decorations

export const showTrailingWhitespace = local(
  'show-trailing-whitespace',
  null,
  'Non-nil to highlight blanks at the ends of lines.',
);
export const displayLineNumbers = local(
  'display-line-numbers',
  null,
  "Non-nil to number lines.\n`relative' counts lines from point, and `visual' counts screen rows from point.",
);
export const lineNumbersWidth = local(
  'display-line-numbers-width',
  null,
  'The fewest digits to leave room for in line numbers, or nil.',
);
export const lineNumbersWiden = local(
  'display-line-numbers-widen',
  null,
  'Non-nil if line numbers disregard narrowing.',
);
export const lineNumbersOffset = local(
  'display-line-numbers-offset',
  0,
  'A number added to every absolute line number shown.',
);
export const lineNumbersCurrentAbsolute = defvar(
  'display-line-numbers-current-absolute',
  t,
  "Non-nil if point's line shows its own number among relative ones.",
);
export const lineNumbersMajorTick = defvar(
  'display-line-numbers-major-tick',
  0,
  "If positive, multiples of this get the face `line-number-major-tick'.",
);
export const lineNumbersMinorTick = defvar(
  'display-line-numbers-minor-tick',
  0,
  "If positive, multiples of this get the face `line-number-minor-tick'.",
);
export const fillColumnIndicator = local(
  'display-fill-column-indicator',
  null,
  'Non-nil to mark the fill column in rows that end before it.',
);
export const fillColumnIndicatorColumn = local(
  'display-fill-column-indicator-column',
  t,
  "The column to mark, or t for `fill-column'.",
);
export const fillColumnIndicatorCharacter = local(
  'display-fill-column-indicator-character',
  null,
  'The character that marks the fill column.',
);
export const overlayArrowString = defvar(
  'overlay-arrow-string',
  str('=>'),
  "The text drawn over the start of the line at `overlay-arrow-position'.",
);
export const overlayArrowVariables = defvar(
  'overlay-arrow-variable-list',
  list(defvar('overlay-arrow-position', null, 'A marker at the start of a line to draw an arrow over, or nil.')),
  "Variables that work like `overlay-arrow-position'.\nThe `overlay-arrow-string' property of each may give it an arrow of its own.",
);
export const cursorType = local(
  'cursor-type',
  t,
  "The cursor's shape: t for the terminal's own, `box', `bar' or `hbar', or (SHAPE . SIZE).",
);

// Scrolling

export const scrollMargin = defvar(
  'scroll-margin',
  0,
  'How many rows to keep between point and the top or bottom of a window.',
);
export const maximumScrollMargin = defvar(
  'maximum-scroll-margin',
  float(0.25),
  "The largest share of a window that `scroll-margin' may take.",
);
export const scrollConservatively = defvar(
  'scroll-conservatively',
  0,
  'Scroll by up to this many rows to bring point back into view, rather than recenter.\nAbove 100, never recenter.',
);
export const scrollMinibufferConservatively = defvar(
  'scroll-minibuffer-conservatively',
  t,
  'Non-nil if the minibuffer scrolls as little as it can, and never recenters.',
);
export const scrollStep = defvar(
  'scroll-step',
  0,
  'How many rows to try scrolling by when point leaves the window; 0 recenters.',
);
export const scrollUpAggressively = local(
  'scroll-up-aggressively',
  null,
  'How far from the bottom, as a fraction, point ends up after moving below the window.',
);
export const scrollDownAggressively = local(
  'scroll-down-aggressively',
  null,
  'How far from the top, as a fraction, point ends up after moving above the window.',
);
export const autoHscrollMode = defvar(
  'auto-hscroll-mode',
  t,
  "Non-nil to scroll truncated lines sideways to keep point in view.\n`current-line' scrolls only the line that point is on.",
);
export const hscrollMargin = defvar(
  'hscroll-margin',
  5,
  'How close to the side of a window point may come before it scrolls sideways.',
);
export const hscrollStep = defvar(
  'hscroll-step',
  0,
  'How far to scroll sideways: columns, a fraction of the window, or 0 to center point.',
);
defvar(
  'window-scroll-functions',
  null,
  'Functions called with a window and its new start, before it is shown scrolled.',
);
