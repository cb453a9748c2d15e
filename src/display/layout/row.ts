// One screen row of laid-out text, and the correspondence between its columns and buffer positions.
import { isFixnum } from '../../lisp';
import { type Glyph, GlyphKind, Origin } from './glyph';

export const enum Ending {
  /** At a newline or the end of the text. */
  Line,
  /** At the edge of the window, with a mark; the line goes on in the next row. */
  Continued,
  /** Between words; the line goes on in the next row. */
  Wrapped,
  /** At the edge of the window; the rest of the line is not shown. */
  Truncated,
}

/** Whether point can be on GLYPH, rather than only near it. */
const isLanding = (glyph: Glyph): boolean =>
  !glyph.follows && (glyph.span.origin === Origin.Text || glyph.span.origin === Origin.Replacement);

export class Row {
  readonly glyphs: Glyph[] = [];
  /** The glyphs for the margins, if there are any. */
  marginGlyphs: Glyph[] | null = null;
  ending = Ending.Line;
  /** The newline or end of text, unless the line goes on in the next row. */
  terminator: Glyph | null = null;
  /** In a row that is wrapped at a word, the first glyph of the next. */
  carried: Glyph | null = null;
  /** Where the next row starts. */
  end: number;
  /** The column after the last glyph. */
  width = 0;
  /** The columns hidden on the left, which may be one fewer than asked for. */
  hscroll = 0;
  isScrolled = false;
  /** True if it starts partway through a string, where no window can start. */
  startsInString = false;
  /** Whether any of its glyphs has a `cursor` property. */
  hasClaims = false;

  constructor(
    public start: number,
    readonly continuesLine: boolean,
  ) {
    this.end = start;
  }

  get isLast(): boolean {
    return this.terminator?.kind === GlyphKind.End;
  }

  /** Whether it has no glyphs but those of a prefix. */
  get isEmpty(): boolean {
    return this.glyphs.every((glyph) => glyph.span.origin === Origin.Prefix);
  }

  /** The first position shown, which is after `start` when the row starts with invisible text. */
  get firstPosition(): number {
    return (
      (this.glyphs.find((glyph) => glyph.span.origin !== Origin.Prefix) ?? this.terminator)?.position ?? this.start
    );
  }

  /** False of a row that shows only part of a string. */
  get canHoldPoint(): boolean {
    return (
      (this.terminator !== null && (isLanding(this.terminator) || this.terminator.span.origin === Origin.Text)) ||
      this.glyphs.some(isLanding)
    );
  }

  /** The glyph that the cursor is on when point is at POSITION, which is not in an earlier row; null if it is in a later one. */
  cursorGlyph(position: number): Glyph | null {
    const claiming = this.hasClaims ? this.claimingGlyph(position) : null;
    if (claiming || (position > this.end && !this.isLast)) return claiming;
    let asked: Glyph | null = null;
    let nearest: Glyph | null = null;

    for (const glyph of this.terminator ? [...this.glyphs, this.terminator] : this.glyphs) {
      const { origin, start, end, cursor, string } = glyph.span;
      if (origin === Origin.Text) {
        if (glyph.position === position && glyph.kind < GlyphKind.Newline) return glyph;
        if (glyph.position >= position) return asked ?? nearest ?? glyph;
      } else if (origin !== Origin.Prefix) {
        if (cursor !== null && (start >= position || end > position)) asked ??= glyph;
        // From inside replaced text, the cursor goes after a string, but onto an ellipsis.
        if (origin === Origin.Replacement && (string ? start >= position : end > position)) nearest ??= glyph;
      }
    }
    return asked ?? nearest ?? (this.isLast ? this.terminator : null);
  }

  /** A glyph whose integer `cursor` property covers POSITION. */
  private claimingGlyph(position: number): Glyph | null {
    for (const glyph of this.glyphs) {
      const { cursor, cursorOffset, start } = glyph.span;
      if (!isFixnum(cursor)) continue;
      const base = start - cursorOffset;
      if (position >= base && position < base + cursor) return glyph;
    }
    return null;
  }

  /** The glyph that covers column X, if there is one. */
  glyphAt(x: number): Glyph | null {
    return this.glyphs.find((glyph) => glyph.x + glyph.width > x) ?? null;
  }

  /** Where point goes for the cursor to be at column X, or as close before it as it can. */
  positionAt(x: number): number {
    let best: Glyph | null = null;
    for (const glyph of this.terminator ? [...this.glyphs, this.terminator] : this.glyphs) {
      if (glyph.x > x && best) break;
      // An overlay string leads to the text after it, if that is in this row.
      const leadsOn =
        glyph.span.origin === Origin.Insertion && !glyph.follows && this.cursorGlyph(glyph.position) !== null;
      if (isLanding(glyph) || leadsOn) best = glyph;
    }
    return best?.position ?? this.terminator?.position ?? this.start;
  }
}
