// The one layout iterator: it breaks glyphs into rows, for redisplay, motion and the mouse alike.
import { charProperty, lookUpProperty } from '../../buffer';
import { carSafe, isString, type LispString, sym, type Value } from '../../lisp';
import type { RealizedFace } from '../faces/merging';
import { wordWrapByCategory } from '../variables';
import { BufferReader } from './buffer-reader';
import { GlyphWriter } from './characters';
import { spaceWidth } from './display-property';
import { type Glyph, GlyphKind, Origin, Span } from './glyph';
import { checkpointOffset, firstCheckpointOffset, nextCheckpoint } from './long-lines';
import { Ending, Row } from './row';
import type { Settings } from './settings';
import { addContent, addString } from './strings';

const linePrefixProperty = sym('line-prefix');
const wrapPrefixProperty = sym('wrap-prefix');
/** Past this many characters, the hidden rest of a truncated line is jumped over rather than read. */
const LONGEST_READ_UNSEEN = 200;
const WIDEST_STRETCH = 10000;
/** Punctuation that may not start a row when lines break between wide characters. */
const CLOSING = '、。，．：；！？）」』】〉》';

export class RowIterator {
  /** A truncated row goes on until it has passed this position and this column, seen or not. */
  throughPosition = -1;
  throughColumn = 0;
  /** The columns that the line has taken up in earlier rows, from which tabs count. */
  column = 0;
  /** The column at which the first row starts. */
  indent = 0;
  private readonly reader: BufferReader | null;
  private readonly writer: GlyphWriter;
  /** The index in `writer.glyphs` of the first glyph that is in no row yet. */
  private head = 0;
  private checkpoint = Infinity;
  private continuesLine = false;

  /** Lays out the buffer from the position SOURCE on, or else the glyphs that SOURCE holds, which finish with `End`. */
  constructor(
    readonly settings: Settings,
    source: number | GlyphWriter,
    private position = typeof source === 'number' ? source : 0,
  ) {
    this.reader = typeof source === 'number' ? new BufferReader(settings, source) : null;
    this.writer = this.reader ?? (source as GlyphWriter);
    if (!this.reader || settings.truncates) return;
    this.continuesLine = settings.buffer.lineStart(position) < position;
    this.checkpoint = nextCheckpoint(settings, position);
  }

  /** The rows of STRINGS, drawn over the face BASE. With IS_ONE_LINE, newlines are shown as ^J. */
  static ofStrings(
    settings: Settings,
    strings: readonly LispString[],
    base: RealizedFace,
    isOneLine = false,
  ): RowIterator {
    const writer = new GlyphWriter(settings);
    writer.escapesNewlines = isOneLine;
    for (const string of strings) addString(writer, string, new Span(Origin.Insertion, 0, 0, base, []));
    writer.begin(new Span(Origin.Text, 0, 0, base, []), 0);
    writer.add(GlyphKind.End);
    return new RowIterator(settings, writer);
  }

  /** What each row below the end of the text shows: the line prefix. */
  static rowAfterText(settings: Settings): Row {
    const iterator = RowIterator.ofStrings(settings, [], settings.faces.plain);
    const row = new Row(-1, false);
    row.hscroll = settings.hscroll;
    iterator.fill(row, iterator.placePrefix(row, settings.linePrefix, -1));
    return row;
  }

  /** The next row. Do not call it again after a row that `isLast`. */
  next(): Row {
    const row = new Row(this.position, this.continuesLine);
    this.discardPlaced();
    let x = this.settings.truncates && this.reader ? this.skipScrolledText(row) : 0;
    row.startsInString = this.peek().follows && this.peek().span.origin !== Origin.Text;
    if (x === 0) x = this.addPrefix(row);
    this.fill(row, x + this.indent);
    this.indent = 0;
    const { terminator } = row;
    this.continuesLine = terminator === null;
    this.column = terminator ? 0 : this.column + row.width + this.settings.gutter;
    if (row.isLast) row.end = terminator!.position;
    else if (terminator?.span.origin === Origin.Text) {
      row.end = terminator.position + 1;
      if (!this.settings.truncates && this.reader) this.checkpoint = row.end + firstCheckpointOffset(this.settings);
    } else row.end = this.peek().position;
    this.position = row.end;
    return row;
  }

