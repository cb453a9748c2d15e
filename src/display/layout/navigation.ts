// Finding the rows around a position.
import { joinedLineStart } from './buffer-reader';
import type { Glyph } from './glyph';
import { checkpointOffset } from './long-lines';
import type { Row } from './row';
import { RowIterator } from './row-iterator';
import type { Settings } from './settings';

const KEPT_ROWS = 500;

/** The nearest position at or before POSITION where a row is known to start. */
export function layoutOrigin(settings: Settings, position: number): number {
  let start = settings.buffer.lineStart(position);
  const offset = settings.truncates ? 0 : checkpointOffset(settings, position - start);
  if (offset > 0) return start + offset;
  for (let earlier; (earlier = joinedLineStart(settings, start)) < start;) start = earlier;
  return start;
}

/** Lays out rows from START, which need not be where a row would start by itself. */
export function rowsFrom(settings: Settings, start: number): RowIterator {
  const iterator = new RowIterator(settings, start);
  const { buffer } = settings;
  if (settings.truncates || buffer.lineStart(start) === start) return iterator;
  const earlier = new RowIterator(settings, layoutOrigin(settings, start));
  for (let column = 0; ; column = earlier.column) {
    const row = earlier.next();
    const glyph = row.cursorGlyph(start);
    if (glyph === null) continue;
    iterator.column = column + (start === row.start ? 0 : glyph.x);
    return iterator;
  }
}

/** Steps up and down through the rows of a buffer. */
export class RowWalker {
  /** The glyph that the cursor would be on at the position where the walk began. */
  readonly cursor: Glyph;
  /** The rows laid out so far, in order. */
  private rows: Row[] = [];
  private index: number;
  private readonly iterator: RowIterator;

  /** Begins at the row that shows POSITION. Truncated rows are laid out as far as COLUMN at least. */
  constructor(
    private readonly settings: Settings,
    position: number,
    private readonly column = 0,
  ) {
    this.iterator = this.iteratorAt(layoutOrigin(settings, position));
    this.iterator.throughPosition = position;
    let cursor: Glyph | null;
    do this.rows.push(this.iterator.next());
    while ((cursor = this.rows.at(-1)!.cursorGlyph(position)) === null);
    this.iterator.throughPosition = -1;
    this.cursor = cursor;
    this.index = this.rows.length - 1;
  }

  get row(): Row {
    return this.rows[this.index];
  }

  /** Moves down COUNT rows, or up if it is negative, as far as there are any. Returns how far it went. */
  move(count: number): number {
    let moved = 0;
    while (moved < count && this.down()) moved++;
    while (moved > count && this.up()) moved--;
    return moved;
  }

  private iteratorAt(start: number): RowIterator {
    const iterator = new RowIterator(this.settings, start);
    iterator.throughColumn = this.column;
    return iterator;
  }

  private down(): boolean {
    if (this.row.isLast) return false;
    if (++this.index === this.rows.length) this.rows.push(this.iterator.next());
    // A long walk keeps only the rows that it may come back to.
    if (this.index > KEPT_ROWS && !this.row.continuesLine && !this.row.startsInString)
      [this.rows, this.index] = [this.rows.slice(this.index), 0];
    return true;
  }

  private up(): boolean {
    if (this.index === 0) {
      const first = this.rows[0].start;
      if (first <= this.settings.buffer.pointMin) return false;
      const iterator = this.iteratorAt(layoutOrigin(this.settings, first - 1));
      const earlier: Row[] = [];
      do earlier.push(iterator.next());
      while (earlier.at(-1)!.end < first && !earlier.at(-1)!.isLast);
      // On a long walk, what is far behind is dropped: walks turn back by a few rows at most.
      this.rows = [...earlier, ...this.rows.slice(0, KEPT_ROWS)];
      this.index = earlier.length;
    }
    this.index--;
    return true;
  }
}

/** The window start that has the row showing POSITION COUNT rows below it, or as near to that as can be. */
export function startAbove(settings: Settings, position: number, count: number): number {
  const walker = new RowWalker(settings, position);
  // No window can start inside a string, so one that would shows all of it.
  walker.move(-count);
  return walker.row.start;
}
