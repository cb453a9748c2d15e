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
  list,
  sym,
  t,
  toArray,
  type Value,
  valueOf,
} from '../../lisp';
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

let idleSince: number | null = null;

const isTimer = (value: Value): value is LispVector => isVector(value) && value.items.length === Slot.Count;

/** When TIMER is due, in milliseconds from the epoch or the start of idleness; never, if it has been triggered. */
function dueTime(timer: Value): number {
  if (!isTimer(timer) || timer.items[Slot.Triggered] !== null) return Infinity;
  const { [Slot.HighSeconds]: high, [Slot.LowSeconds]: low, [Slot.Microseconds]: micro } = timer.items;
  if (!isFixnum(high) || !isFixnum(low) || !isFixnum(micro)) return Infinity;
  return (high * LOW_SECONDS_RANGE + low) * 1000 + micro / 1000;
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

/** `Date.now` drops the fraction that timers' times have, so one set for "now" counts as due within this. */
const CLOCK_RESOLUTION_MS = 1;

export const millisecondsToNextTimer = (): number => Math.max(nextTimer(Date.now())[1], 0);

/** Runs the timers that are due, each at most once, so that none can starve input. Returns whether any ran. */
export function runDueTimers(): boolean {
  const now = Date.now();
  if (nextTimer(now)[1] >= CLOCK_RESOLUTION_MS) return false;
  const candidates = new Set([...toArray(valueOf(timerList)), ...toArray(valueOf(idleTimerList))]);
  for (;;) {
    const [timer, delayMs] = nextTimer(now);
    if (delayMs >= CLOCK_RESOLUTION_MS || !candidates.delete(timer)) return true;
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
    idleSince = Date.now();
    rearmIdleTimers();
  }
}

defun('internal-timer-start-idle', [], 'Let every idle timer run again, as when idleness begins.', rearmIdleTimers);

defun('current-idle-time', [], 'Return how long the editor has been idle, as a time value, or nil if it is not.', () => {
  if (idleSince === null) return null;
  const milliseconds = Math.max(Date.now() - idleSince, 0);
  const seconds = Math.floor(milliseconds / 1000);
  return list(Math.floor(seconds / LOW_SECONDS_RANGE), seconds % LOW_SECONDS_RANGE, (milliseconds % 1000) * 1000, 0);
});
