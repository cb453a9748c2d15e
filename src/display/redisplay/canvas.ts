// The screen image being drawn, seen through a clipping rectangle.
import type { Box } from '../../frames';
import type { ScreenImage } from '../device';
import type { RealizedFace } from '../faces/merging';
import { type Glyph, GlyphKind, SPACE } from '../layout/glyph';

/** What the second cell of a wide glyph holds. */
const CONTINUATION = 0;

export class Canvas implements ScreenImage {
  readonly glyphs: Int32Array;
  readonly styles: Uint16Array;
  cursor: { row: number; column: number } | null = null;
  // Coordinates count from the origin, and nothing is drawn outside the clip.
  private originLeft = 0;
  private originTop = 0;
  private clipLeft = 0;
  private clipTop = 0;
  private clipRight = 0;
  private clipBottom = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.glyphs = new Int32Array(width * height).fill(SPACE);
    this.styles = new Uint16Array(width * height);
  }

  /** Draws from now on with the origin at LEFT and TOP of the screen, and only within CLIP. */
  aim(left: number, top: number, clip: Box): void {
    this.originLeft = left;
    this.originTop = top;
    this.clipLeft = Math.max(clip.left, 0);
    this.clipTop = Math.max(clip.top, 0);
    this.clipRight = Math.min(clip.left + clip.width, this.width);
    this.clipBottom = Math.min(clip.top + clip.height, this.height);
  }

  /** Fills COUNT cells from X of row Y with the narrow CHAR. */
  fill(x: number, y: number, count: number, face: RealizedFace, char = SPACE): void {
    const row = y + this.originTop;
    const from = Math.max(x + this.originLeft, this.clipLeft);
    const to = Math.min(x + this.originLeft + count, this.clipRight);
    if (row < this.clipTop || row >= this.clipBottom || from >= to) return;
    const base = row * this.width;
    this.freeEdges(base, from, to);
    this.glyphs.fill(char, base + from, base + to);
    this.styles.fill(face.style, base + from, base + to);
  }

  /** Draws CHAR, which is WIDTH cells wide. Half of a wide one shows as a blank. */
  put(x: number, y: number, char: number, width: number, face: RealizedFace): void {
    const row = y + this.originTop;
    const column = x + this.originLeft;
    if (row < this.clipTop || row >= this.clipBottom) return;
    if (column < this.clipLeft || column + width > this.clipRight) return this.fill(x, y, width, face);
    const cell = row * this.width + column;
    this.freeEdges(cell - column, column, column + width);
    this.glyphs[cell] = char;
    this.styles[cell] = face.style;
    if (width === 1) return;
    this.glyphs[cell + 1] = CONTINUATION;
    this.styles[cell + 1] = face.style;
  }

  putGlyph(x: number, y: number, glyph: Glyph, face = glyph.face): void {
    if (glyph.kind === GlyphKind.Character) this.put(x, y, glyph.char, glyph.width, face);
    else this.fill(x, y, glyph.width, face);
  }

  /**
   * Draws GLYPHS in their own faces with column 0 at X of row Y, where nothing wide has been drawn. Stops at the
   * first that is not a narrow character before column LIMIT and in the clip, and returns how many it drew.
   */
  putNarrowGlyphs(x: number, y: number, glyphs: readonly Glyph[], limit: number): number {
    const row = y + this.originTop;
    const left = x + this.originLeft;
    if (row < this.clipTop || row >= this.clipBottom || left < this.clipLeft) return 0;
    const base = row * this.width + left;
    const end = Math.min(limit, this.clipRight - left);
    let count = 0;
    for (let face: RealizedFace | null = null, style = 0; count < glyphs.length; count++) {
      const glyph = glyphs[count];
      if (glyph.kind !== GlyphKind.Character || glyph.width !== 1 || glyph.x >= end) break;
      if (glyph.face !== face) style = (face = glyph.face).style;
      this.glyphs[base + glyph.x] = glyph.char;
      this.styles[base + glyph.x] = style;
    }
    return count;
  }

  /** Draws TEXT, whose characters are all narrow. */
  putText(x: number, y: number, text: string, face: RealizedFace): void {
    for (let at = 0; at < text.length; at++) this.put(x + at, y, text.charCodeAt(at), 1, face);
  }

  placeCursor(x: number, y: number): void {
    const within = (value: number, size: number): number => Math.min(Math.max(value, 0), size - 1);
    this.cursor = { row: within(y + this.originTop, this.height), column: within(x + this.originLeft, this.width) };
  }

  /** Blanks the other half of any wide glyph that drawing from FROM to TO of the row at BASE would cut. */
  private freeEdges(base: number, from: number, to: number): void {
    const { glyphs } = this;
    if (glyphs[base + from] === CONTINUATION) glyphs[base + from - 1] = SPACE;
    if (to < this.width && glyphs[base + to] === CONTINUATION) glyphs[base + to] = SPACE;
  }
}
