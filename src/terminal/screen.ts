// The screen: it remembers what the terminal shows, and sends only what differs, in one write a frame.
import { blankGrid, CONTINUATION, firstDifference, type Grid, rowHash, SPACE, usedWidth } from './grid';
import { Pen } from './pen';
import type { TerminalProfile } from './profile';
import { applyScroll, bestScroll } from './scrolling';
import { type Attribute, DEFAULT_STYLE, type Style, StyleTable } from './styles';

export interface Frame extends Grid {
  /** Null hides the cursor. */
  readonly cursor: { readonly row: number; readonly column: number } | null;
}

export interface ScreenOutput {
  write(text: string): void;
  /** Lets what was written be seen for a moment. */
  pause(milliseconds: number): void;
}

const BEGIN_UPDATE = '\x1b[?2026h';
const END_UPDATE = '\x1b[?2026l';
const REVERSE_SCREEN = '\x1b[?5';
const FLASH_MS = 80;
const BLINKING_CURSOR_SHAPES = { box: 1, hbar: 3, bar: 5 };

/** A frame this short is drawn in one go, and needs no guard against flicker. */
const SMALL_FRAME_LENGTH = 160;
/** Writing this many unchanged cells again is no dearer than moving over them. */
const LONGEST_REWRITTEN_GAP = 6;
const FEWEST_ROWS_FOR_SCROLLING = 3;
const MOST_SCROLLS_A_FRAME = 3;
/** Terminals disagree about the width of emoji, which start here, and of clusters. */
const FIRST_DOUBTFUL_WIDTH = 0x1f000;

const UNPRINTABLE = /[\p{Control}\p{Surrogate}]/gu;
const isPrintable = (char: number): boolean =>
  char >= SPACE && (char < 0x7f || (char >= 0xa0 && char <= 0x10ffff && (char < 0xd800 || char > 0xdfff)));

export class Screen {
  readonly colorCount: number;
  readonly showsUnicode: boolean;
  private readonly styles: StyleTable;
  private readonly pen: Pen;
  private readonly clusters: string[] = [];
  private readonly clusterIds = new Map<string, number>();
  private shown: Grid | null = null;
  private isCursorShown: boolean | null = null;
  private cursorShape = 0;
  private shownCursorShape = 0;

  constructor(
    private readonly profile: TerminalProfile,
    private readonly output: ScreenOutput,
  ) {
    this.colorCount = profile.colorCount;
    this.showsUnicode = profile.showsUnicode;
    this.styles = new StyleTable(profile);
    this.pen = new Pen(profile, this.styles);
  }

  supports(attribute: Attribute | 'underline' | 'styledUnderline'): boolean {
    const { sequences, templates } = this.profile;
    return (attribute === 'styledUnderline' ? templates.underlineStyle : sequences[attribute]) !== '';
  }

  internStyle(style: Style): number {
    return this.styles.intern(style);
  }

  internCluster(text: string): number {
    let id = this.clusterIds.get(text);
    if (id === undefined) this.clusterIds.set(text, (id = -this.clusters.push(text.replace(UNPRINTABLE, '') || '?')));
    return id;
  }

  invalidate(): void {
    this.shown = null;
    this.isCursorShown = null;
    if (this.cursorShape !== 0) this.shownCursorShape = -1;
  }

  /** Call this after something else has written to the terminal. */
  loseCursor(): void {
    this.pen.losePosition();
  }

  setCursorShape(shape: 'default' | 'box' | 'bar' | 'hbar', blinking: boolean): void {
    if (!this.profile.acceptsExtensions) return;
    this.cursorShape = shape === 'default' ? 0 : BLINKING_CURSOR_SHAPES[shape] + Number(!blinking);
    this.send(this.cursorShapeChange());
  }

  ringBell(visible: boolean): void {
    if (!visible) return this.send(this.profile.sequences.bell);
    this.send(`${REVERSE_SCREEN}h`);
    this.output.pause(FLASH_MS);
    this.send(`${REVERSE_SCREEN}l`);
  }

  draw(frame: Frame): void {
    const { width, height, cursor } = frame;
    if (this.shown?.width !== width || this.shown.height !== height) {
      this.pen.clearScreen();
      this.shown = blankGrid(width, height);
    } else if (this.pen.canScroll) this.scrollMovedRows(this.shown, frame);
    for (let row = 0; row < height; row++) this.updateRow(this.shown, frame, row);
    this.shown.glyphs.set(frame.glyphs.subarray(0, width * height));
    this.shown.styles.set(frame.styles.subarray(0, width * height));
    this.pen.setStyle(DEFAULT_STYLE);
    if (cursor) this.pen.moveTo(cursor.row, cursor.column);
    this.send(this.withCursor(this.pen.take(), cursor !== null));
  }

