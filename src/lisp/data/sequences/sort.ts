// Stable sorting.
import {
  any,
  call,
  callable,
  defun,
  error,
  indirectFunction,
  isCons,
  t,
  isList,
  isPrimitive,
  isSymbol,
  isVector,
  LispVector,
  pollQuit,
  rest,
  signal,
  toArray,
  toList,
  type Value,
  wrongType,
} from '../../runtime';
import { greaterThan, lessThan } from '../numbers/comparison';
import { compareStrings, stringOrSymbol } from '../strings/comparison';
import { compareValues } from './ordering';
import { elementsOf } from './sequences';

type Before<T> = (a: T, b: T) => boolean;

/** Sorts START to END of TARGET, using SOURCE, which begins with the same elements there, as scratch space. */
function mergeInto<T>(source: T[], target: T[], start: number, end: number, before: Before<T>): void {
  if (end - start < 2) return;
  const middle = (start + end) >>> 1;
  mergeInto(target, source, start, middle, before);
  mergeInto(target, source, middle, end, before);
  pollQuit(end - start);
  let left = start;
  let right = middle;
  let next = start;
  // Halves that are already in order cost one comparison, so sorted input takes linear time.
  if (end - start < 8 || before(source[middle], source[middle - 1])) {
    while (left < middle && right < end)
      target[next++] = before(source[right], source[left]) ? source[right++] : source[left++];
  }
  while (left < middle) target[next++] = source[left++];
  while (right < end) target[next++] = source[right++];
}

/** A sorted copy of ITEMS. The built-in sort is no use here: it wants a three-way comparison, which costs two calls. */
export function mergeSort<T>(items: readonly T[], before: Before<T>): T[] {
  const sorted = items.slice();
  mergeInto(items.slice(), sorted, 0, items.length, before);
  return sorted;
}

const standardOrder: Before<Value> = (a, b) => compareValues(a, b) < 0;
const stringOrder: Before<Value> = (a, b) => compareStrings(stringOrSymbol(a), stringOrSymbol(b)) < 0;

/** The predicates that are worth calling without going through Lisp. */
const DIRECT_ORDERS: Record<string, Before<Value> | undefined> = {
  '<': lessThan,
  '>': greaterThan,
  'value<': standardOrder,
  'string<': stringOrder,
  'string-lessp': stringOrder,
};

function orderOf(predicate: Value): Before<Value> {
  if (predicate === null) return standardOrder;
  const definition = indirectFunction(predicate);
  return (
    (isPrimitive(definition) && DIRECT_ORDERS[definition.name]) ||
    ((a, b): boolean => callable(predicate).entry(a, b) !== null)
  );
}

interface SortOptions {
  key: Value;
  lessp: Value;
  reverse: Value;
  'in-place': Value;
}

function sortItems(items: readonly Value[], { key, lessp, reverse }: SortOptions): Value[] {
  const ascending = orderOf(lessp);
  const before: Before<Value> = reverse === null ? ascending : (a, b): boolean => ascending(b, a);
  if (key === null) return mergeSort(items, before);
  const keyed = items.map((item) => ({ item, key: call(key, item) }));
  return mergeSort(keyed, (a, b) => before(a.key, b.key)).map(({ item }) => item);
}

function parseOptions(args: readonly Value[]): SortOptions {
  const options: SortOptions = { key: null, lessp: null, reverse: null, 'in-place': null };
  if (args.length === 1) return { ...options, lessp: args[0], 'in-place': t };
  if (args.length % 2 !== 0) error('Invalid argument list');
  for (let index = 0; index < args.length; index += 2) {
    const keyword = args[index];
    const name = isSymbol(keyword) && keyword.isKeyword ? keyword.name.slice(1) : '';
    if (!Object.hasOwn(options, name)) signal('error', 'Invalid keyword argument', keyword);
    options[name as keyof SortOptions] = args[index + 1];
  }
  return options;
}

function sort(sequence: Value, options: SortOptions): Value {
  if (!isList(sequence) && !isVector(sequence)) return wrongType('list-or-vector-p', sequence);
  const sorted = sortItems(isVector(sequence) ? sequence.items : toArray(sequence), options);
  if (options['in-place'] === null) return isVector(sequence) ? new LispVector(sorted) : toList(sorted);
  if (isVector(sequence)) sorted.forEach((item, index) => (sequence.items[index] = item));
  else
    for (let tail: Value = sequence, index = 0; isCons(tail) && index < sorted.length; tail = tail.cdr)
      tail.car = sorted[index++];
  return sequence;
}

defun(
  'sort',
  [any, rest(any)],
  `Return the list or vector SEQUENCE sorted, with equal elements in their original order.
OPTIONS are keywords: :key is a function that gives what to compare, called once for each element;
:lessp is the ordering predicate, by default \`value<'; non-nil :reverse reverses the order; and
non-nil :in-place changes SEQUENCE itself.  A lone predicate as OPTIONS sorts in place with it.`,
  (sequence, options) => sort(sequence, parseOptions(options)),
);

defun(
  'sort-on',
  [any, any, any],
  'Return a list of the elements of SEQUENCE, sorted by PREDICATE on what ACCESSOR gives for each.\nACCESSOR is called once for each element.',
  (sequence, predicate, accessor) =>
    toList(sortItems(elementsOf(sequence), { ...parseOptions([]), lessp: predicate, key: accessor })),
);
