// Association lists.
import {
  any,
  anyList,
  call,
  car,
  cdr,
  Cons,
  defun,
  isCons,
  type List,
  optional,
  toArray,
  toList,
  type Value,
} from '../../runtime';
import { equal, isEqualOnlyToItself } from '../equality';
import { checkEnd, deleteWhere, firstTailWhere, guardWalk } from './walking';

export function assq(key: Value, alist: Value): List {
  let tail = alist;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    const entry = tail.car;
    if (isCons(entry) && entry.car === key) return entry;
    guardWalk(steps++, tail, alist);
  }
  return checkEnd(tail, alist);
}

export function assoc(key: Value, alist: Value): List {
  if (isEqualOnlyToItself(key)) return assq(key, alist);
  let tail = alist;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    const entry = tail.car;
    if (isCons(entry) && equal(key, entry.car)) return entry;
    guardWalk(steps++, tail, alist);
  }
  return checkEnd(tail, alist);
}

function firstEntryWhere(alist: Value, test: (entry: Cons) => boolean): Value {
  return car(firstTailWhere(alist, (entry) => isCons(entry) && test(entry)));
}

const assocBy = (key: Value, alist: Value, test: Value): Value =>
  firstEntryWhere(alist, (entry) => call(test, entry.car, key) !== null);

defun('assq', [any, any], "Return the first element of ALIST whose car is `eq' to KEY, or nil.", assq);

defun(
  'assoc',
  [any, any, optional(any)],
  "Return the first element of ALIST whose car is `equal' to KEY, or nil.\nTEST, called with a car and KEY, replaces `equal'.",
  (key, alist, test) => (test === null ? assoc(key, alist) : assocBy(key, alist, test)),
);

defun('rassq', [any, any], "Return the first element of ALIST whose cdr is `eq' to VALUE, or nil.", (value, alist) =>
  firstEntryWhere(alist, (entry) => entry.cdr === value),
);

defun(
  'rassoc',
  [any, any],
  "Return the first element of ALIST whose cdr is `equal' to VALUE, or nil.",
  (value, alist) => firstEntryWhere(alist, (entry) => equal(value, entry.cdr)),
);

defun(
  'alist-get',
  [any, any, optional(any), optional(any), optional(any)],
  "Return the value of KEY in ALIST, or FALLBACK if it has none.\nKeys are compared with TEST, by default `eq'.  This is a place: with REMOVE, setting it to FALLBACK\ndeletes the entry.",
  (key, alist, fallback, _remove, test) => {
    const entry = test === null ? assq(key, alist) : assocBy(key, alist, test);
    return entry === null ? fallback : cdr(entry);
  },
);

defun(
  'assoc-default',
  [any, any, optional(any), optional(any)],
  "Return the cdr of the first element of ALIST that matches KEY.\nAn element that is an atom is matched whole, and gives FALLBACK.  TEST, called with the element's key\nand KEY, replaces `equal'.",
  (key, alist, test, fallback) => {
    const matches = (other: Value): boolean => (test === null ? equal(other, key) : call(test, other, key) !== null);
    const tail = firstTailWhere(alist, (entry) => matches(isCons(entry) ? entry.car : entry));
    return tail && (isCons(tail.car) ? tail.car.cdr : fallback);
  },
);

defun(
  'assq-delete-all',
  [any, any],
  "Splice out of ALIST every element whose car is `eq' to KEY, and return it.",
  (key, alist) => deleteWhere(alist, (entry) => isCons(entry) && entry.car === key),
);

defun(
  'rassq-delete-all',
  [any, any],
  "Splice out of ALIST every element whose cdr is `eq' to VALUE, and return it.",
  (value, alist) => deleteWhere(alist, (entry) => isCons(entry) && entry.cdr === value),
);

defun(
  'assoc-delete-all',
  [any, any, optional(any)],
  "Splice out of ALIST every element whose car matches KEY by TEST (default `equal'), and return it.",
  (key, alist, test) =>
    deleteWhere(
      alist,
      (entry) => isCons(entry) && (test === null ? equal(entry.car, key) : call(test, entry.car, key) !== null),
    ),
);

defun('copy-alist', [anyList], 'Return a copy of ALIST in which each association is a new cons too.', (alist) =>
  toList(toArray(alist).map((entry) => (isCons(entry) ? new Cons(entry.car, entry.cdr) : entry))),
);