  private send(text: string): void {
    if (text !== '') this.output.write(text);
  }

  private cursorShapeChange(): string {
    if (this.cursorShape === this.shownCursorShape) return '';
    this.shownCursorShape = this.cursorShape;
    return `\x1b[${this.cursorShape} q`;
  }

  /** UPDATE, with the cursor hidden during it if it is long, and shown after it if IS_WANTED. */
  private withCursor(update: string, isWanted: boolean): string {
    const { sequences, acceptsExtensions } = this.profile;
    const isLarge = update.length > SMALL_FRAME_LENGTH;
    const mustHide = (isLarge || !isWanted) && this.isCursorShown !== false;
    const mustShow = isWanted && (mustHide || this.isCursorShown !== true);
    this.isCursorShown = isWanted;
    const text =
      (mustHide ? sequences.hideCursor : '') +
      update +
      (mustShow ? sequences.showCursor : '') +
      this.cursorShapeChange();
    return isLarge && acceptsExtensions ? BEGIN_UPDATE + text + END_UPDATE : text;
  }

  private scrollMovedRows(shown: Grid, frame: Grid): void {
    const { width, height } = frame;
    let changedRows = 0;
    for (let start = 0; start < width * height && changedRows < FEWEST_ROWS_FOR_SCROLLING; start += width) {
      if (firstDifference(shown, frame, start, start + width) < start + width) changedRows++;
    }
    if (changedRows < FEWEST_ROWS_FOR_SCROLLING) return;

    const eachRow = (measure: (row: number) => number): Int32Array =>
      new Int32Array(height).map((_, row) => measure(row));
    const shownHashes = eachRow((row) => rowHash(shown, row));
    const wantedHashes = eachRow((row) => rowHash(frame, row));
    const weights = eachRow((row) => usedWidth(frame, row));
    for (let count = 0; count < MOST_SCROLLS_A_FRAME; count++) {
      const scroll = bestScroll(shownHashes, wantedHashes, weights);
      if (scroll === null) return;
      this.pen.scroll(scroll, height);
      applyScroll(shown.glyphs, width, scroll, SPACE);
      applyScroll(shown.styles, width, scroll, DEFAULT_STYLE);
      applyScroll(shownHashes, 1, scroll, 0);
    }
  }

  private updateRow(shown: Grid, frame: Grid, row: number): void {
    const start = row * frame.width;
    const rowEnd = start + frame.width;
    let at = firstDifference(shown, frame, start, rowEnd);
    if (at === rowEnd) return;
    const canClear = this.profile.sequences.clearToLineEnd !== '';
    const used = canClear ? usedWidth(frame, row) : frame.width;
    const mustSkipLast = row === frame.height - 1 && !this.profile.canWriteLastCell;
    const end = Math.min(start + used, rowEnd - Number(mustSkipLast));
    // A glyph of doubtful width may have spilled over whatever follows it.
    let isRestDoubtful = false;
    while (at < end) {
      if (at > start && frame.glyphs[at] === CONTINUATION) at--;
      isRestDoubtful ||= frame.glyphs[at] < 0;
      at += this.paintGlyph(frame, row, at - start);
      if (isRestDoubtful) continue;
      const next = firstDifference(shown, frame, at, end);
      if (next === end || next - at > LONGEST_REWRITTEN_GAP) at = next;
    }
    if (used < frame.width && (isRestDoubtful || usedWidth(shown, row) > used)) {
      this.pen.moveTo(row, used);
      this.pen.clearToLineEnd();
    }
  }

  /** Returns how many cells the glyph took. */
  private paintGlyph({ width, glyphs, styles }: Grid, row: number, column: number): number {
    const at = row * width + column;
    const glyph = glyphs[at];
    const cells = column + 1 < width && glyphs[at + 1] === CONTINUATION ? 2 : 1;
    const isDoubtful = glyph < 0 || glyph >= FIRST_DOUBTFUL_WIDTH;
    const { pen } = this;
    pen.moveTo(row, column);
    pen.setStyle(styles[at]);
    if (isDoubtful && cells === 2) {
      pen.write('  ', cells);
      pen.moveTo(row, column);
    }
    if (glyph < 0) pen.write(this.clusters[-glyph - 1], cells);
    else pen.write(isPrintable(glyph) ? String.fromCodePoint(glyph) : '?'.repeat(cells), cells);
    if (isDoubtful || column + cells === width) pen.losePosition();
    return cells;
  }
}
