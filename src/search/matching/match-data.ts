// The record of the last successful search.
import { checkRegion, currentBuffer, isBuffer, type LispBuffer, Marker, markerAt } from '../../buffer';
import {
  any,
  anyList,
  call,
  type Cons,
  defun,
  defvar,
  error,
  fixnum,
  flag,
  isCons,
  isSet,
  isString,
  type LispString,
  type List,
  optional,
  outOfRange,
  position,
  sym,
  toArray,
  toList,
  type Value,
} from '../../lisp';
import { NONE } from '../regexp/machine';
import type { Registers } from '../regexp/pattern';
import type { TextSource } from '../subject';

const inhibitChanges = defvar(
  'inhibit-changing-match-data',
  null,
  'Non-nil keeps searches from setting the match data.',
);

/** Stands for the start and end of a group that did not match. Translated data may be negative. */
const UNMATCHED = -0x40000000;

/** The start and end of each group; only the first `size` count. */
let bounds: number[] = [];
let size = 0;
let searchedBuffer: LispBuffer | null = null;
let hasSearched = false;
/** True while `preservingMatchData` holds on to `bounds`, which must then be copied before it is changed. */
let areBoundsShared = false;

function ownBounds(): void {
  if (areBoundsShared) bounds = bounds.slice(0, size);
  areBoundsShared = false;
}

/** Makes a match of GROUP-COUNT groups the latest. BUFFER is null for a match in a string. */
export function recordMatch(
  registers: Registers,
  groupCount: number,
  source: TextSource,
  buffer: LispBuffer | null,
): void {
  if (isSet(inhibitChanges)) return;
  ownBounds();
  size = 2 * groupCount + 2;
  for (let at = 0; at < size; at += 2) {
    const isMatched = registers[at + 1] !== NONE;
    bounds[at] = isMatched ? source.positionOf(registers[at]) : UNMATCHED;
    bounds[at + 1] = isMatched ? source.positionOf(registers[at + 1]) : UNMATCHED;
  }
  searchedBuffer = buffer;
  hasSearched = true;
}

function boundOf(group: number, side: 0 | 1): number | null {
  if (group < 0) outOfRange(group, 0);
  if (!hasSearched) error('No match data, because no search succeeded');
  return 2 * group < size && bounds[2 * group] !== UNMATCHED ? bounds[2 * group + side] : null;
}

export const matchStart = (group: number): number | null => boundOf(group, 0);
export const matchEnd = (group: number): number | null => boundOf(group, 1);

/** Runs BODY, which must not change the text, and puts the match data back as it was. */
export function preservingMatchData<T>(body: () => T): T {
  const savedBounds = bounds;
  const savedSize = size;
  const savedBuffer = searchedBuffer;
  const wasShared = areBoundsShared;
  areBoundsShared = true;
  const result = body();
  bounds = savedBounds;
  size = savedSize;
  searchedBuffer = savedBuffer;
  areBoundsShared = wasShared;
  return result;
}

/** Adjusts the match data for the text from START to OLD-END having been replaced by text that ends at NEW-END. */
export function adjustMatchData(start: number, oldEnd: number, newEnd: number): void {
  ownBounds();
  for (let at = 0; at < size; at++) {
    if (bounds[at] >= oldEnd) bounds[at] += newEnd - oldEnd;
    else if (bounds[at] > start) bounds[at] = start;
  }
}

/** The text that GROUP matched, in STRING or else the current buffer. */
export function matchText(group: number, string: Value, withProperties: boolean): LispString | null {
  const start = matchStart(group);
  const end = matchEnd(group);
  if (start === null || end === null) return null;
  if (string === null) {
    const [from, to] = checkRegion(start, end);
    return withProperties ? currentBuffer().substring(from, to) : currentBuffer().plainSubstring(from, to);
  }
  if (!isString(string) || start < 0 || start > end || end > string.length) {
    return call(sym('substring-no-properties'), string, start, end) as LispString;
  }
  const part = string.slice(start, end);
  if (!withProperties) part.properties = null;
  return part;
}