  /** Up to COUNT rows, fewer if the text ends. */
  take(count: number): Row[] {
    const rows: Row[] = [];
    while (rows.length < count && !rows.at(-1)?.isLast) rows.push(this.next());
    return rows;
  }

  private peek(): Glyph {
    const { glyphs } = this.writer;
    while (this.head >= glyphs.length) this.reader!.read();
    return glyphs[this.head];
  }

  private discardPlaced(): void {
    const { glyphs } = this.writer;
    if (this.head < glyphs.length / 2) return;
    this.writer.glyphs = glyphs.slice(this.head);
    this.head = 0;
  }

  /** Starts ROW at the last checkpoint left of what is wanted of it. Returns the column there. */
  private skipScrolledText(row: Row): number {
    const { settings } = this;
    row.hscroll = settings.hscrollOfLine(row.start);
    row.isScrolled = row.hscroll > 0;
    const wanted = this.throughPosition >= row.start ? this.throughPosition - row.start : row.hscroll;
    if (wanted < firstCheckpointOffset(settings) || this.head < this.writer.glyphs.length) return 0;
    const length = settings.buffer.lineEnd(row.start) - row.start;
    // Point's column is counted from a checkpoint before it, so its row has to start from the same one.
    const focus = (this.throughPosition >= 0 ? this.throughPosition : settings.point) - row.start;
    const offset = checkpointOffset(
      settings,
      Math.min(wanted, focus >= 0 && focus <= length ? focus - 2 * settings.width : length),
    );
    this.reader!.next = row.start + offset;
    return offset;
  }

  private addPrefix(row: Row): number {
    const { settings } = this;
    const { buffer } = settings;
    if (!this.reader) return 0;
    const { position, span, index } = this.peek();
    const name = row.continuesLine ? wrapPrefixProperty : linePrefixProperty;
    const prefix: Value =
      (span.string && lookUpProperty(span.string.propertiesAt(index), name)) ??
      (position < buffer.end ? charProperty(buffer, position, name, settings.window) : null) ??
      (row.continuesLine ? settings.wrapPrefix : settings.linePrefix);
    return this.placePrefix(row, prefix, position);
  }

  private placePrefix(row: Row, prefix: Value, position: number): number {
    const { settings } = this;
    if (!isString(prefix) && carSafe(prefix) !== sym('space')) return 0;
    const writer = new GlyphWriter(settings);
    addContent(writer, prefix, new Span(Origin.Prefix, position, position, settings.faces.plain, []));
    let x = 0;
    for (const glyph of writer.glyphs) {
      if (glyph.span.origin >= Origin.LeftMargin) (row.marginGlyphs ??= []).push(glyph);
      else if (glyph.kind !== GlyphKind.Newline) {
        glyph.width = this.widthAt(glyph, x, Infinity);
        if (!settings.truncates && x + glyph.width >= settings.rowWidth) break;
        glyph.x = x;
        x += glyph.width;
        row.glyphs.push(glyph);
      }
    }
    return x;
  }

  private widthAt(glyph: Glyph, x: number, limit: number): number {
    const { settings } = this;
    if (glyph.kind === GlyphKind.Tab) return settings.tabWidth - ((this.column + x) % settings.tabWidth);
    if (glyph.kind !== GlyphKind.Stretch) return glyph.width;
    const width = Math.min(spaceWidth(settings, glyph.span.space, x, glyph.width), WIDEST_STRETCH);
    return settings.truncates || x >= limit ? width : Math.min(width, limit - x);
  }

