// Building and walking Lisp lists from TypeScript.
import { circularList, wrongType } from '../runtime/errors';
import { Cons, isCons, type List, type Value } from './objects';

export function list(...items: Value[]): List {
  return toList(items);
}

/** A list of ITEMS that ends in TAIL. */
export function toList(items: readonly Value[]): List;
export function toList(items: readonly Value[], tail: Value): Value;
export function toList(items: readonly Value[], tail: Value = null): Value {
  let result = tail;
  for (let index = items.length - 1; index >= 0; index--) result = new Cons(items[index], result);
  return result;
}

/** The elements of a proper list. Signals if it is dotted or circular. */
export function toArray(items: Value): Value[] {
  const array: Value[] = [];
  let tail = items;
  // Brent's method: the mark jumps forward at each power of two, and a cycle comes back to it.
  for (let mark = items; isCons(tail);) {
    const length = array.push(tail.car);
    tail = tail.cdr;
    if (tail === mark) circularList(items);
    if ((length & (length - 1)) === 0) mark = tail;
  }
  if (tail !== null) wrongType('listp', tail);
  return array;
}

/** The first tail of ITEMS that TEST accepts, or nil. Stops at a dotted end, and signals if circular. */
export function findTail(items: Value, test: (tail: Cons) => boolean): List {
  let count = 0;
  for (let tail = items, mark = items; isCons(tail);) {
    if (test(tail)) return tail;
    tail = tail.cdr;
    if (tail === mark) circularList(items);
    if ((++count & (count - 1)) === 0) mark = tail;
  }
  return null;
}

export function car(value: Value): Value {
  return isCons(value) ? value.car : value === null ? null : wrongType('listp', value);
}

export function cdr(value: Value): Value {
  return isCons(value) ? value.cdr : value === null ? null : wrongType('listp', value);
}

export const carSafe = (value: Value): Value => (isCons(value) ? value.car : null);
export const cdrSafe = (value: Value): Value => (isCons(value) ? value.cdr : null);
export const cadr = (value: Value): Value => car(cdr(value));
export const cddr = (value: Value): Value => cdr(cdr(value));

/** Element INDEX of ITEMS, or nil if the list ends first. Never signals. */
export function nthSafe(index: number, items: Value): Value {
  let tail = items;
  for (let left = index; left > 0 && isCons(tail); left--) tail = tail.cdr;
  return carSafe(tail);
}

/** Whether ITEM is in ITEMS, by `eq`. */
export function includes(items: Value, item: Value): boolean {
  return findTail(items, (tail) => tail.car === item) !== null;
}

/** The first element of ALIST whose car is KEY, by `eq`. */
export function alistEntry(alist: Value, key: Value): List {
  const tail = findTail(alist, ({ car: entry }) => isCons(entry) && entry.car === key);
  return tail && (tail.car as Cons);
}

/** The value of PROPERTY in PLIST by `eq`, or undefined if it is absent. Never signals. */
export function plistLookup(plist: Value, property: Value): Value | undefined {
  let count = 0;
  for (let tail = plist, mark = plist; isCons(tail) && isCons(tail.cdr);) {
    if (tail.car === property) return tail.cdr.car;
    tail = tail.cdr.cdr;
    if (tail === mark) break;
    if ((++count & (count - 1)) === 0) mark = tail;
  }
  return undefined;
}

export const plistGet = (plist: Value, property: Value): Value => plistLookup(plist, property) ?? null;
