// What lies at a cell.
import { type Bar, type Frame, framesOnScreen } from './frame';
import type { Box, Window } from './window';

export type WindowPart =
  'text' | 'mode-line' | 'header-line' | 'tab-line' | 'vertical-line' | 'left-margin' | 'right-margin';

/** X and Y count from the corner of FRAME. Both BAR and WINDOW are null on a child frame's border. */
export interface Location {
  readonly frame: Frame;
  readonly x: number;
  readonly y: number;
  readonly bar: Bar | null;
  readonly window: Window | null;
  readonly part: WindowPart | null;
}

const covers = (box: Box, x: number, y: number): boolean =>
  x >= box.left && x < box.left + box.width && y >= box.top && y < box.top + box.height;

/** The part of live WINDOW at X and Y of its frame, or null if that is outside it. */
export function windowPartAt(window: Window, x: number, y: number): WindowPart | null {
  if (!covers(window, x, y)) return null;
  const body = window.body;
  if (y >= body.top + body.height) return 'mode-line';
  if (y < body.top) return y < window.top + window.tabLineHeight ? 'tab-line' : 'header-line';
  if (x >= window.left + window.width - window.borderWidth) return 'vertical-line';
  if (x < body.left) return 'left-margin';
  return x < body.left + body.width ? 'text' : 'right-margin';
}

/** What is at X and Y of FRAME, whatever child frames cover it. */
export function locateInFrame(frame: Frame, x: number, y: number): Location {
  const bar = frame.bars.find((candidate) => covers(candidate, x, y)) ?? null;
  const window = frame.windows().find((candidate) => covers(candidate, x, y)) ?? null;
  return { frame, x, y, bar, window, part: window && windowPartAt(window, x, y) };
}

/** What the user sees at COLUMN and ROW of the terminal. */
export function locateOnScreen(column: number, row: number): Location {
  const shown = framesOnScreen();
  const frame =
    shown.findLast(({ screenLeft, screenTop, width, height, hasBorder }) => {
      const border = hasBorder ? 1 : 0;
      const outer = { left: -border, top: -border, width: width + 2 * border, height: height + 2 * border };
      return covers(outer, column - screenLeft, row - screenTop);
    }) ?? shown[0];
  return locateInFrame(frame, column - frame.screenLeft, row - frame.screenTop);
}
