// Between buffer positions and places on the screen: `posn-at-point`, the mouse, and what a window shows.
import { charProperty, textProperty } from '../../buffer';
import {
  Frame,
  liveWindowOrSelected,
  locateInFrame,
  locateOnScreen,
  type Location,
  optionalWindow,
  type Window,
} from '../../frames';
import {
  any,
  call,
  cons,
  defun,
  defvar,
  fixnum,
  flag,
  isFunction,
  isString,
  list,
  optional,
  position as integerOrMarker,
  sym,
  t,
  type Value,
  valueOf,
} from '../../lisp';
import { displayDevice } from '../device';
import { guarded } from '../guarded-calls';
import { type Glyph, GlyphKind, Origin } from '../layout/glyph';
import { drawnLine } from '../mode-line/window-lines';
import { layOutBarRow } from '../redisplay/frame-painter';
import { highlightGlyph } from '../redisplay/mouse-highlight';
import { layoutOf, type Spot, windowEnd } from '../redisplay/window-layout';

const showHelpFunction = defvar(
  'show-help-function',
  null,
  "If non-nil, a function to show the `help-echo' text under the mouse; it gets nil to clear that.",
);
const helpEcho = sym('help-echo');

/** What is at a cell of a window. */
interface Hit {
  readonly glyph: Glyph | null;
  readonly position: number | null;
  /** The cell as events give it, and the column and row of the nearest text. */
  readonly x: number;
  readonly y: number;
  readonly column: number;
  readonly row: number;
  /** How far the cell is past the end of the row's text. */
  readonly beyond?: number;
}

function hitInText(window: Window, x: number, y: number, margin: Origin | null): Hit {
  const { rows, settings } = layoutOf(window);
  const index = Math.max(Math.min(y, rows.length - 1), 0);
  const row = rows[index];
  if (margin !== null) {
    const glyph = y === index ? row.marginGlyphs?.filter(({ span }) => span.origin === margin)[x] : null;
    return { glyph: glyph ?? null, position: row.start, x, y, column: x, row: index };
  }
  const column = x - settings.gutter + row.hscroll;
  const glyph = y === index ? row.glyphAt(column) : null;
  const position =
    y > index ? row.end : glyph && glyph.span.origin !== Origin.Prefix ? glyph.position : row.positionAt(column);
  return { glyph, position, x, y, column: x, row: index, beyond: Math.max(column - row.width, 0) };
}

function hitAt({ window, part, x, y }: Location & { window: Window }): Hit {
  const { body } = window;
  switch (part) {
    case 'text':
      return hitInText(window, x - body.left, y - body.top, null);
    case 'left-margin':
      return hitInText(window, x - window.left, y - body.top, Origin.LeftMargin);
    case 'right-margin':
      return hitInText(window, x - body.left - body.width, y - body.top, Origin.RightMargin);
    default: {
      const [column, row] = [x - window.left, y - window.top];
      const glyph = part === null || part === 'vertical-line' ? null : drawnLine(window, part)?.row.glyphAt(column);
      return { glyph: glyph ?? null, position: null, x: column, y: row, column, row: y - body.top };
    }
  }
}

function barGlyphAt({ frame, bar, x, y }: Location): Glyph | null {
  return bar && layOutBarRow(frame, bar, y - bar.top).row.glyphAt(x - bar.left);
}

const stringOf = (glyph: Glyph | null): Value => (glyph?.span.string ? cons(glyph.span.string, glyph.index) : null);

function posnAt(location: Location, timeMs: number): Value {
  const { frame, window, bar, part, x, y } = location;
  if (bar) return list(frame, sym(bar.area), cons(x, y), timeMs, stringOf(barGlyphAt(location)));
  if (window === null) return list(frame, null, cons(x, y), timeMs);
  const hit = hitAt({ ...location, window });
  const { glyph } = hit;

  return list(
    window,
    part === 'text' ? hit.position : sym(part!),
    cons(hit.x, hit.y),
    timeMs,
    stringOf(glyph),
    hit.position,
    cons(hit.column, hit.row),
    null,
    cons(hit.beyond ?? 0, part === 'text' ? hit.y - hit.row : 0),
    cons(glyph?.kind === GlyphKind.Character ? glyph.width : 1, 0),
  );
}

/** The position list of a mouse event at COLUMN and ROW of the terminal. */
export function posnAtCell(column: number, row: number, timeMs: number): Value {
  return posnAt(locateOnScreen(column, row), timeMs);
}

