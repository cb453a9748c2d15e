// Measuring text as a window would show it.
import { currentBuffer, liveBuffer, type LispBuffer } from '../../buffer';
import { liveWindowOrSelected, optionalWindow, selectedWindow, type Window } from '../../frames';
import {
  any,
  outOfRange,
  bool,
  car,
  cdr,
  cons,
  consCell,
  defaulted,
  defun,
  fixnum,
  flag,
  float,
  isCons,
  isFixnum,
  list,
  optional,
  position,
  string,
  sym,
  t,
  type Value,
} from '../../lisp';
import { SPACE } from '../layout/glyph';
import { NEWLINE, TAB } from '../layout/characters';
import { RowIterator } from '../layout/row-iterator';
import { Settings, truncatesLines } from '../layout/settings';

const UNLIMITED = 1 << 30;

/** The bounds that FROM and TO give, where t leaves out blank lines at that end. */
function measuredRange(buffer: LispBuffer, from: Value, to: Value): [number, number] {
  const isBlank = (at: number): boolean => [SPACE, TAB, NEWLINE].includes(buffer.charAt(at));
  let start = from === null || from === t ? buffer.pointMin : buffer.clip(position(isCons(from) ? from.car : from));
  let end = to === null || to === t ? buffer.pointMax : Math.max(buffer.clip(position(to)), start);
  if (from === t) {
    while (start < end && isBlank(start)) start++;
    start = buffer.lineStart(start);
  }
  if (to === t) {
    const limit = end;
    while (end > start && isBlank(end - 1)) end--;
    end = Math.min(buffer.lineEnd(end), limit);
  }
  return [start, end];
}

function textSize(
  window: Window,
  buffer: LispBuffer,
  from: Value,
  to: Value,
  xLimit: Value,
  yLimit: Value,
): [number, number] {
  const settings = new Settings(window, buffer);
  const [start, end] = measuredRange(buffer, from, to);
  const widest = xLimit === t ? UNLIMITED : isFixnum(xLimit) ? xLimit : settings.width;
  const tallest = isFixnum(yLimit) ? yLimit : UNLIMITED;
  Object.assign(settings, { end, hscroll: 0 }, xLimit !== null && { width: widest + 1 });
  const iterator = new RowIterator(settings, start);
  let [width, height] = [0, 0];
  while (height < tallest) {
    const row = iterator.next();
    width = Math.max(width, row.width + settings.gutter);
    if (!row.isLast || row.glyphs.length > 0) height++;
    if (row.isLast) break;
  }
  return [Math.min(width, widest), height];
}

defun(
  'window-text-pixel-size',
  [optionalWindow, optional(any), optional(any), optional(any), optional(any), optional(any), flag],
  "The size (COLUMNS . ROWS) of the text from FROM to TO in WINDOW.\nA bound of t leaves out blank lines at that end.  X-LIMIT and Y-LIMIT cap the result; X-LIMIT\nis by default the window's width.  MODE-LINES, t or the name of one of the window's lines, adds\nthe height of those.  IGNORE-LINE-AT-END leaves out the row that TO is in.",
  (window, from, to, xLimit, yLimit, modeLines, ignoreLineAtEnd) => {
    const [width, height] = textSize(window, window.buffer!, from, to, xLimit, yLimit);
    const lines = {
      'mode-line': window.modeLineHeight,
      'header-line': window.headerLineHeight,
      'tab-line': window.tabLineHeight,
    };
    const extra = Object.entries(lines).reduce(
      (sum, [name, rows]) => sum + (modeLines === t || modeLines === sym(name) ? rows : 0),
      0,
    );
    return cons(width, Math.max(height - Number(ignoreLineAtEnd), 0) + extra);
  },
);

defun(
  'buffer-text-pixel-size',
  [optional(liveBuffer), optionalWindow, optional(any), optional(any)],
  "The size (COLUMNS . ROWS) that the text of BUFFER-OR-NAME would have in WINDOW.\nX-LIMIT and Y-LIMIT are as for `window-text-pixel-size'.",
  (bufferOrName, window, xLimit, yLimit) =>
    cons(...textSize(window, bufferOrName ?? currentBuffer(), null, null, xLimit, yLimit)),
);

