// A screenful of cells.
import { DEFAULT_STYLE } from './styles';

export const SPACE = 0x20;
/** The glyph in the second cell of a wide one. */
export const CONTINUATION = 0;

/** Cells row after row. A glyph is a code point, `CONTINUATION`, or the negative id of a cluster. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly glyphs: Int32Array;
  readonly styles: Uint16Array;
}

export function blankGrid(width: number, height: number): Grid {
  return { width, height, glyphs: new Int32Array(width * height).fill(SPACE), styles: new Uint16Array(width * height) };
}

/** The first index from START up to END at which A and B differ, or END. */
export function firstDifference(a: Grid, b: Grid, start: number, end: number): number {
  let at = start;
  while (at < end && a.glyphs[at] === b.glyphs[at] && a.styles[at] === b.styles[at]) at++;
  return at;
}

/** How many cells of ROW come before the plain blanks at its end. */
export function usedWidth({ width, glyphs, styles }: Grid, row: number): number {
  const start = row * width;
  let end = start + width;
  while (end > start && glyphs[end - 1] === SPACE && styles[end - 1] === DEFAULT_STYLE) end--;
  return end - start;
}

const FNV_PRIME = 0x01000193;

export function rowHash(grid: Grid, row: number): number {
  const { width, glyphs, styles } = grid;
  let hash = 0;
  for (let at = row * width, end = at + usedWidth(grid, row); at < end; at++) {
    hash = Math.imul(hash ^ glyphs[at] ^ (styles[at] << 16), FNV_PRIME) + 1;
  }
  return hash;
}
