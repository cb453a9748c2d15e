// A window's tab, header and mode lines, laid out, and made again only when they may have changed.
import { bufferReadOnly, majorMode } from '../../buffer';
import { selectedWindow, type Window } from '../../frames';
import {
  concatStrings,
  defvar,
  isCharTable,
  type LispString,
  type LispSymbol,
  sym,
  type Value,
  valueIn,
} from '../../lisp';
import type { RealizedFace } from '../faces/merging';
import { faceChangeCount } from '../faces/named-faces';
import type { Row } from '../layout/row';
import { RowIterator } from '../layout/row-iterator';
import { Settings } from '../layout/settings';
import { areSame, forcedUpdateCount } from '../redisplay/staleness';
import type { WindowLayout } from '../redisplay/window-layout';
import { standardDisplayTable } from '../variables';
import { inWindow, ModeLineFormatter, modeLineFace } from './constructs';

const modeLineCompact = defvar(
  'mode-line-compact',
  null,
  "Non-nil to squeeze runs of spaces in the mode line; `long' does so only if it does not fit.",
);

export type LineName = 'tab-line' | 'header-line' | 'mode-line';

export interface TextLine {
  readonly row: Row;
  readonly face: RealizedFace;
  readonly settings: Settings;
}

interface WindowLines {
  readonly lines: Map<LineName, TextLine>;
  readonly stamp: unknown[];
  readonly showsColumn: boolean;
  readonly point: number;
}

const known = new WeakMap<Window, WindowLines>();

/** The strings in TEXT on one row of WIDTH columns, over FACE. Alignment counts from WINDOW's text area, if INDENT is its left margin. */
export function layOutLine(
  window: Window,
  text: readonly LispString[],
  face: LispSymbol,
  width: number,
  indent = 0,
): TextLine {
  const settings = new Settings(window);
  Object.assign(settings, { truncates: true, hscroll: 0, gutter: 0, alignmentOrigin: indent });
  const table = settings.value(standardDisplayTable);
  settings.displayTable = isCharTable(table) ? table : null;
  const base = settings.faces.merge(settings.faces.frameDefault, face);
  const iterator = RowIterator.ofStrings(settings, text, base, true);
  iterator.throughColumn = width;
  return { row: iterator.next(), face: base, settings };
}

function compacted(window: Window, parts: LispString[]): LispString[] {
  const style = valueIn(modeLineCompact, window.buffer!);
  if (style === null) return parts;
  const text = concatStrings(parts);
  if (style === sym('long') && text.length <= window.width) return parts;
  const kept: LispString[] = [];
  for (let index = 0; index < text.length; index++) {
    if (index === 0 || text.charAt(index) !== 32 || text.charAt(index - 1) !== 32)
      kept.push(text.slice(index, index + 1));
  }
  return [concatStrings(kept)];
}

/** WINDOW's lines by name, when it shows LAYOUT. */
export function linesOf(window: Window, layout: WindowLayout): ReadonlyMap<LineName, TextLine> {
  const buffer = window.buffer!;
  const { point } = window;
  const face = modeLineFace(window);
  const formats: [LineName, Value, LispSymbol][] = [
    ['tab-line', window.tabLineFormat, sym('tab-line')],
    ['header-line', window.headerLineFormat, sym('header-line')],
    ['mode-line', window.modeLineFormat, face],
  ];
  const stamp = [
    window.tick,
    window.width,
    window.start,
    layout.end,
    face,
    selectedWindow,
    faceChangeCount,
    forcedUpdateCount,
    buffer.contents.tick,
    buffer.contents.overlayTick,
    buffer.isModified,
    buffer.nameString,
    buffer.pointMin,
    buffer.pointMax,
    layout.locate(point)?.row,
    valueIn(bufferReadOnly, buffer),
    valueIn(majorMode, buffer),
    ...formats.map(([, format]) => format),
  ];
  const last = known.get(window);
  if (last && areSame(last.stamp, stamp) && (!last.showsColumn || last.point === point)) return last.lines;

  const lines = new Map<LineName, TextLine>();
  const formatter = new ModeLineFormatter(window, buffer);
  for (const [name, format, base] of formats) {
    if (format === null || window.buffer !== buffer) continue;
    const text = inWindow(window, buffer, () => formatter.format(format));
    if (window.buffer !== buffer) break;
    lines.set(
      name,
      layOutLine(window, name === 'mode-line' ? compacted(window, text) : text, base, window.width, window.leftMargin),
    );
  }
  known.set(window, { lines, stamp: formatter.showsProcess ? [] : stamp, point, showsColumn: formatter.showsColumn });
  return lines;
}

/** WINDOW's line NAME as it was last drawn. */
export const drawnLine = (window: Window, name: LineName): TextLine | undefined => known.get(window)?.lines.get(name);
