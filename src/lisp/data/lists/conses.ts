// Making conses and lists, and taking them apart.
import {
  any,
  car,
  carSafe,
  cdr,
  cdrSafe,
  checkAllocation,
  Cons,
  consCell,
  defalias,
  defun,
  error,
  integer,
  type Integer,
  isCons,
  isInteger,
  isRecord,
  isVector,
  LispRecord,
  LispVector,
  natnum,
  optional,
  flag,
  pollQuit,
  rest,
  toList,
  type Value,
  isString,
} from '../../runtime';
import { add, multiply } from '../numbers/arithmetic';
import { greaterOrEqual, greaterThan, lessOrEqual, numbersEqual } from '../numbers/comparison';
import { checkEnd, firstTailWhere, guardWalk, ListBuilder, listLength, measureList } from './walking';

export const CONS_BYTES = 40;
/** Up to here `nthcdr` just walks; further, it first looks for a cycle that would shorten the way. */
const PLAIN_WALK_LIMIT = 1 << 24;

defun('cons', [any, any], 'Return a new cons cell that holds CAR and CDR.', (car, cdr) => new Cons(car, cdr));
defun('car', [any], 'Return the first element of LIST, or nil if it is empty.', (list) => car(list));
defun('cdr', [any], 'Return what follows the first element of LIST, or nil if it is empty.', (list) => cdr(list));
defun('car-safe', [any], 'Return the car of OBJECT if it is a cons cell, and otherwise nil.', (object) =>
  carSafe(object),
);
defun('cdr-safe', [any], 'Return the cdr of OBJECT if it is a cons cell, and otherwise nil.', (object) =>
  cdrSafe(object),
);
defun('setcar', [consCell, any], 'Store VALUE in the car of CELL, and return it.', (cell, value) => (cell.car = value));
defun('setcdr', [consCell, any], 'Store VALUE in the cdr of CELL, and return it.', (cell, value) => (cell.cdr = value));
defalias('rplaca', 'setcar');
defalias('rplacd', 'setcdr');
defun('list', [rest(any)], 'Return a new list of OBJECTS.', (objects) => toList(objects));

/** Defines `caar` to `cddddr`. PATH is the letters between c and r. */
function defineAccessors(path: string): void {
  if (path.length >= 2) {
    const steps = [...path].map((letter) => `c${letter}r`).join(' of the ');
    defun(`c${path}r`, [any], `Return the ${steps} of LIST.`, (list) => {
      let part = list;
      for (let at = path.length - 1; at >= 0; at--) part = path[at] === 'a' ? car(part) : cdr(part);
      return part;
    });
  }
  if (path.length < 4) for (const letter of 'ad') defineAccessors(path + letter);
}
defineAccessors('');

defun('make-list', [natnum, any], 'Return a new list of LENGTH elements, all INIT.', (length, init) => {
  checkAllocation(length, CONS_BYTES);
  let items: Value = null;
  for (let left = length; left > 0; left--) items = new Cons(init, items);
  return items;
});

export function nthcdr(n: Value, list: Value): Value {
  let tail = list;
  for (
    let left = typeof n === 'number' && n < PLAIN_WALK_LIMIT ? n : shortestWalk(integer(n), list);
    left > 0;
    left--
  ) {
    if (!isCons(tail)) return checkEnd(tail, list);
    tail = tail.cdr;
  }
  return tail;
}

/** A number of steps down LIST that ends where N steps would. */
function shortestWalk(n: Integer, list: Value): number {
  const { count, end } = measureList(list);
  if (n <= count) return Number(n);
  if (!isCons(end)) return count + 1;
  let period = 1n;
  for (let tail = end.cdr as Cons; tail !== end; tail = tail.cdr as Cons) period++;
  return count + Number((BigInt(n) - BigInt(count)) % period);
}

export const nth = (n: Value, list: Value): Value => car(nthcdr(n, list));

defun('nthcdr', [any, any], 'Return what is left of LIST after its first N elements.', nthcdr);
defun('drop', [any, any], 'Return what is left of LIST after its first N elements.', nthcdr);
defun('nth', [any, any], 'Return element N of LIST, counting from 0, or nil if there is none.', nth);

function take(n: Integer, list: Value): Value {
  const front = new ListBuilder();
  let tail = list;
  for (let taken = 0; taken < n; taken++) {
    if (!isCons(tail)) return front.finish(checkEnd(tail, list));
    front.add(tail.car);
    tail = tail.cdr;
    pollQuit();
  }
  return front.finish();
}

function truncateList(n: Integer, list: Value): Value {
  if (n <= 0) return null;
  const last = nthcdr(add(n, -1), list);
  if (isCons(last)) last.cdr = null;
  else checkEnd(last, list);
  return list;
}

defun('take', [integer, any], 'Return a new list of the first N elements of LIST, or of all if it has fewer.', take);
defun('ntake', [integer, any], 'Cut LIST off after its first N elements, and return it.', truncateList);