  /** Places glyphs in ROW from column START until it is full or the line ends. */
  private fill(row: Row, start: number): void {
    const { settings } = this;
    const { glyphs } = row;
    let limit = settings.truncates ? Math.max(row.hscroll + settings.rowWidth, this.throughColumn) : settings.rowWidth;
    const wrapsWords = settings.wordWrap && !settings.truncates;
    const firstIndex = glyphs.length;
    let wrapIndex = 0;
    let wrapHead = 0;
    let x = start;
    for (; ; this.head++) {
      let glyph = this.peek();
      if (glyph.span.origin >= Origin.LeftMargin) {
        (row.marginGlyphs ??= []).push(glyph);
        continue;
      }
      if (glyph.kind >= GlyphKind.Newline) {
        glyph.x = x;
        row.terminator = glyph;
        this.head++;
        break;
      }
      if (glyph.position >= this.checkpoint && this.passesCheckpoint(row, glyph)) {
        row.ending = Ending.Continued;
        this.column = -x - settings.gutter;
        break;
      }
      const width = glyph.kind === GlyphKind.Character ? glyph.width : this.widthAt(glyph, x, limit);
      if (wrapsWords && glyphs.length > firstIndex && this.mayBreakBetween(glyphs[glyphs.length - 1], glyph)) {
        wrapIndex = glyphs.length;
        wrapHead = this.head;
      }
      const isWide = width === 2 && glyph.kind === GlyphKind.Character;
      if (isWide && x + 1 === row.hscroll) {
        // Half a character cannot be scrolled out of view. What follows moves right, up to the next tab stop.
        row.hscroll--;
        this.column++;
        limit--;
      }
      const overflows = x + width > limit && (!settings.truncates || glyph.position > this.throughPosition);
      if (overflows && wrapIndex > 0 && !(isWide && x < limit)) {
        x = glyphs[wrapIndex]?.x ?? x;
        glyphs.length = wrapIndex;
        this.head = wrapHead;
        row.ending = Ending.Wrapped;
        row.carried = this.peek();
        break;
      }
      const isBlankCells = glyph.kind !== GlyphKind.Character;
      if (overflows && (settings.truncates || isBlankCells || glyphs.length > firstIndex)) {
        if (isBlankCells && x < limit) {
          const part = glyph.copy();
          [part.x, part.width, x, glyph.follows] = [x, limit - x, limit, true];
          glyphs.push(part);
        }
        if (settings.truncates) this.skipRestOfLine(row, x);
        row.ending = settings.truncates ? Ending.Truncated : Ending.Continued;
        break;
      }
      // A stretch may be placed again in the next row, and needs its width as it was read.
      if (isBlankCells) glyph = glyph.copy();
      glyph.x = x;
      glyph.width = width;
      if (glyph.span.cursor !== null) row.hasClaims = true;
      glyphs.push(glyph);
      x += width;
    }
    row.width = x;
  }

  private mayBreakBetween(before: Glyph, after: Glyph): boolean {
    if (after.isBlank) return false;
    if (before.isBlank) return true;
    const isBesideWide = before.width === 2 || after.width === 2;
    return (
      isBesideWide &&
      this.settings.value(wordWrapByCategory) !== null &&
      !(after.char > 0 && CLOSING.includes(String.fromCodePoint(after.char)))
    );
  }

  /** Whether ROW has to end because GLYPH is the first after a checkpoint. */
  private passesCheckpoint(row: Row, glyph: Glyph): boolean {
    const { settings } = this;
    this.checkpoint = nextCheckpoint(settings, glyph.position);
    const lineStart = settings.buffer.lineStart(glyph.position);
    const offset = checkpointOffset(settings, glyph.position - lineStart);
    return offset > 0 && lineStart + offset > row.start;
  }

  private skipRestOfLine(row: Row, x: number): void {
    const { reader, writer } = this;
    for (; ; this.head++) {
      if (reader && this.head >= writer.glyphs.length) {
        const lineEnd = Math.min(this.settings.buffer.lineEnd(reader.next), this.settings.end);
        if (lineEnd - reader.next > LONGEST_READ_UNSEEN) reader.next = lineEnd;
      }
      const glyph = this.peek();
      if (glyph.kind < GlyphKind.Newline || glyph.span.origin >= Origin.LeftMargin) continue;
      glyph.x = x;
      row.terminator = glyph;
      this.head++;
      return;
    }
  }
}