function helpOf(window: Window | null, glyph: Glyph): Value {
  const { string, origin } = glyph.span;
  const own = string && textProperty(string, glyph.index, helpEcho);
  const buffer = own === null && origin <= Origin.Replacement ? window?.buffer : null;
  const help =
    buffer && glyph.position < buffer.pointMax ? charProperty(buffer, glyph.position, helpEcho, window) : own;
  if (help === null || isString(help)) return help;
  return guarded(help, () =>
    isFunction(help)
      ? call(help, window, buffer ?? string, buffer ? glyph.position : glyph.index)
      : call(sym('eval'), help),
  );
}

let shownHelp: string | null = null;

/** Highlights the text under the mouse, which is now at COLUMN and ROW, and shows its help. */
export function noteMouseAt(column: number, row: number): void {
  const location = locateOnScreen(column, row);
  const { window } = location;
  const glyph = window ? hitAt({ ...location, window }).glyph : barGlyphAt(location);
  highlightGlyph(window ?? location.frame.minibufferWindow, glyph);
  const found = glyph && helpOf(window, glyph);
  const help = isString(found) ? found : null;
  if ((help?.text ?? null) === shownHelp) return;
  shownHelp = help?.text ?? null;
  const show = valueOf(showHelpFunction);
  if (show !== null) guarded(show, () => call(show, help));
}

/** Where POS, a position or nil for point, is in WINDOW; null if it is not in view, as nothing is in batch mode. */
function visibleSpot(window: Window, pos: Value): Spot | null {
  if (displayDevice === null) return null;
  const layout = layoutOf(window);
  const buffer = window.buffer!;
  const position =
    pos === t ? layout.rows[layout.rows.length - 1].start : pos === null ? window.point : integerOrMarker(pos);
  return position === buffer.clip(position) ? layout.locate(position) : null;
}

defun(
  'pos-visible-in-window-p',
  [optional(any), optionalWindow, flag],
  'Whether POS, by default point, is in one of the rows that WINDOW shows; t stands for the last row.\nWith PARTIALLY, the value is the list (X Y) of its place in the window.',
  (pos, window, partially) => {
    const spot = visibleSpot(window, pos);
    if (spot === null || !partially) return spot !== null;
    return list(spot.column, spot.row + window.body.top - window.top);
  },
);

defun(
  'posn-at-point',
  [optional(any), optionalWindow],
  "A position list, as `event-start' gives, for POS in WINDOW; nil if it is not in view.",
  (pos, window) => {
    const spot = visibleSpot(window, pos);
    if (spot === null || spot.column < 0 || spot.column >= window.bodyWidth) return null;
    const { row, column, glyph } = spot;
    const cell = (): Value => cons(column, row);
    return list(
      window,
      glyph.position,
      cell(),
      0,
      stringOf(glyph),
      glyph.position,
      cell(),
      null,
      cons(0, 0),
      cons(glyph.width || 1, 0),
    );
  },
);

defun(
  'posn-at-x-y',
  [fixnum, fixnum, optional(any), flag],
  "A position list, as `event-start' gives, for column X and row Y of FRAME-OR-WINDOW.\nIn a window, X counts from the text area, or with WHOLE from the window's edge.",
  (x, y, frameOrWindow, whole) => {
    if (frameOrWindow instanceof Frame) return posnAt(locateInFrame(frameOrWindow, x, y), 0);
    const window = liveWindowOrSelected(frameOrWindow);
    return posnAt(locateInFrame(window.frame, x + (whole ? window.left : window.body.left), y + window.top), 0);
  },
);

defun(
  'window-end',
  [optionalWindow, flag],
  'The position after the last text that WINDOW shows.  It is up to date, whatever UPDATE is.\nIn batch mode, where there is no screen, it is the end of the text.',
  (window, _update) => (displayDevice === null ? window.buffer!.pointMax : windowEnd(window)),
);

defun(
  'window-line-height',
  [optional(any), optionalWindow],
  "The list (HEIGHT VPOS YPOS OFFBOT) for text row LINE of WINDOW, or nil if it has no such row.\nLINE may be negative to count from the bottom, nil for point's row, or the name of one of the\nwindow's lines, such as `mode-line'.",
  (line, window) => {
    const above = window.body.top - window.top;
    if (line === sym('tab-line')) return window.tabLineHeight > 0 && list(1, 0, 0, 0);
    if (line === sym('header-line')) return window.headerLineHeight > 0 && list(1, 0, window.tabLineHeight, 0);
    if (line === sym('mode-line')) return window.modeLineHeight > 0 && list(1, 0, window.height - 1, 0);
    const wanted = line === null ? visibleSpot(window, null)?.row : fixnum(line);
    const row = wanted === undefined ? -1 : wanted < 0 ? window.bodyHeight + wanted : wanted;
    return row >= 0 && row < window.bodyHeight && list(1, row, row + above, 0);
  },
);
