// Drawing rows of a window's text, with what goes around them: marks at the edges, margins and indicators.
import { fillColumn, Marker } from '../../buffer';
import {
  isCharacter,
  isCons,
  isFixnum,
  isString,
  isSymbol,
  type LispString,
  sym,
  t,
  type Value,
  valueIn,
  valueOf,
} from '../../lisp';
import type { RealizedFace } from '../faces/merging';
import { decodeGlyphCode, fitsOneCell } from '../layout/characters';
import { spaceWidth } from '../layout/display-property';
import { type Glyph, GlyphKind, Origin, type Span } from '../layout/glyph';
import type { LineLabel } from '../layout/line-numbers';
import { Ending, type Row } from '../layout/row';
import { RowIterator } from '../layout/row-iterator';
import { type Settings, TableSlot } from '../layout/settings';
import * as variables from '../variables';
import type { Canvas } from './canvas';
import { hasMouseHighlight, mouseFaceOf } from './mouse-highlight';

export interface Mark {
  readonly char: number;
  readonly face: RealizedFace;
}

/** The glyph in SLOT of the display table, or else the character STANDARD, over the face BASE. */
export function markFrom(settings: Settings, slot: TableSlot, standard: string, base = settings.faces.plain): Mark {
  const code = decodeGlyphCode(settings.tableSlot(slot));
  if (code === null || !fitsOneCell(code.char)) return { char: standard.charCodeAt(0), face: base };
  return { char: code.char, face: settings.faces.merge(base, code.face) };
}

interface Arrow {
  readonly position: number;
  readonly text: LispString;
}

/** The overlay arrows that point into the buffer of SETTINGS. */
function arrowsIn(settings: Settings): Arrow[] {
  const arrows: Arrow[] = [];
  for (let tail: Value = valueOf(variables.overlayArrowVariables); isCons(tail); tail = tail.cdr) {
    const variable = tail.car;
    if (!isSymbol(variable)) continue;
    const marker = valueIn(variable, settings.buffer);
    if (!(marker instanceof Marker) || marker.buffer !== settings.buffer) continue;
    const text = variable.get(variables.overlayArrowString) ?? settings.value(variables.overlayArrowString);
    if (isString(text)) arrows.push({ position: marker.position, text });
  }
  return arrows;
}

export class RowPainter {
  /** The echo area cuts lines off without a mark. */
  marksTruncation = true;
  private readonly left: number;
  private readonly arrows: Arrow[];
  private readonly showsTrailingBlanks: boolean;
  private readonly showsFillColumn: boolean;

  constructor(
    private readonly canvas: Canvas,
    private readonly settings: Settings,
  ) {
    this.left = settings.window.left + settings.window.leftMargin;
    this.arrows = arrowsIn(settings);
    this.showsTrailingBlanks = settings.value(variables.showTrailingWhitespace) !== null;
    this.showsFillColumn = settings.value(variables.fillColumnIndicator) !== null;
  }

  /** Draws ROW at Y, which has been cleared to the default face. */
  paint(row: Row, y: number, label?: LineLabel): void {
    const { canvas, settings } = this;
    const origin = this.left + settings.gutter - row.hscroll;
    const limit = row.hscroll + settings.rowWidth;
    if (label) canvas.putText(this.left, y, label.text, settings.faces.named(label.face));
    const blanksFrom = this.trailingBlanksStart(row);
    const { glyphs } = row;
    const isOrdinary = row.hscroll === 0 && blanksFrom === Infinity && !hasMouseHighlight(settings.window);
    const drawn = isOrdinary ? canvas.putNarrowGlyphs(origin, y, glyphs, limit) : 0;
    let drawnTo = drawn > 0 ? glyphs[drawn - 1].x + 1 : row.hscroll;
    for (let index = drawn; index < glyphs.length; index++) {
      const glyph = glyphs[index];
      if (glyph.x + glyph.width <= row.hscroll) continue;
      if (glyph.x >= limit || (glyph.x + glyph.width > limit && glyph.kind === GlyphKind.Character && glyph.x > 0))
        break;
      const face =
        glyph.x >= blanksFrom ? settings.faces.named(sym('trailing-whitespace')) : mouseFaceOf(settings, glyph);
      const from = Math.max(glyph.x, row.hscroll);
      drawnTo = Math.min(glyph.x + glyph.width, limit);
      if (from === glyph.x && glyph.kind === GlyphKind.Character)
        canvas.put(origin + from, y, glyph.char, glyph.width, face);
      else canvas.fill(origin + from, y, drawnTo - from, face);
    }
    this.paintEnding(row, origin + drawnTo, y);
    const isStringOutOfView = row.terminator?.span.string && row.width <= row.hscroll;
    if (row.isScrolled && !(row.isLast && row.isEmpty) && !isStringOutOfView) this.paintLeftMark(row, y);
    if (row.marginGlyphs) this.paintMargins(row.marginGlyphs, y);
    if (this.arrows.length > 0 && !row.continuesLine) this.paintArrows(row, y);
  }

