// Finding and removing the elements of lists.
import { any, defun, flag, isCons, isFloat, type List, toArray, toList, type Value, type Cons } from '../../runtime';
import { eql, equal, isEqualOnlyToItself } from '../equality';
import { EQUAL_TEST, HashTable } from '../tables/hash-table';
import { checkEnd, deleteWhere, firstTailWhere, guardWalk, listLength } from './walking';

export function memq(item: Value, list: Value): List {
  let tail = list;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    if (tail.car === item) return tail;
    guardWalk(steps++, tail, list);
  }
  return checkEnd(tail, list);
}

export function member(item: Value, list: Value): List {
  if (isEqualOnlyToItself(item)) return memq(item, list);
  let tail = list;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    if (equal(item, tail.car)) return tail;
    guardWalk(steps++, tail, list);
  }
  return checkEnd(tail, list);
}

export const delq = (item: Value, list: Value): Value => deleteWhere(list, (other) => other === item);

defun('memq', [any, any], "Return the tail of LIST that starts with an element `eq' to ITEM, or nil.", memq);
defun('member', [any, any], "Return the tail of LIST that starts with an element `equal' to ITEM, or nil.", member);
defun(
  'memql',
  [any, any],
  "Return the tail of LIST that starts with an element `eql' to ITEM, or nil.",
  (item, list) => (isFloat(item) ? firstTailWhere(list, (other) => eql(item, other)) : memq(item, list)),
);

defun('delq', [any, any], "Splice the elements `eq' to ITEM out of LIST, and return what is left.", delq);

defun(
  'remq',
  [any, any],
  "Return LIST without the elements `eq' to ITEM.  LIST is not changed, but may be shared.",
  (item, list) => {
    let tail = list;
    for (let steps = 1; isCons(tail) && tail.car === item; tail = tail.cdr) guardWalk(steps++, tail, list);
    return memq(item, tail) ? toList(toArray(tail).filter((other) => other !== item)) : tail;
  },
);

defun(
  'delete-dups',
  [any],
  "Splice out of LIST each element that is `equal' to an earlier one, and return it.",
  (list) => {
    const seen = new HashTable(EQUAL_TEST);
    listLength(list);
    return deleteWhere(list, (item) => !seen.add(item));
  },
);

defun(
  'delete-consecutive-dups',
  [any, flag],
  "Splice out of LIST each element that is `equal' to the one before, and return it.\nWith CIRCULAR, the last element also goes if it equals the first.",
  (list, circular) => {
    listLength(list);
    if (!isCons(list)) return list;
    let beforeLast: Cons | null = null;
    let last = list;
    while (isCons(last.cdr)) {
      if (equal(last.car, last.cdr.car)) last.cdr = last.cdr.cdr;
      else [beforeLast, last] = [last, last.cdr];
    }
    if (circular && beforeLast && equal(last.car, list.car)) beforeLast.cdr = null;
    return list;
  },
);