defun('last', [any, optional(any)], 'Return the last cons of LIST, or its last N conses.', (list, n) => {
  if (n !== null && !greaterOrEqual(n, 0)) return null;
  const { count } = measureList(list);
  return greaterThan(count, n ?? 1) ? nthcdr(add(count, multiply(-1, n ?? 1)), list) : list;
});

defun('butlast', [any, optional(any)], 'Return a copy of LIST without its last element, or its last N.', (list, n) =>
  n !== null && lessOrEqual(n, 0) ? list : take(listLength(list) - Number(integer(n ?? 1)), list),
);

defun('nbutlast', [any, optional(any)], 'Cut the last element, or the last N, off LIST, and return it.', (list, n) => {
  const length = listLength(list);
  if (greaterOrEqual(n ?? 1, length)) return null;
  return lessOrEqual(n ?? 1, 0) ? list : truncateList(length - Number(integer(n ?? 1)), list);
});

defun(
  'safe-length',
  [any],
  'Return the length of LIST without ever signalling.\nFor a circular list, it is at least the number of distinct conses.',
  (list) => measureList(list).count,
);

defun(
  'proper-list-p',
  [any],
  'Return the length of OBJECT if it is a list that ends in nil, and otherwise nil.',
  (object) => {
    const { count, end } = measureList(object);
    return end === null && count;
  },
);

export function nconc(lists: readonly Value[]): Value {
  let result: Value = null;
  let last: Cons | null = null;
  for (let index = 0; index < lists.length; index++) {
    const part = lists[index];
    if (last === null) result = part;
    else last.cdr = part;
    if (part === null || index === lists.length - 1) continue;
    last = consCell(part);
    for (let steps = 1; isCons(last.cdr); last = last.cdr) guardWalk(steps++, last, part);
  }
  return result;
}

defun('nconc', [rest(any)], 'Join LISTS by changing the last cdr of each, and return the result.', (lists) =>
  nconc(lists),
);

defun('ensure-list', [any], 'Return OBJECT if it is a list, and otherwise a list of it.', (object) =>
  object === null || isCons(object) ? object : new Cons(object, null),
);

const MAX_TREE_DEPTH = 20_000;

function checkTreeDepth(depth: number): void {
  if (depth > MAX_TREE_DEPTH) error(`A tree is circular, or nested over ${MAX_TREE_DEPTH} deep`);
  pollQuit();
}

function copyTree(tree: Value, withVectors: boolean, depth: number): Value {
  if (withVectors && (isVector(tree) || isRecord(tree))) {
    checkTreeDepth(depth);
    const items = tree.items.map((item) => copyTree(item, true, depth + 1));
    return isVector(tree) ? new LispVector(items) : new LispRecord(items);
  }
  if (!isCons(tree)) return tree;
  checkTreeDepth(depth);
  const copy = new ListBuilder();
  let tail: Value = tree;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    copy.add(copyTree(tail.car, withVectors, depth + 1));
    guardWalk(steps++, tail, tree);
  }
  return copy.finish(copyTree(tail, withVectors, depth + 1));
}

defun(
  'copy-tree',
  [any, flag],
  'Return a copy of all the conses of TREE, and with VECTORS of its vectors and records too.',
  (tree, vectors) => copyTree(tree, vectors, 0),
);

function addLeaves(tree: Value, leaves: ListBuilder, depth: number): ListBuilder {
  checkTreeDepth(depth);
  let tail = tree;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    addLeaves(tail.car, leaves, depth + 1);
    guardWalk(steps++, tail, tree);
  }
  if (tail !== null) leaves.add(tail);
  return leaves;
}

for (const name of ['flatten-tree', 'flatten-list']) {
  defun(name, [any], 'Return a list of the atoms of TREE other than nil, in order.', (tree) =>
    addLeaves(tree, new ListBuilder(), 0).finish(),
  );
}

defun(
  'number-sequence',
  [any, optional(any), optional(any)],
  'Return a list of the numbers that start at FROM, go up by STEP (default 1) and do not pass TO.',
  (from, to, step) => {
    if (to === null || numbersEqual(from, to)) return new Cons(from, null);
    const increment = step ?? 1;
    if (numbersEqual(increment, 0)) error('The increment can not be zero');
    if (isInteger(from) && isInteger(to) && isInteger(increment)) {
      checkAllocation((Number(to) - Number(from)) / Number(increment), CONS_BYTES);
    }
    const isWithin = greaterThan(increment, 0) ? lessOrEqual : greaterOrEqual;
    const numbers = new ListBuilder();
    // Multiplying keeps the rounding errors of a fractional step from adding up.
    for (let count = 0, next = from; isWithin(next, to); next = add(from, multiply(++count, increment))) {
      numbers.add(next);
      pollQuit();
    }
    return numbers.finish();
  },
);

defun(
  'list-of-strings-p',
  [any],
  'Return t if OBJECT is a proper list whose elements are all strings.',
  (object) => measureList(object).end === null && firstTailWhere(object, (item) => !isString(item)) === null,
);