  /** The column from which ROW holds only blanks that should be pointed out; Infinity if there are none. */
  private trailingBlanksStart({ glyphs, terminator, ending }: Row): number {
    const { settings } = this;
    if (ending !== Ending.Line || !this.showsTrailingBlanks) return Infinity;
    if (terminator!.position === settings.window.point) return Infinity;
    const first = glyphs.findLastIndex((glyph) => !glyph.isBlank || glyph.span.origin !== Origin.Text) + 1;
    return glyphs[first]?.x ?? Infinity;
  }

  private extensionOf({ references }: Span): RealizedFace {
    const { faces } = this.settings;
    return references.reduce<RealizedFace>((face, reference) => faces.mergeExtending(face, reference), faces.plain);
  }

  /** Draws what follows the text of ROW, from X to the edge of the text area. */
  private paintEnding(row: Row, x: number, y: number): void {
    const { canvas, settings } = this;
    const room = this.left + settings.width - x;
    if (row.ending === Ending.Truncated || row.ending === Ending.Continued) {
      const isCut = row.ending === Ending.Truncated;
      const { char, face } = markFrom(settings, isCut ? TableSlot.Truncation : TableSlot.Wrap, isCut ? '$' : '\\');
      // A wide character that did not fit leaves two cells; a row that ends at a checkpoint may leave more.
      const count = room <= 2 ? room : 1;
      if (this.marksTruncation || !isCut) canvas.fill(x + room - count, y, count, face, char);
      return;
    }
    const last = row.terminator ?? row.carried!;
    if (last.kind !== GlyphKind.End && last.span.references.length > 0)
      canvas.fill(x, y, room, this.extensionOf(last.span));
    if (last.kind === GlyphKind.Newline && last.x >= row.hscroll && room > 0)
      canvas.fill(x, y, 1, mouseFaceOf(settings, last));
    if (!row.isLast) this.paintFillColumn(row, last.span, y);
  }

  private paintFillColumn(row: Row, span: Span, y: number): void {
    const { settings } = this;
    if (!this.showsFillColumn || row.continuesLine) return;
    const chosen = settings.value(variables.fillColumnIndicatorColumn);
    const column = chosen === t ? settings.value(fillColumn) : chosen;
    const char = settings.value(variables.fillColumnIndicatorCharacter);
    if (!isFixnum(column) || !isCharacter(char) || !fitsOneCell(char)) return;
    if (column < Math.max(row.width, row.hscroll) || column >= row.hscroll + settings.rowWidth) return;
    const face = settings.faces.merge(this.extensionOf(span), sym('fill-column-indicator'));
    this.canvas.put(this.left + settings.gutter + column - row.hscroll, y, char, 1, face);
  }

  /** Marks ROW as scrolled sideways, over all of the first character that shows. */
  private paintLeftMark(row: Row, y: number): void {
    const { char, face } = markFrom(this.settings, TableSlot.Truncation, '$');
    const first = this.settings.gutter === 0 ? row.glyphAt(row.hscroll) : null;
    const isWide = first?.kind === GlyphKind.Character && first.width === 2 && first.x === row.hscroll;
    this.canvas.fill(this.left, y, isWide ? 2 : 1, face, char);
  }

  private paintMargins(glyphs: readonly Glyph[], y: number): void {
    const { settings } = this;
    const { leftMargin, rightMargin } = settings.window;
    for (const [side, left, width] of [
      [Origin.LeftMargin, this.left - leftMargin, leftMargin],
      [Origin.RightMargin, this.left + settings.width, rightMargin],
    ]) {
      let x = 0;
      for (const glyph of glyphs.filter(({ span }) => span.origin === side)) {
        const isCharacterGlyph = glyph.kind === GlyphKind.Character;
        const cells = isCharacterGlyph
          ? glyph.width
          : glyph.kind === GlyphKind.Stretch
            ? spaceWidth(settings, glyph.span.space, x, 1)
            : 1;
        if (isCharacterGlyph && x + cells <= width) this.canvas.putGlyph(left + x, y, glyph);
        else this.canvas.fill(left + x, y, Math.min(cells, width - x), glyph.face);
        x += cells;
      }
    }
  }

  private paintArrows(row: Row, y: number): void {
    const { settings } = this;
    for (const { position, text } of this.arrows) {
      if (position !== row.start) continue;
      for (const glyph of RowIterator.ofStrings(settings, [text], settings.faces.plain, true).next().glyphs) {
        this.canvas.putGlyph(this.left + settings.gutter + glyph.x, y, glyph);
      }
    }
  }
}