function matchDataItems(integers: boolean): Value[] {
  let count = size;
  while (count > 0 && bounds[count - 2] === UNMATCHED) count -= 2;
  const items: Value[] = [];
  for (let at = 0; at < count; at++) {
    const bound = bounds[at];
    items.push(bound === UNMATCHED ? null : searchedBuffer && !integers ? markerAt(searchedBuffer, bound) : bound);
  }
  if (searchedBuffer && integers) items.push(searchedBuffer);
  return items;
}

function releaseMarkers(items: Value): void {
  for (let tail = items; isCons(tail); tail = tail.cdr) {
    if (!(tail.car instanceof Marker)) continue;
    tail.car.detach();
    tail.car = null;
  }
}

function storeInto(cells: Cons, items: Value[]): Cons {
  let last = cells;
  let count = 0;
  for (let tail: Value = cells; isCons(tail); tail = tail.cdr) (last = tail).car = items[count++] ?? null;
  if (count < items.length) last.cdr = toList(items.slice(count));
  return cells;
}

function setMatchData(data: List): void {
  const items = toArray(data);
  const newBounds: number[] = [];
  let buffer: LispBuffer | null = null;
  const boundFrom = (item: Value): number => {
    if (!(item instanceof Marker)) return position(item);
    buffer = item.buffer ?? buffer;
    return item.buffer ? item.position : 0;
  };
  for (let at = 0; at < items.length; at += 2) {
    const item = items[at];
    if (isBuffer(item)) buffer = item;
    if (isBuffer(item) || at + 1 === items.length) break;
    if (item === null) newBounds.push(UNMATCHED, UNMATCHED);
    else newBounds.push(boundFrom(item), boundFrom(items[at + 1]));
  }
  bounds = newBounds;
  size = bounds.length;
  searchedBuffer = buffer;
  hasSearched = true;
}

defun(
  'match-beginning',
  [fixnum],
  'Where group SUBEXP of the last match starts, or nil if it did not match.\nGroup 0 is the whole match.',
  (subexp) => matchStart(subexp),
);

defun(
  'match-end',
  [fixnum],
  'Where group SUBEXP of the last match ends, or nil if it did not match.\nGroup 0 is the whole match.',
  (subexp) => matchEnd(subexp),
);

defun(
  'match-string',
  [fixnum, optional(any)],
  'The text of group NUM of the last match, or nil if it did not match.\nGive STRING if the match was in that string.',
  (num, string) => matchText(num, string, true),
);

defun(
  'match-string-no-properties',
  [fixnum, optional(any)],
  "Like `match-string' for NUM and STRING, but without text properties.",
  (num, string) => matchText(num, string, false),
);

defun(
  'match-data',
  [flag, optional(any), flag],
  `The start and end of the last match and of each of its groups, as a list.
Places in a buffer are markers, unless INTEGERS; then the buffer comes last.
If REUSE is a list, fill and return that; RESEAT first releases its markers.`,
  (integers, reuse, reseat) => {
    if (reseat) releaseMarkers(reuse);
    return isCons(reuse) ? storeInto(reuse, matchDataItems(integers)) : toList(matchDataItems(integers));
  },
);

defun(
  'set-match-data',
  [anyList, flag],
  "Make LIST, as from `match-data', describe the last match.\nWith RESEAT, make its markers point nowhere.",
  (list, reseat) => {
    setMatchData(list);
    if (reseat) releaseMarkers(list);
  },
);

defun('match-data--translate', [fixnum], 'Add N to every position in the match data, stopping at zero.', (n) => {
  ownBounds();
  for (let at = 0; at < size; at++) if (bounds[at] !== UNMATCHED) bounds[at] = Math.max(bounds[at] + n, 0);
});
