// The standard order of values.
import {
  any,
  type Cons,
  defun,
  error,
  isCons,
  isFloat,
  isNumber,
  isSymbol,
  type LispNumber,
  signal,
  Tag,
  type Value,
} from '../../runtime';
import { guardWalk } from '../lists/walking';
import { compareStrings, stringOrSymbol } from '../strings/comparison';
import { elementsOf } from './sequences';

const MAX_DEPTH = 200;

const magnitude = (n: LispNumber): number | bigint => (isFloat(n) ? n.value : n);

function compareItems(a: readonly Value[], b: readonly Value[], depth: number): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compareValues(a[index], b[index], depth);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareLists(first: Cons, second: Cons, depth: number): number {
  let a: Value = first;
  let b: Value = second;
  for (let steps = 1; isCons(a) && isCons(b); a = a.cdr, b = b.cdr) {
    const order = compareValues(a.car, b.car, depth);
    if (order !== 0) return order;
    guardWalk(steps++, a, first);
  }
  return compareValues(a, b, depth);
}

/** Negative if A comes before B, positive if after, and zero if they are equal or unordered. */
export function compareValues(a: Value, b: Value, depth = 0): number {
  if (a === b) return 0;
  if (isNumber(a) && isNumber(b)) return magnitude(a) < magnitude(b) ? -1 : magnitude(a) > magnitude(b) ? 1 : 0;
  if (depth > MAX_DEPTH) error('Maximum depth exceeded in comparison');
  if (a === null ? isCons(b) : b === null && isCons(a)) return a === null ? -1 : 1;
  if ((a === null || isSymbol(a)) && (b === null || isSymbol(b)))
    return compareStrings(stringOrSymbol(a), stringOrSymbol(b));
  if (typeof a !== 'object' || a === null || a.tag !== b?.tag) return signal('type-mismatch', a, b);
  switch (a.tag) {
    case Tag.String:
      return compareStrings(a, b as typeof a);
    case Tag.Cons:
      return compareLists(a, b as typeof a, depth + 1);
    case Tag.Vector:
    case Tag.Record:
      return compareItems(a.items, (b as typeof a).items, depth + 1);
    case Tag.BoolVector:
      return compareItems(elementsOf(a), elementsOf(b), depth + 1);
    case Tag.Opaque: {
      const other = b as typeof a;
      if (a.typeName !== other.typeName) signal('type-mismatch', a, b);
      return a.orderingKey ? compareKeys(a.orderingKey(), other.orderingKey!(), depth + 1) : 0;
    }
    default:
      return 0;
  }
}

/** Like `compareValues`, except that nil, which is what a dead buffer or detached marker offers, is before anything. */
function compareKeys(a: Value, b: Value, depth: number): number {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  return isCons(a) && isCons(b)
    ? compareKeys(a.car, b.car, depth) || compareKeys(a.cdr, b.cdr, depth)
    : compareValues(a, b, depth);
}

defun(
  'value<',
  [any, any],
  'Return t if A comes before B in the standard order.  They must be of the same type.\nNumbers go by value, strings and symbols by name, lists, vectors, records and bool-vectors element by\nelement, markers by buffer and position, and buffers and processes by name.',
  (a, b) => compareValues(a, b) < 0,
);
