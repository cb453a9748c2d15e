// Property lists.
import {
  any,
  call,
  cadr,
  type Cons,
  defun,
  isCons,
  list,
  optional,
  plistGet,
  type Value,
  wrongType,
} from '../../runtime';
import { equal } from '../equality';
import { guardWalk, measureList } from './walking';

/** How keys are compared: nil for `eq`, a Lisp function, or one of ours. */
type KeyTest = Value | typeof equal;

function keyMatches(key: Value, property: Value, test: KeyTest): boolean {
  if (test === null) return key === property;
  return typeof test === 'function' ? test(key, property) : call(test, key, property) !== null;
}

/** Stores VALUE for PROPERTY in PLIST, and returns the list. */
export function plistPut(plist: Value, property: Value, value: Value, test: KeyTest = null): Value {
  let last: Cons | null = null;
  let tail = plist;
  for (let steps = 1; isCons(tail) && isCons(tail.cdr); tail = last.cdr) {
    last = tail.cdr;
    if (keyMatches(tail.car, property, test)) {
      last.car = value;
      return plist;
    }
    guardWalk(steps++, tail, plist);
  }
  if (tail !== null) wrongType('plistp', plist);
  if (last === null) return list(property, value);
  last.cdr = list(property, value);
  return plist;
}

function plistMember(plist: Value, property: Value, test: KeyTest): Value {
  let tail = plist;
  for (let steps = 1; isCons(tail); tail = isCons(tail.cdr) ? tail.cdr.cdr : tail.cdr) {
    if (keyMatches(tail.car, property, test)) return tail;
    guardWalk(steps++, tail, plist);
  }
  return tail === null ? null : wrongType('plistp', plist);
}

function plistGetBy(plist: Value, property: Value, test: Value): Value {
  let left = measureList(plist).count;
  for (let tail = plist; left-- > 0 && isCons(tail) && isCons(tail.cdr); tail = tail.cdr.cdr) {
    if (keyMatches(tail.car, property, test)) return tail.cdr.car;
  }
  return null;
}

defun(
  'plist-get',
  [any, any, optional(any)],
  "Return the value of PROP in PLIST, or nil.  A malformed list is no error.\nKeys are compared with PREDICATE, by default `eq'.",
  (plist, prop, predicate) => (predicate === null ? plistGet(plist, prop) : plistGetBy(plist, prop, predicate)),
);

defun(
  'plist-put',
  [any, any, any, optional(any)],
  "Give PROP the value VALUE in PLIST, changing it in place, and return the list.\nKeys are compared with PREDICATE, by default `eq'.",
  (plist, prop, value, predicate) => plistPut(plist, prop, value, predicate),
);

defun(
  'plist-member',
  [any, any, optional(any)],
  "Return the tail of PLIST that starts at the key PROP, or nil.\nKeys are compared with PREDICATE, by default `eq'.",
  (plist, prop, predicate) => plistMember(plist, prop, predicate),
);

defun('lax-plist-get', [any, any], "Return the value of PROP in PLIST, comparing keys with `equal'.", (plist, prop) =>
  cadr(plistMember(plist, prop, equal)),
);

defun(
  'lax-plist-put',
  [any, any, any],
  "Like `plist-put' on PLIST, PROP and VALUE, comparing keys with `equal'.",
  (plist, prop, value) => plistPut(plist, prop, value, equal),
);

defun('plistp', [any], 'Return t if OBJECT is a proper list of even length.', (object) => {
  const { count, end } = measureList(object);
  return end === null && count % 2 === 0;
});
