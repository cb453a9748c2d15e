// The shortest edit between two sequences of characters, by Myers' method in linear space.
import { pollQuit } from '../../lisp';

/** The elements of the old sequence from `start` to `end` give way to those of the new from `newStart` to `newEnd`. */
export interface Difference {
  start: number;
  end: number;
  newStart: number;
  newEnd: number;
}

/** After this many edits, a search settles for its best progress so far; the result is then right but not shortest. */
const DEFAULT_MAX_COST = 4096;

/** The differences between OLD and WANTED in order, or null if DEADLINE, a value of `Date.now`, passes first. */
export function findDifferences(
  old: Int32Array,
  wanted: Int32Array,
  deadline = Infinity,
  maxCost = DEFAULT_MAX_COST,
): Difference[] | null {
  const found: Difference[] = [];
  const pending: Difference[] = [{ start: 0, end: old.length, newStart: 0, newEnd: wanted.length }];
  for (let part; (part = pending.pop());) {
    while (part.start < part.end && part.newStart < part.newEnd && old[part.start] === wanted[part.newStart]) {
      part.start++;
      part.newStart++;
    }
    while (part.start < part.end && part.newStart < part.newEnd && old[part.end - 1] === wanted[part.newEnd - 1]) {
      part.end--;
      part.newEnd--;
    }
    if (part.start === part.end || part.newStart === part.newEnd) append(found, part);
    else if (Date.now() > deadline) return null;
    else {
      const cost = Math.max(Math.min(maxCost, DEFAULT_MAX_COST), 2);
      const [x, y] = findMiddle(old.subarray(part.start, part.end), wanted.subarray(part.newStart, part.newEnd), cost);
      pending.push({ ...part, start: part.start + x, newStart: part.newStart + y });
      pending.push({ ...part, end: part.start + x, newEnd: part.newStart + y });
    }
  }
  return found;
}

function append(found: Difference[], next: Difference): void {
  const last = found.at(-1);
  if (next.start === next.end && next.newStart === next.newEnd) return;
  if (last?.end === next.start && last.newEnd === next.newStart)
    Object.assign(last, { end: next.end, newEnd: next.newEnd });
  else found.push(next);
}

/** A point strictly inside a shortest edit of A into B, which differ at both ends. */
function findMiddle(a: Int32Array, b: Int32Array, maxCost: number): [x: number, y: number] {
  const limit = Math.min(Math.ceil((a.length + b.length) / 2), maxCost);
  const centre = limit + 1;
  // How far along A each diagonal has got, from the front and from the back; -1 where it has not started.
  const reached = [new Int32Array(2 * centre + 1).fill(-1), new Int32Array(2 * centre + 1).fill(-1)];
  reached[0][centre + 1] = reached[1][centre + 1] = 0;
  const skew = a.length - b.length;
  let best: [number, number] = [1, 0];
  for (let cost = 0; cost <= limit; cost++) {
    pollQuit(cost);
    for (let side = 0; side < 2; side++) {
      const own = reached[side];
      for (let diagonal = -cost; diagonal <= cost; diagonal += 2) {
        const byDeleting = own[centre + diagonal - 1];
        const byInserting = own[centre + diagonal + 1];
        let x = Math.max(
          byDeleting >= 0 && byDeleting < a.length ? byDeleting + 1 : -1,
          byInserting - diagonal <= b.length ? byInserting : -1,
        );
        if (x < 0) continue;
        let y = x - diagonal;
        if (side === 0) for (; x < a.length && y < b.length && a[x] === b[y]; y++) x++;
        else for (; x < a.length && y < b.length && a[a.length - 1 - x] === b[b.length - 1 - y]; y++) x++;
        own[centre + diagonal] = x;
        const opposite = Math.abs(skew - diagonal) <= cost ? reached[1 - side][centre + skew - diagonal] : -1;
        if (cost > 0 && opposite >= 0 && x + opposite >= a.length)
          return side === 0 ? [x, y] : [a.length - x, b.length - y];
        if (side === 0 && x + y > best[0] + best[1]) best = [x, y];
      }
    }
  }
  return best;
}