defun(
  'string-pixel-width',
  [string, optional(liveBuffer)],
  'The columns that the widest line of STRING takes, with its display properties, as shown in BUFFER.',
  (text, buffer) => {
    const settings = new Settings(selectedWindow, buffer ?? selectedWindow.frame.minibufferWindow.buffer!);
    Object.assign(settings, { truncates: true, hscroll: 0, gutter: 0 });
    const iterator = RowIterator.ofStrings(settings, [text], settings.faces.plain);
    iterator.throughColumn = UNLIMITED;
    return iterator.take(Infinity).reduce((widest, row) => Math.max(widest, row.width), 0);
  },
);

defun(
  'count-screen-lines',
  [optional(position), optional(position), flag, optionalWindow],
  'The number of screen rows that the text from BEG to END would take in WINDOW.\nThe empty row after a final newline counts only with COUNT-FINAL-NEWLINE.',
  (beg, end, countFinalNewline, window) => {
    const buffer = currentBuffer();
    const [from, to] = [buffer.clip(beg ?? buffer.pointMin), buffer.clip(end ?? buffer.pointMax)].sort((a, b) => a - b);
    if (from === to) return 0;
    const settings = new Settings(window, buffer);
    settings.end = !countFinalNewline && buffer.charAt(to - 1) === NEWLINE ? to - 1 : to;
    const iterator = new RowIterator(settings, from);
    let count = 1;
    while (!iterator.next().isLast) count++;
    return count;
  },
);

defun(
  'line-number-display-width',
  [optional(any)],
  "The digits that line numbers have room for in the selected window.\nWith PIXELWISE, all the columns that they take; as a float if it is `columns'.",
  (pixelwise) => {
    const { gutter } = new Settings(selectedWindow);
    return pixelwise === sym('columns') ? float(gutter) : pixelwise === null ? Math.max(gutter - 2, 0) : gutter;
  },
);

defun(
  'compute-motion',
  [
    position,
    consCell,
    position,
    optional(consCell),
    optional(fixnum),
    optional(consCell),
    defaulted(liveWindowOrSelected),
  ],
  'Scan the current buffer from FROM, taken to be at the place FROMPOS, until TO or the place TOPOS.\nA place is (COLUMN . ROW).  Rows have WIDTH columns, by default those of WINDOW.  OFFSETS is nil\nor (HSCROLL . TAB-OFFSET).  Return (POSITION COLUMN ROW PREVIOUS-COLUMN CONTINUED) for the end.',
  (from, frompos, to, topos, width, offsets, window) => {
    const buffer = currentBuffer();
    for (const bound of [from, to])
      if (bound !== buffer.clip(bound)) outOfRange(bound, buffer.pointMin, buffer.pointMax);
    const settings = new Settings(window, buffer);
    const hscroll = fixnum(car(offsets) ?? 0);
    Object.assign(settings, {
      gutter: 0,
      hscroll,
      wordWrap: false,
      width: width === null ? settings.width : width + 1,
    });
    settings.truncates = hscroll > 0 || truncatesLines(window, buffer, settings.width + window.borderWidth);
    const [goalColumn, goalRow] = topos
      ? [fixnum(topos.car), fixnum(topos.cdr)]
      : [settings.rowWidth, window.bodyHeight];
    const iterator = new RowIterator(settings, from);
    iterator.column = fixnum(cdr(offsets) ?? 0);
    iterator.indent = fixnum(frompos.car) + hscroll;
    for (let y = fixnum(frompos.cdr), previous = 0; ; y++) {
      const row = iterator.next();
      const atEnd = row.cursorGlyph(to);
      const atGoal =
        y < goalRow ? null : (row.glyphs.find(({ x }) => y > goalRow || x - hscroll >= goalColumn) ?? row.terminator);
      const stop = atEnd && (!atGoal || atEnd.x <= atGoal.x) ? atEnd : atGoal;
      if (stop) {
        const before = row.glyphs.findLast(({ x, follows }) => x < stop.x && !follows);
        const isContinued = row.continuesLine && !before && stop.position > from;
        return list(
          stop === atEnd ? to : stop.position,
          stop.x - hscroll,
          y,
          before ? before.x - hscroll : previous,
          bool(isContinued),
        );
      }
      previous = row.width - hscroll;
    }
  },
);
