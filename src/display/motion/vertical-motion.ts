// Moving point by screen rows.
import { currentBuffer, setPoint } from '../../buffer';
import { optionalWindow, selectedWindow } from '../../frames';
import { any, defcommand, defun, error, fixnum, isCons, optional, real, call, sym } from '../../lisp';
import { RowWalker } from '../layout/navigation';
import { Origin } from '../layout/glyph';
import type { Row } from '../layout/row';
import { Settings } from '../layout/settings';
import { layoutOf } from '../redisplay/window-layout';
import { scrollMarginOf } from '../redisplay/window-start';

/** Where point goes for the start of ROW. */
const startOfRow = (row: Row): number =>
  row.startsInString || row.glyphs[0]?.span.origin === Origin.Insertion ? row.positionAt(0) : row.start;

/** The place COUNT rows from POSITION, at COLUMN or else the row's start, and how many rows away it really is. */
function moveByRows(
  settings: Settings,
  position: number,
  count: number,
  column: number | null = null,
): [position: number, moved: number] {
  const walker = new RowWalker(settings, position, settings.hscroll + (column ?? 0) + 1);
  const moved = walker.move(count);
  if (moved < count) return [settings.buffer.pointMax, moved];
  // Point cannot stop in a row that is all string: it goes past the string, unless that is where it came from.
  if (count < 0 && !walker.row.canHoldPoint && walker.row.end < position) return [walker.row.end, moved];
  while (!walker.row.canHoldPoint && walker.move(count > 0 ? 1 : -1) !== 0);
  const { row } = walker;
  // A row may start in the middle of the very character that the motion began at.
  const isStuck = count > 0 && row.start <= position;
  return [column === null && !isStuck ? startOfRow(row) : row.positionAt(row.hscroll + (column ?? 0)), moved];
}

defun(
  'vertical-motion',
  [any, optionalWindow, optional(any)],
  'Move point to the start of the screen row LINES rows down, or up if negative; return how far it went.\nLINES may be (COLUMN . LINES) to stop at COLUMN of that row.  WINDOW gives the width and\nthe like, but it is the current buffer that point moves in.  CUR-COL is not needed.',
  (lines, window, _curCol) => {
    const buffer = currentBuffer();
    const column = isCons(lines) ? Math.max(Math.round(real(lines.car)), 0) : null;
    const [position, moved] = moveByRows(
      new Settings(window, buffer),
      buffer.point,
      fixnum(isCons(lines) ? lines.cdr : lines),
      column,
    );
    setPoint(buffer.clip(position));
    return moved;
  },
);

defcommand(
  'move-to-window-line',
  'P',
  [any],
  'Move point to the start of row ARG of the window: from the bottom if negative, the middle if nil.\nReturn the number of the row.',
  (arg) => {
    const window = selectedWindow;
    if (window.buffer !== currentBuffer()) error('move-to-window-line called from unrelated buffer');
    const { settings, start, rows } = layoutOf(window);
    // GNU Emacs counts fewer rows in a window that its text does not fill: one, and one for a header line.
    const uncounted = rows.length < window.bodyHeight ? 1 + window.body.top - window.top : 0;
    const height = Math.max(window.bodyHeight - uncounted, rows.length);
    const margin = scrollMarginOf(window);
    const asked = arg === null ? height >> 1 : fixnum(call(sym('prefix-numeric-value'), arg));
    const row = asked < 0 ? asked + height : asked;
    const wanted = margin > 0 ? Math.min(Math.max(row, margin), height - margin - 1) : row;
    const [position, moved] = rows[wanted]?.canHoldPoint
      ? [startOfRow(rows[wanted]), wanted]
      : moveByRows(settings, start, wanted);
    setPoint(position);
    return moved;
  },
);
