// Recording changes in `buffer-undo-list`, and keeping it to size. Undoing them is in Lisp.
import {
  afterCollection,
  call,
  type Cons,
  cons,
  defun,
  defvar,
  includes,
  isCons,
  isFbound,
  isFixnum,
  isSet,
  isString,
  type LispString,
  setLocal,
  setValue,
  sym,
  t,
  toList,
  type Value,
  valueIn,
  valueOf,
} from '../../lisp';
import type { LispBuffer } from '../model/buffer';
import { bufferList, currentBuffer, withBuffer } from '../model/registry';
import { bufferUndoList } from '../model/variables';

const undoLimit = defvar(
  'undo-limit',
  160000,
  'Undo units older than the one that passes this many bytes are dropped.',
);
const strongLimit = defvar(
  'undo-strong-limit',
  240000,
  'The undo unit that passes this many bytes is dropped with all older ones, unless it is the newest.',
);
const outerLimit = defvar(
  'undo-outer-limit',
  24000000,
  "The size in bytes past which even the newest undo unit goes to `undo-outer-limit-function', or nil.",
);
const outerLimitFunction = defvar(
  'undo-outer-limit-function',
  null,
  "Function called with the size of an undo unit that passes `undo-outer-limit'.\nIt returns non-nil if it dealt with it.",
);
const inhibitRecordPoint = defvar('undo-inhibit-record-point', null, 'Non-nil keeps point out of the undo list.');
const changedBuffers = defvar(
  'undo-auto--undoably-changed-buffers',
  null,
  'The buffers that have changed since undo boundaries were last added.',
);
const lastBoundaryCause = defvar(
  'undo-auto--last-boundary-cause',
  null,
  "Why the newest undo boundary was made: `explicit', `command', `timer', or a list for an amalgamating command.",
  { local: 'on-set' },
);

const thisCommandAmalgamates = defvar(
  'undo-auto--this-command-amalgamating',
  null,
  "Non-nil once the current command has called `undo-auto-amalgamate'.",
);
const noninteractive = sym('noninteractive');
const ensureBoundaryTimer = sym('undo-auto--boundary-ensure-timer');
const autoAmalgamate = sym('undo-auto-amalgamate');

// Sizes are reckoned as GNU Emacs does, so that the limits mean the same.
const CONS_SIZE = 16;
const STRING_SIZE = 31;
/** A list is cut down to size at a boundary, once it has grown by this much. */
const GROWTH_BETWEEN_TRUNCATIONS = 800_000;

let bufferBeforeCommand: LispBuffer | null = null;
let pointBeforeCommand = 0;

/** Remembers point as the place that undoing the next changes returns to. The command loop calls this. */
export function notePointBeforeCommand(): void {
  bufferBeforeCommand = currentBuffer();
  pointBeforeCommand = bufferBeforeCommand.point;
}

export const recordsUndo = (buffer: LispBuffer): boolean => valueIn(bufferUndoList, buffer) !== t;

function push(buffer: LispBuffer, entry: Value): void {
  setLocal(bufferUndoList, cons(entry, valueIn(bufferUndoList, buffer)), buffer);
  buffer.contents.undoGrowth += sizeOfEntry(entry);
}

/** Notes that BUFFER will need a boundary after the current command. */
export function noteUndoableChange(buffer: LispBuffer): void {
  const changed = valueOf(changedBuffers);
  if ((isCons(changed) && changed.car === buffer) || includes(changed, buffer)) return;
  setValue(changedBuffers, cons(buffer, changed));
  if (!isSet(noninteractive) && isFbound(ensureBoundaryTimer)) call(ensureBoundaryTimer);
}

export function forgetUndoableChanges(buffer: LispBuffer): void {
  const changed = valueOf(changedBuffers);
  if (isCons(changed) && changed.car === buffer) setValue(changedBuffers, changed.cdr);
}

export function recordFirstChange(buffer: LispBuffer): void {
  if (!buffer.isModified && recordsUndo(buffer)) push(buffer, cons(t, buffer.contents.visitedFileTime));
}

