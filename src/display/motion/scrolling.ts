// The scrolling primitives.
import { currentBuffer, setPoint, withBuffer } from '../../buffer';
import { selectedWindow, type Window } from '../../frames';
import {
  any,
  call,
  defcommand,
  defvar,
  error,
  fixnum,
  flag,
  isCons,
  isSet,
  isSymbol,
  optional,
  signal,
  sym,
  t,
  type Value,
  valueIn,
  valueOf,
} from '../../lisp';
import { displayDevice } from '../device';
import { RowWalker, startAbove } from '../layout/navigation';
import { integerIn, Settings } from '../layout/settings';
import { redrawDisplay } from '../redisplay/redisplay';
import { layoutOf } from '../redisplay/window-layout';
import { scrollMarginOf } from '../redisplay/window-start';

const contextLines = defvar(
  'next-screen-context-lines',
  2,
  'How many rows stay in view when scrolling by a whole window.',
);
const preservePosition = defvar(
  'scroll-preserve-screen-position',
  null,
  'Whether scrolling keeps the cursor where it is on the screen.\nWith t it does when point would leave the window or a whole window is scrolled; with\nany other non-nil value, always.',
);
const recenterRedisplay = defvar(
  'recenter-redisplay',
  sym('tty'),
  "Non-nil if `recenter' with no argument also redraws the frame, when asked to.",
);

const numericValue = (arg: Value): number => fixnum(call(sym('prefix-numeric-value'), arg));

/** Where the cursor was before the present run of scroll commands. */
let preserved: { row: number; column: number } | null = null;

function continuesScrolling(): boolean {
  const last = valueIn(sym('last-command'), currentBuffer());
  return isSymbol(last) && last.get(sym('scroll-command')) !== null;
}

/** The start COUNT rows from START; null if the text ends first. */
function shiftedStart(settings: Settings, start: number, count: number): number | null {
  const walker = new RowWalker(settings, start);
  const moved = walker.move(count);
  while (count > 0 && (walker.row.startsInString || walker.row.start === start) && walker.move(1) !== 0);
  return moved < count || (count > 0 && walker.row.start >= settings.buffer.pointMax) ? null : walker.row.start;
}

/** Scrolls the text of WINDOW, whose buffer is current, up by COUNT rows. */
function scrollBy(window: Window, count: number, isWholeWindow: boolean): void {
  const buffer = window.buffer!;
  let before = layoutOf(window);
  if (displayDevice === null || before.locate(window.point) === null)
    before = layoutOf(window, startAbove(before.settings, window.point, window.bodyHeight >> 1));
  const spot = before.locate(window.point);
  const policy = valueOf(preservePosition);
  if (policy === null) preserved = null;
  else if (preserved === null || !continuesScrolling()) preserved = spot && { row: spot.row, column: spot.glyph.x };
  if (count < 0 && before.start === buffer.pointMin) signal('beginning-of-buffer');
  const ahead = count > 0 && before.rows[0].canHoldPoint ? before.rows[count] : undefined;
  const isKnown = ahead && !ahead.startsInString && ahead.start > before.start && ahead.start < buffer.pointMax;
  window.start = isKnown
    ? ahead.start
    : (shiftedStart(before.settings, before.start, count) ?? signal('end-of-buffer'));
  window.forceStart = true;

  const after = layoutOf(window);
  const margin = scrollMarginOf(window);
  const [first, last] = [after.start > buffer.pointMin ? margin : 0, window.bodyHeight - 1 - margin];
  const row = after.locate(window.point)?.row ?? -1;
  const mayStay = row >= first && row <= last;
  const goTo = (index: number, column: number): void => {
    const from = Math.max(Math.min(Math.max(index, first), last), 0);
    if (from >= after.rows.length) return setPoint(buffer.pointMax);
    const candidates = count < 0 ? after.rows.slice(0, from + 1).reverse() : after.rows.slice(from);
    setPoint((candidates.find((candidate) => candidate.canHoldPoint) ?? candidates[0]).positionAt(column));
  };
  if (preserved && (!mayStay || isWholeWindow || policy !== t)) goTo(preserved.row, preserved.column);
  else if (!mayStay) goTo(count < 0 ? last : first, 0);
}

function scrollCommand(arg: Value, direction: 1 | -1): void {
  const window = selectedWindow;
  const buffer = window.buffer!;
  const isWholeWindow = arg === null || arg === sym('-');
  const page = Math.max(window.bodyHeight - integerIn(contextLines, buffer), 1);
  const count = isWholeWindow ? (arg === null ? page : -page) : numericValue(arg);
  withBuffer(buffer, () => scrollBy(window, count * direction, isWholeWindow));
}

defcommand(
  'scroll-up',
  '^P',
  [optional(any)],
  "Scroll the text of the selected window up by ARG rows.\nIf ARG is nil, scroll by nearly a whole window; if `-', that far the other way.",
  (arg) => scrollCommand(arg, 1),
);
defcommand(
  'scroll-down',
  '^P',
  [optional(any)],
  "Scroll the text of the selected window down by ARG rows.\nIf ARG is nil, scroll by nearly a whole window; if `-', that far the other way.",
  (arg) => scrollCommand(arg, -1),
);

function scrollSideways(arg: Value, direction: 1 | -1, setsMinimum: boolean): number {
  const window = selectedWindow;
  const columns = arg === null ? window.bodyWidth - 2 : numericValue(arg);
  window.hscroll = Math.max(window.hscroll + columns * direction, 0);
  if (setsMinimum) window.minHscroll = window.hscroll;
  window.suspendAutoHscroll = true;
  return window.hscroll;
}

defcommand(
  'scroll-left',
  '^P\np',
  [optional(any), flag],
  'Scroll the text of the selected window left by ARG columns, or nearly its width.\nWith SET-MINIMUM, automatic scrolling will not undo that.  Return the total scroll.',
  (arg, setMinimum) => scrollSideways(arg, 1, setMinimum),
);
defcommand(
  'scroll-right',
  '^P\np',
  [optional(any), flag],
  'Scroll the text of the selected window right by ARG columns, or nearly its width.\nWith SET-MINIMUM, automatic scrolling will not go further right.  Return the total scroll.',
  (arg, setMinimum) => scrollSideways(arg, -1, setMinimum),
);

defcommand(
  'recenter',
  'P\np',
  [optional(any), flag],
  "Scroll the selected window so that point is in row ARG, counted from the bottom if negative.\nWith no number, use the middle row; if ARG is nil and REDISPLAY non-nil, also redraw the frame\nas `recenter-redisplay' allows.",
  (arg, redisplay) => {
    const window = selectedWindow;
    if (window.buffer !== currentBuffer()) error("`recenter'ing a window that does not display current-buffer.");
    if (arg === null && redisplay && isSet(recenterRedisplay)) redrawDisplay();
    const height = window.bodyHeight;
    const margin = scrollMarginOf(window);
    const asked = arg === null || isCons(arg) ? height >> 1 : numericValue(arg);
    if (asked <= -height) return;
    const row = Math.max(Math.min(asked < 0 ? asked + height : asked, height - margin - 1), margin);
    window.start = startAbove(new Settings(window, window.buffer, window.point), window.point, row);
    window.forceStart = false;
    window.touch();
  },
);
