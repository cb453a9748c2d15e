// Drawing a frame: its windows, bars and borders.
import type { Bar, Box, Frame, Window } from '../../frames';
import { sym } from '../../lisp';
import { displayDevice } from '../device';
import { lineLabels } from '../layout/line-numbers';
import { RowIterator } from '../layout/row-iterator';
import { facesOf, TableSlot } from '../layout/settings';
import { layOutLine, type LineName, type TextLine } from '../mode-line/window-lines';
import type { Canvas } from './canvas';
import type { EchoLayout } from './mini-window';
import { mouseFaceOf } from './mouse-highlight';
import { markFrom, RowPainter } from './row-painter';
import type { WindowLayout } from './window-layout';

/** All that is needed to draw a window without running any Lisp. */
export interface WindowPicture {
  readonly layout: WindowLayout;
  readonly lines: ReadonlyMap<LineName, TextLine>;
}

/** The part of the screen that FRAME may draw on, with BORDER cells around it. */
function visibleBox(frame: Frame, border = 0): Box {
  const [left, top] = [frame.screenLeft - border, frame.screenTop - border];
  return { left, top, width: frame.width + 2 * border, height: frame.height + 2 * border };
}

export function aimAt(canvas: Canvas, frame: Frame): void {
  canvas.aim(frame.screenLeft, frame.screenTop, visibleBox(frame));
}

function paintLine(canvas: Canvas, { row, face, settings }: TextLine, left: number, y: number, width: number): void {
  canvas.fill(left, y, width, face);
  for (const glyph of row.glyphs) {
    if (glyph.x + glyph.width <= width) canvas.putGlyph(left + glyph.x, y, glyph, mouseFaceOf(settings, glyph));
    else canvas.fill(left + glyph.x, y, width - glyph.x, glyph.face);
  }
}

export function paintWindow(canvas: Canvas, window: Window, { layout, lines }: WindowPicture): void {
  const { settings, rows } = layout;
  const { left, top, height, body } = window;
  const width = window.width - window.borderWidth;
  for (let y = 0; y < body.height; y++) canvas.fill(left, body.top + y, width, settings.faces.plain);
  const painter = new RowPainter(canvas, settings);
  const labels = settings.gutter > 0 ? lineLabels(settings, rows, layout.locate(window.point)?.row ?? 0) : [];
  for (let y = 0; y < Math.min(rows.length, body.height); y++) painter.paint(rows[y], body.top + y, labels[y]);
  if (settings.linePrefix !== null && rows.length < body.height) {
    const blank = RowIterator.rowAfterText(settings);
    for (let y = rows.length; y < body.height; y++) painter.paint(blank, body.top + y);
  }
  for (const [name, line] of lines) {
    paintLine(
      canvas,
      line,
      left,
      name === 'mode-line' ? top + height - 1 : name === 'tab-line' ? top : body.top - 1,
      width,
    );
  }
  if (window.borderWidth === 0) return;
  const { char, face } = markFrom(
    settings,
    TableSlot.VerticalBorder,
    '|',
    facesOf(window.frame).named(sym('vertical-border')),
  );
  for (let y = top; y < top + height; y++) canvas.put(left + width, y, char, 1, face);
}

export function paintEcho(canvas: Canvas, window: Window, { settings, rows }: EchoLayout): void {
  const painter = new RowPainter(canvas, settings);
  painter.marksTruncation = false;
  for (let y = 0; y < window.height; y++) {
    canvas.fill(window.left, window.top + y, window.width, settings.faces.plain);
    if (y < rows.length) painter.paint(rows[y], window.top + y);
  }
}

export function layOutBarRow(frame: Frame, bar: Bar, y: number): TextLine {
  return layOutLine(frame.minibufferWindow, bar.rows.slice(y, y + 1), sym(bar.face), bar.width);
}

function paintBorder(canvas: Canvas, frame: Frame): void {
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = [
    ...(displayDevice!.showsUnicode ? '┌┐└┘─│' : '++++-|'),
  ].map((char) => char.charCodeAt(0));
  const face = facesOf(frame).named(sym('child-frame-border'));
  const { width, height } = frame;
  canvas.aim(frame.screenLeft, frame.screenTop, visibleBox(frame, 1));
  for (let y = -1; y <= height; y++) {
    if (y < 0 || y === height) canvas.fill(0, y, width, face, across);
    canvas.put(-1, y, y < 0 ? topLeft : y === height ? bottomLeft : down, 1, face);
    canvas.put(width, y, y < 0 ? topRight : y === height ? bottomRight : down, 1, face);
  }
}

/** Draws what FRAME has besides windows, and leaves CANVAS aimed at it. */
export function paintFrameParts(canvas: Canvas, frame: Frame): void {
  if (frame.hasBorder) paintBorder(canvas, frame);
  aimAt(canvas, frame);
  for (const bar of frame.bars) {
    for (let y = 0; bar.isShown && y < bar.height; y++)
      paintLine(canvas, layOutBarRow(frame, bar, y), bar.left, bar.top + y, bar.width);
  }
}
