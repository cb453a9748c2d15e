// Turning the terminal's mouse reports into Lisp events: presses, clicks, drags and wheel turns.
import { noteMouseAt, posnAtCell } from '../../display';
import { type Frame, liveFrame, locateOnScreen, selectedFrame, selectedWindow, type Window } from '../../frames';
import {
  call,
  carSafe,
  cons,
  defun,
  defvar,
  fixnum,
  isFixnum,
  isSet,
  list,
  type LispSymbol,
  nthSafe,
  sym,
  toList,
  type Value,
  valueOf,
} from '../../lisp';
import type { TerminalInput } from '../input-source';
import { MouseModifier, withModifiers } from '../keys/events';
import { commandKeys } from './history';

type MouseReport = Extract<TerminalInput, { kind: 'mouse' }>;

export const trackMouse = defvar('track-mouse', null, "Non-nil if moving the mouse makes `mouse-movement' events.");
const doubleClickTime = defvar(
  'double-click-time',
  500,
  'The most milliseconds between the clicks of a double click.\nnil turns double clicks off, and t sets no limit.',
);
const doubleClickFuzz = defvar(
  'double-click-fuzz',
  3,
  'How far the mouse may move within a click or a double click, in eighths of a cell.',
);
const positionFunction = defvar(
  'mouse-position-function',
  null,
  "If non-nil, a function that `mouse-position' passes its result through.",
);

const FIRST_WHEEL_BUTTON = 4;
const WHEEL_EVENTS = ['wheel-up', 'wheel-down', 'wheel-left', 'wheel-right'];
const FUZZ_UNITS_PER_CELL = 8;

let pointer: { column: number; row: number } | undefined;
let windowUnderPointer: Window | null = null;
let lastPress: { report: MouseReport; position: Value; count: number; isHeld: boolean } | undefined;

function isNear(a: MouseReport, b: MouseReport): boolean {
  const fuzz = valueOf(doubleClickFuzz);
  const cells = isFixnum(fuzz) ? fuzz / FUZZ_UNITS_PER_CELL : 0;
  return Math.abs(a.column - b.column) <= cells && Math.abs(a.row - b.row) <= cells;
}

function repeatCount(report: MouseReport): number {
  if (lastPress?.report.button !== report.button || !isNear(lastPress.report, report)) return 1;
  const limit = valueOf(doubleClickTime);
  const isInTime = isFixnum(limit) ? report.timeMs - lastPress.report.timeMs < limit : limit !== null;
  return isInTime ? lastPress.count + 1 : 1;
}

function makeEvent(base: LispSymbol, modifiers: number, count: number, ...positions: Value[]): Value {
  const repeat = count > 2 ? MouseModifier.Triple : count === 2 ? MouseModifier.Double : 0;
  const type = withModifiers(base, modifiers | repeat);
  type.put(sym('event-kind'), sym('mouse-click'));
  return toList([type, ...positions], count > 1 ? list(count) : null);
}

const positionOf = (report: MouseReport): Value => posnAtCell(report.column, report.row, Math.round(report.timeMs));

function pressEvent(report: MouseReport): Value {
  const wheel = WHEEL_EVENTS[report.button - FIRST_WHEEL_BUTTON];
  const [position, count] = [positionOf(report), repeatCount(report)];
  lastPress = { report, position, count, isHeld: wheel === undefined };
  if (wheel !== undefined) return makeEvent(sym(wheel), report.modifiers, count, position);
  return makeEvent(sym(`mouse-${report.button}`), report.modifiers | MouseModifier.Down, count, position);
}

function releaseEvent(report: MouseReport): Value | undefined {
  if (!lastPress?.isHeld) return undefined;
  lastPress.isHeld = false;
  const { position: start, count } = lastPress;
  const base = sym(`mouse-${lastPress.report.button}`);
  const end = positionOf(report);
  if (isNear(lastPress.report, report)) {
    // The press may have scrolled or rearranged the windows; the click is still on what was pressed.
    const isSamePlace = carSafe(end) === carSafe(start) && nthSafe(1, end) === nthSafe(1, start);
    return makeEvent(base, report.modifiers, count, isSamePlace ? end : start);
  }
  return makeEvent(base, report.modifiers | MouseModifier.Drag, count, start, end);
}

/** With `mouse-autoselect-window`, moving into another window asks for it, unless a key is half typed. */
function windowEntryEvent({ column, row }: MouseReport): Value | undefined {
  if (!isSet(sym('mouse-autoselect-window'))) return undefined;
  const previous = windowUnderPointer;
  const window = (windowUnderPointer = locateOnScreen(column, row).window);
  const isNew = window !== null && window !== previous && window !== selectedWindow;
  return isNew && commandKeys.events.length === 0 ? list(sym('select-window'), list(window)) : undefined;
}

/** The event for REPORT, or undefined if Lisp is not to hear of it. */
export function mouseEvent(report: MouseReport): Value | undefined {
  const hasMoved = pointer?.column !== report.column || pointer.row !== report.row;
  pointer = report;
  if (report.action === 'press') return pressEvent(report);
  if (report.action === 'release') return releaseEvent(report);
  if (!hasMoved) return undefined;
  noteMouseAt(report.column, report.row);
  return isSet(trackMouse) ? list(sym('mouse-movement'), positionOf(report)) : windowEntryEvent(report);
}

function mousePosition(): Value {
  const frame = selectedFrame;
  const place = pointer ? cons(pointer.column - frame.screenLeft, pointer.row - frame.screenTop) : cons(null, null);
  const filter = valueOf(positionFunction);
  return filter === null ? cons(frame, place) : call(filter, cons(frame, place));
}

function setMousePosition(frame: Frame, x: number, y: number): void {
  pointer = { column: frame.screenLeft + x, row: frame.screenTop + y };
}

sym('mouse-movement').put(sym('event-kind'), sym('mouse-movement'));

for (const unit of ['', 'pixel-']) {
  defun(
    `mouse-${unit}position`,
    [],
    'Return (FRAME X . Y) for the cell where the mouse was last seen; X and Y are nil before that.',
    mousePosition,
  );
  defun(
    `set-mouse-${unit}position`,
    [liveFrame, fixnum, fixnum],
    'Take the mouse to be at column X and row Y of FRAME.\nA terminal cannot move the real pointer.',
    setMousePosition,
  );
}
