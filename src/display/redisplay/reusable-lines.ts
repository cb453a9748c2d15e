// The lines of a window's last layout that changes to the buffer have left alone.
import type { ChangeTracker, LispBuffer } from '../../buffer';
import { type Glyph, GlyphKind, Origin } from '../layout/glyph';
import type { Row } from '../layout/row';

/** Whether layout starts afresh after ROW, so that what follows does not depend on what came before. */
export const endsLine = ({ terminator }: Row): boolean =>
  terminator?.kind === GlyphKind.Newline && terminator.span.origin === Origin.Text;

export class ReusableLines {
  /** The rows of each whole line, by the position that it had then. */
  private readonly lines = new Map<number, Row[]>();
  /** Nothing has changed before this position, nor in this many characters at the end of the buffer. */
  private changeStart = Infinity;
  private unchangedTail = Infinity;

  /** ROWS were laid out when BUFFER ended at OLD_END. */
  constructor(
    private readonly buffer: LispBuffer,
    rows: readonly Row[],
    private readonly oldEnd: number,
  ) {
    let line: Row[] = [];
    for (const row of rows) {
      line.push(row);
      if (!endsLine(row)) continue;
      if (!line[0].continuesLine) this.lines.set(line[0].start, line);
      line = [];
    }
  }

  /** Takes in the changes that TRACKER has seen, and resets it. */
  absorb(tracker: ChangeTracker): void {
    if (tracker.seen === 0) return;
    this.changeStart = Math.min(this.changeStart, tracker.start);
    this.unchangedTail = Math.min(this.unchangedTail, tracker.unchangedTail);
    tracker.reset();
  }

  /** The rows of the line that now starts at START, if they are still good. Each line can be taken once. */
  take(start: number): Row[] | undefined {
    const isAfterChanges = this.buffer.end - start < this.unchangedTail;
    const shift = isAfterChanges ? this.buffer.end - this.oldEnd : 0;
    const rows = this.lines.get(start - shift);
    if (!rows || (!isAfterChanges && rows[rows.length - 1].end > this.changeStart)) return undefined;
    this.lines.delete(start - shift);
    if (shift !== 0) shiftRows(rows, shift);
    return rows;
  }
}

let moveCount = 0;

function shiftRows(rows: readonly Row[], shift: number): void {
  // Many glyphs share a span, which must move only once.
  const move = ++moveCount;
  const shiftGlyph = (glyph: Glyph): void => {
    glyph.position += shift;
    const { span } = glyph;
    if (span.lastMove === move) return;
    span.lastMove = move;
    span.start += shift;
    span.end += shift;
  };
  for (const row of rows) {
    row.start += shift;
    row.end += shift;
    row.glyphs.forEach(shiftGlyph);
    row.marginGlyphs?.forEach(shiftGlyph);
    if (row.terminator) shiftGlyph(row.terminator);
  }
}
