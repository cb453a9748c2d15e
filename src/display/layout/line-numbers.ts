// Line numbers beside the text.
import { charProperty, type LispBuffer } from '../../buffer';
import type { Window } from '../../frames';
import { isFixnum, type LispSymbol, sym, valueIn } from '../../lisp';
import * as variables from '../variables';
import type { Row } from './row';
import type { Settings } from './settings';

const relative = sym('relative');
const visual = sym('visual');
const disable = sym('display-line-numbers-disable');
const plainFace = sym('line-number');
const currentFace = sym('line-number-current-line');

function count(variable: LispSymbol, buffer: LispBuffer): number {
  const value = valueIn(variable, buffer);
  return isFixnum(value) ? value : 0;
}

/** The number shown for the line that holds POSITION, when numbers are absolute. */
function absoluteNumber(buffer: LispBuffer, position: number): number {
  const offset = count(variables.lineNumbersOffset, buffer);
  const first = offset !== 0 || valueIn(variables.lineNumbersWiden, buffer) !== null ? 1 : buffer.pointMin;
  return buffer.text.countNewlines(first, buffer.clip(position)) + 1 + offset;
}

/** The columns that line numbers take in WINDOW when it starts at START: the digits, and a space each side. */
export function lineNumberColumns(window: Window, buffer: LispBuffer, start: number): number {
  const style = valueIn(variables.displayLineNumbers, buffer);
  if (style === null || window.isMinibuffer) return 0;
  const isAllRelative =
    (style === relative || style === visual) && valueIn(variables.lineNumbersCurrentAbsolute, buffer) === null;
  const largest =
    (isAllRelative ? 0 : style === visual ? absoluteNumber(buffer, window.point) : absoluteNumber(buffer, start) - 1) +
    window.height -
    1;
  const columns = Math.max(String(largest).length, count(variables.lineNumbersWidth, buffer)) + 2;
  return columns < window.bodyWidth - 1 ? columns : 0;
}

export interface LineLabel {
  readonly text: string;
  readonly face: LispSymbol;
}

function tickFace(buffer: LispBuffer, number: number): LispSymbol {
  const isTick = (variable: LispSymbol): boolean =>
    count(variable, buffer) > 0 && number % count(variable, buffer) === 0;
  if (isTick(variables.lineNumbersMajorTick)) return sym('line-number-major-tick');
  return isTick(variables.lineNumbersMinorTick) ? sym('line-number-minor-tick') : plainFace;
}

/** What to draw beside each of ROWS, of which CURSOR_ROW holds point. */
export function lineLabels(settings: Settings, rows: readonly Row[], cursorRow: number): LineLabel[] {
  const { buffer, window, gutter } = settings;
  const style = settings.value(variables.displayLineNumbers);
  const showsOwnNumber = settings.value(variables.lineNumbersCurrentAbsolute) !== null;
  const pointLine = absoluteNumber(buffer, window.point);
  let line = absoluteNumber(buffer, rows[0].start);
  let counted = rows[0].start;
  return rows.map((row, index) => {
    const position = row.continuesLine ? row.start : row.firstPosition;
    line += buffer.text.countNewlines(counted, Math.max(position, counted));
    counted = Math.max(position, counted);
    const isCurrent = style === visual ? index === cursorRow : line === pointLine;
    const distance = style === visual ? index - cursorRow : line - pointLine;
    const number =
      (style === visual || style === relative) && !(isCurrent && showsOwnNumber) ? Math.abs(distance) : line;
    const isPastText =
      (row.start === buffer.pointMax && row.isEmpty) || (row.isLast && row.isScrolled && row.width <= row.hscroll);
    const isDisabled = position < buffer.end && charProperty(buffer, position, disable, window) !== null;
    const isBlank =
      isPastText || isDisabled || (style !== visual && (row.continuesLine || rows[index - 1]?.terminator?.span.string));
    return {
      text: `${isBlank ? '' : number} `.padStart(gutter),
      face: isCurrent ? currentFace : isBlank ? plainFace : tickFace(buffer, number),
    };
  });
}
