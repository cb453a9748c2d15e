// Scrolling truncated lines sideways to keep point in view.
import type { Window } from '../../frames';
import { isFixnum, isFloat } from '../../lisp';
import { GlyphKind, Origin } from '../layout/glyph';
import { RowWalker } from '../layout/navigation';
import { Ending } from '../layout/row';
import { integerIn, Settings } from '../layout/settings';
import { autoHscrollMode, hscrollMargin, hscrollStep } from '../variables';
import { layoutOf } from './window-layout';

/** At the end of a line, point is put this many columns from the right edge. */
const ROOM_AFTER_LINE = 4;
/** Point at the last redisplay; not a marker, since deleting the text before point counts as moving. */
const lastPoints = new WeakMap<Window, number>();

/** The column of the window that point should be in after scrolling, when it has gone off the right or the left. */
function wantedColumn(
  settings: Settings,
  width: number,
  margin: number,
  isOffRight: boolean,
  endsLine: boolean,
): number {
  const step = settings.value(hscrollStep);
  const columns = isFloat(step) ? Math.floor(width * step.value) : isFixnum(step) ? step : 0;
  if (isFloat(step) ? step.value >= 0 : columns > 0) return isOffRight ? width - columns - margin : columns + margin;
  return endsLine ? width - ROOM_AFTER_LINE : (width - settings.gutter) >> 1;
}

export function settleHscroll(window: Window): void {
  if (window.point !== (lastPoints.get(window) ?? window.oldPointMarker.position)) window.suspendAutoHscroll = false;
  lastPoints.set(window, window.point);
  const layout = layoutOf(window);
  const { settings } = layout;
  if (!settings.truncates || window.suspendAutoHscroll || settings.value(autoHscrollMode) === null) return;
  const spot = layout.locate(window.point);
  if (spot === null) return;
  const margin = Math.max(integerIn(hscrollMargin, settings.buffer), 0);
  // The text area reaches under the border with the window to the right.
  const rightEdge = settings.width + window.borderWidth;
  const isOffRight = layout.rows[spot.row].ending === Ending.Truncated && spot.column >= rightEdge - margin;
  const isOffLeft = window.hscroll > 0 && spot.column <= settings.gutter + margin;
  if (!isOffRight && !isOffLeft) return;
  const unscrolled = Object.assign(new Settings(window), { hscroll: 0 });
  const { cursor, row } = new RowWalker(unscrolled, window.point);
  const endsLine = cursor.kind === GlyphKind.Newline && (row.glyphs.at(-1) ?? cursor).span.origin === Origin.Text;
  const width = rightEdge - settings.gutter;
  const column = Math.min(
    Math.max(wantedColumn(settings, width, margin, isOffRight, endsLine), 1),
    Math.max(width - 2, 0),
  );
  window.hscroll = Math.max(cursor.x - column, window.minHscroll, 0);
}