function recordPoint(buffer: LispBuffer, changeStart: number): void {
  const entries = valueIn(bufferUndoList, buffer);
  const isAtBoundary = !isCons(entries) || entries.car === null;
  recordFirstChange(buffer);
  if (!isAtBoundary || bufferBeforeCommand !== buffer || pointBeforeCommand === changeStart) return;
  if (valueOf(inhibitRecordPoint) === null) push(buffer, pointBeforeCommand);
}

export function recordInsertion(buffer: LispBuffer, start: number, length: number): void {
  if (!recordsUndo(buffer)) return;
  recordPoint(buffer, start);
  const entries = valueIn(bufferUndoList, buffer);
  const last = isCons(entries) ? entries.car : null;
  if (isCons(last) && isFixnum(last.car) && last.cdr === start) last.cdr = start + length;
  else push(buffer, cons(start, start + length));
}

/** Records that TEXT is about to be deleted from START, and WITH_MARKERS how that moves the markers in it. */
export function recordDeletion(buffer: LispBuffer, start: number, text: LispString, withMarkers: boolean): void {
  if (!recordsUndo(buffer)) return;
  const end = start + text.length;
  recordPoint(buffer, start);
  if (withMarkers && buffer.contents.markers.size > 0) {
    for (const marker of buffer.contents.markers.between(start, end).reverse()) {
      const distance = (marker.advances ? end : start) - marker.position;
      if (distance !== 0) push(buffer, cons(marker, distance));
    }
  }
  push(buffer, cons(text, buffer.point === end ? -start : start));
}

/** Records that the text from START to END is about to be replaced by as much other text. */
export function recordOverwrite(buffer: LispBuffer, start: number, end: number): void {
  if (!recordsUndo(buffer)) return;
  recordDeletion(buffer, start, buffer.substring(start, end), false);
  recordInsertion(buffer, start, end - start);
}

export function recordPropertyChange(buffer: LispBuffer, start: number, end: number, name: Value, old: Value): void {
  if (recordsUndo(buffer)) push(buffer, toList([null, name, old, start], end));
}

export function undoBoundary(): void {
  const buffer = currentBuffer();
  const entries = valueIn(bufferUndoList, buffer);
  if (entries === t) return;
  if (isCons(entries) && entries.car !== null) push(buffer, null);
  setValue(lastBoundaryCause, sym('explicit'));
  notePointBeforeCommand();
  if (buffer.contents.undoGrowth > GROWTH_BETWEEN_TRUNCATIONS) truncateUndoList(buffer);
}

/** Lets the current command share a unit of undo with the one before, if it repeats it. */
export function amalgamateUndo(): void {
  const isPending = valueOf(thisCommandAmalgamates) !== null;
  if (!isPending && isFbound(autoAmalgamate)) call(autoAmalgamate);
}

function sizeOfEntry(entry: Value): number {
  if (!isCons(entry)) return CONS_SIZE;
  return 2 * CONS_SIZE + (isString(entry.car) ? STRING_SIZE + entry.car.length : 0);
}

function truncateUndoList(buffer: LispBuffer): void {
  const limit = (variable: typeof undoLimit): number => {
    const value = valueIn(variable, buffer);
    return isFixnum(value) ? value : Infinity;
  };
  buffer.contents.undoGrowth = 0;
  let size = 0;
  let tail = valueIn(bufferUndoList, buffer);
  /** Counts the next unit, with the boundary before it, and returns its last cell. */
  const takeUnit = (first: Cons): Cons => {
    for (let cell = first; ; cell = tail) {
      size += sizeOfEntry(cell.car);
      tail = cell.cdr;
      if (!isCons(tail) || tail.car === null) return cell;
    }
  };
  if (!isCons(tail)) return;
  let lastKept = takeUnit(tail);
  const handler = valueIn(outerLimitFunction, buffer);
  if (size > limit(outerLimit) && handler !== null && withBuffer(buffer, () => call(handler, size)) !== null) return;
  while (isCons(tail) && size <= limit(undoLimit)) {
    const last = takeUnit(tail);
    if (size <= limit(strongLimit)) lastKept = last;
    else break;
  }
  if (isCons(lastKept.cdr)) lastKept.cdr = null;
}

afterCollection(() => {
  for (const buffer of bufferList().slice()) if (buffer.isLive && buffer.base === null) truncateUndoList(buffer);
});

defun('undo-boundary', [], 'End the current unit of undo: an undo command stops here.', undoBoundary);
