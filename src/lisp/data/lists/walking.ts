// Walking lists that may be dotted, circular or very long.
import { circularList, Cons, isCons, poll, type Value, wrongType } from '../../runtime';

/** A walk costs only a counter until it has gone this far, which few lists that end ever do. */
const STEPS_BETWEEN_CHECKS = 1 << 18;

/** Call this at each step of a walk down ITEMS that has reached TAIL. It lets the user quit, and signals on a cycle. */
export function guardWalk(steps: number, tail: Value, items: Value): void {
  if ((steps & (STEPS_BETWEEN_CHECKS - 1)) === 0) checkLongWalk(steps, tail, items);
}

function checkLongWalk(steps: number, tail: Value, items: Value): void {
  poll();
  const isPowerOfTwo = (steps & (steps - 1)) === 0;
  if (isPowerOfTwo && cycleLength(tail, steps) > 0) circularList(items);
}

/** The number of steps that lead from TAIL back to itself, or 0 if LIMIT steps do not. */
export function cycleLength(tail: Value, limit: number): number {
  let ahead = tail;
  for (let steps = 1; steps <= limit && isCons(ahead); steps++) {
    ahead = ahead.cdr;
    if (ahead === tail) return steps;
  }
  return 0;
}

/** Signals unless END, where a walk down ITEMS stopped, is nil. */
export function checkEnd(end: Value, items: Value): null {
  return end === null ? null : wrongType('listp', items);
}

/** The length of a proper list. Signals if it is dotted or circular. */
export function listLength(items: Value): number {
  let count = 0;
  let tail = items;
  for (; isCons(tail); tail = tail.cdr) guardWalk(++count, tail, items);
  checkEnd(tail, tail);
  return count;
}

/** How many conses ITEMS has at least, and what ends it: a cons if it is circular. Never signals. */
export function measureList(items: Value): { count: number; end: Value } {
  let count = 0;
  let end = items;
  for (let mark = items; isCons(end);) {
    end = end.cdr;
    count++;
    if (end === mark) break;
    if ((count & (count - 1)) === 0) mark = end;
  }
  return { count, end };
}

/** Builds a list from front to back. */
export class ListBuilder {
  private readonly head = new Cons(null, null);
  private last = this.head;

  add(item: Value): void {
    this.last = this.last.cdr = new Cons(item, null);
  }

  /** The list so far, ending in TAIL. */
  finish(tail: Value = null): Value {
    this.last.cdr = tail;
    return this.head.cdr;
  }
}

/** The first tail of the proper list ITEMS whose car passes TEST. */
export function firstTailWhere(items: Value, test: (item: Value) => boolean): Cons | null {
  let tail = items;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    if (test(tail.car)) return tail;
    guardWalk(steps++, tail, items);
  }
  return checkEnd(tail, items);
}

/** ITEMS with the elements that pass TEST spliced out. */
export function deleteWhere(items: Value, test: (item: Value) => boolean): Value {
  let head = items;
  let previous: Cons | null = null;
  let tail = items;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    if (!test(tail.car)) previous = tail;
    else if (previous === null) head = tail.cdr;
    else previous.cdr = tail.cdr;
    guardWalk(steps++, tail, items);
  }
  checkEnd(tail, head);
  return head;
}
