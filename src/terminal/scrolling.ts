// Finding rows that have only moved, so that the terminal can scroll them instead of being sent them again.

/** The rows from TOP to BOTTOM, inclusive, move up by DISTANCE; down if it is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly distance: number;
}

/** About what setting and resetting a scroll region costs, in bytes. */
const SCROLL_COST = 30;

/**
 * The scroll that saves most output, if any is worth it. SHOWN and WANTED are hashes of the rows, and
 * WEIGHTS what each wanted row would cost to paint. A hash collision costs only bytes: cells are compared later.
 */
export function bestScroll(shown: Int32Array, wanted: Int32Array, weights: Int32Array): Scroll | null {
  const height = wanted.length;
  let best: Scroll | null = null;
  let bestSaving = SCROLL_COST;

  const consider = (first: number, last: number, distance: number): void => {
    const top = Math.min(first, first + distance);
    const bottom = Math.max(last, last + distance);
    let saving = -2 * Math.abs(distance);
    for (let row = top; row <= bottom; row++) {
      const isRightNow = shown[row] === wanted[row];
      const isRightAfter = row >= first && row <= last;
      saving += weights[row] * (Number(isRightAfter) - Number(isRightNow));
    }
    if (saving > bestSaving) [best, bestSaving] = [{ top, bottom, distance }, saving];
  };

  for (let distance = 1 - height; distance < height; distance++) {
    if (distance === 0) continue;
    const end = Math.min(height, height - distance);
    for (let row = Math.max(0, -distance); row < end; row++) {
      const first = row;
      let gain = 0;
      for (; row < end && wanted[row] === shown[row + distance]; row++) {
        if (wanted[row] !== shown[row]) gain += weights[row];
      }
      if (gain > bestSaving) consider(first, row - 1, distance);
    }
  }
  return best;
}

/** Moves the rows of CELLS, each WIDTH long, as SCROLL says, and fills those that it opens with BLANK. */
export function applyScroll(cells: Int32Array | Uint16Array, width: number, scroll: Scroll, blank: number): void {
  const start = scroll.top * width;
  const end = (scroll.bottom + 1) * width;
  const shift = Math.abs(scroll.distance) * width;
  if (scroll.distance > 0) cells.copyWithin(start, start + shift, end).fill(blank, end - shift, end);
  else cells.copyWithin(start + shift, start, end - shift).fill(blank, start, start + shift);
}
