// The units of layout: glyphs, and the spans of buffer text or strings that they come from.
import type { LispString, Value } from '../../lisp';
import type { RealizedFace } from '../faces/merging';

export const enum Origin {
  Text,
  /** A `display` property, a composition or an ellipsis, which stands for the text from `start` to `end`. */
  Replacement,
  /** An overlay string, which stands for no text. */
  Insertion,
  /** A line or wrap prefix. */
  Prefix,
  LeftMargin,
  RightMargin,
}

/** Consecutive glyphs with one source and the same properties. */
export class Span {
  /** The string that the glyphs are characters of, if they are. */
  string: LispString | null = null;
  /** The string's `cursor` property here. */
  cursor: Value = null;
  /** How far before `start` an integer `cursor` property counts from. */
  cursorOffset = 0;
  /** The property list of a `space` spec. */
  space: Value = null;
  /** Identifies the last time that it was moved along with text that an edit displaced. */
  lastMove = 0;

  constructor(
    readonly origin: Origin,
    public start: number,
    public end: number,
    readonly face: RealizedFace,
    /** What `face` was merged from, weakest first. Those that extend fill the rest of a row. */
    readonly references: readonly Value[],
  ) {}
}

export const enum GlyphKind {
  Character,
  Tab,
  Stretch,
  Newline,
  /** The end of the text. */
  End,
}

export const SPACE = 32;

export class Glyph {
  /** Its column in its row, before horizontal scrolling and not counting line numbers. */
  x = 0;
  /** True of all but the first of the glyphs that one character, ellipsis or replacement shows as. */
  follows = false;
  /** Whether it is a display table's stand-in for a space or a tab. */
  standsForBlank = false;

  constructor(
    readonly kind: GlyphKind,
    /** As in `ScreenImage.glyphs`. */
    readonly char: number,
    /** The row fills this in for tabs and stretches. */
    public width: number,
    /** The buffer position that it shows, or is shown at. */
    public position: number,
    /** Its index in `span.string`. */
    readonly index: number,
    readonly span: Span,
    readonly face: RealizedFace,
  ) {}

  get isBlank(): boolean {
    return this.standsForBlank || (this.char === SPACE && this.kind <= GlyphKind.Tab);
  }

  copy(): Glyph {
    const copy = new Glyph(this.kind, this.char, this.width, this.position, this.index, this.span, this.face);
    copy.follows = this.follows;
    return copy;
  }
}
