// Finding the timers that are due. Timers themselves are Lisp's: see timer.el for their layout.
import {
  call,
  defun,
  defvar,
  isCons,
  isFixnum,
  isVector,
  type LispSymbol,
  type LispVector,
  sym,
  t,
  toArray,
  type Value,
  valueOf,
} from '../../lisp';
import { nowInMilliseconds, timeOfMilliseconds } from '../time';
import { runInBackground } from './jobs';

const timerList = defvar('timer-list', null, 'The active timers that go by the clock, soonest first.');
const idleTimerList = defvar('timer-idle-list', null, 'The active timers that go by idleness, soonest first.');
const timerEventHandler = sym('timer-event-handler');

const enum Slot {
  Triggered = 0,
  HighSeconds = 1,
  LowSeconds = 2,
  Microseconds = 3,
  Count = 10,
}
const LOW_SECONDS_RANGE = 1 << 16;
/** `current-time` rounds, and a timer set for now must be due now. */
const ROUNDING_MICROSECONDS = 1;

let idleSince: number | null = null;

const isTimer = (value: Value): value is LispVector => isVector(value) && value.items.length === Slot.Count;

/** When TIMER is due, in milliseconds from the epoch or the start of idleness; never, if it has been triggered. */
function dueTime(timer: Value): number {
  if (!isTimer(timer) || timer.items[Slot.Triggered] !== null) return Infinity;
  const { [Slot.HighSeconds]: high, [Slot.LowSeconds]: low, [Slot.Microseconds]: micro } = timer.items;
  if (!isFixnum(high) || !isFixnum(low) || !isFixnum(micro)) return Infinity;
  return (high * LOW_SECONDS_RANGE + low) * 1000 + (micro - ROUNDING_MICROSECONDS) / 1000;
}

/** The soonest timer of the list in VARIABLE, and the milliseconds until it is due, given the time NOW. */
function soonest(variable: LispSymbol, now: number): [timer: Value, delayMs: number] {
  for (let tail = valueOf(variable); isCons(tail); tail = tail.cdr) {
    const due = dueTime(tail.car);
    if (due !== Infinity) return [tail.car, due - now];
  }
  return [null, Infinity];
}

function nextTimer(now: number): [timer: Value, delayMs: number] {
  const byClock = soonest(timerList, now);
  const byIdleness = idleSince === null ? byClock : soonest(idleTimerList, now - idleSince);
  return byIdleness[1] < byClock[1] ? byIdleness : byClock;
}

export const millisecondsToNextTimer = (): number => Math.max(Math.ceil(nextTimer(nowInMilliseconds())[1]), 0);

/** Runs the timers that are due, each at most once, so that none can starve input. Returns whether any ran. */
export function runDueTimers(): boolean {
  const now = nowInMilliseconds();
  if (nextTimer(now)[1] > 0) return false;
  const candidates = new Set([...toArray(valueOf(timerList)), ...toArray(valueOf(idleTimerList))]);
  for (;;) {
    const [timer, delayMs] = nextTimer(now);
    if (delayMs > 0 || !candidates.delete(timer)) return true;
    (timer as LispVector).items[Slot.Triggered] = t;
    runInBackground(() => call(timerEventHandler, timer));
  }
}

function rearmIdleTimers(): void {
  for (let tail = valueOf(idleTimerList); isCons(tail); tail = tail.cdr) {
    if (isTimer(tail.car)) tail.car.items[Slot.Triggered] = null;
  }
}

export function setIdle(idle: boolean): void {
  if (!idle) idleSince = null;
  else if (idleSince === null) {
    idleSince = nowInMilliseconds();
    rearmIdleTimers();
  }
}

defun('internal-timer-start-idle', [], 'Let every idle timer run again, as when idleness begins.', rearmIdleTimers);

defun('current-idle-time', [], 'Return how long the editor has been idle, as a time value, or nil if it is not.', () =>
  idleSince === null ? null : timeOfMilliseconds(Math.max(nowInMilliseconds() - idleSince, 0)),
);
