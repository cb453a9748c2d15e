// The three kinds of sameness: `eq`, `eql` and `equal`.
import { slotsOfClosure } from './closure-slots';
import {
  any,
  type CharTable,
  type Cons,
  defun,
  error,
  type HeapValue,
  isAsciiText,
  isCons,
  isFloat,
  isString,
  isSymbol,
  type LispString,
  type List,
  plistLookup,
  pollQuit,
  Tag,
  toArray,
  type Value,
} from '../runtime';
import { guardWalk } from './lists/walking';
import { hasSignBit } from './numbers/doubles';

const sameDouble = (a: number, b: number): boolean =>
  Object.is(a, b) && (!Number.isNaN(a) || hasSignBit(a) === hasSignBit(b));

export const eql = (a: Value, b: Value): boolean =>
  a === b || (isFloat(a) && isFloat(b) && sameDouble(a.value, b.value));

/** Whether `equal` to VALUE means the same as `eq` to it. */
export const isEqualOnlyToItself = (value: Value): boolean =>
  typeof value !== 'object' || value === null || isSymbol(value);

export function stringsEqual(a: LispString, b: LispString): boolean {
  return a.length === b.length && a.text === b.text && (a.multibyte === b.multibyte || isAsciiText(a.text));
}

/** Nesting deeper than this may be a cycle, so from here on the pairs under comparison are remembered. */
const UNWATCHED_DEPTH = 40;
const MAX_DEPTH = 20_000;
let pairsSeen: Map<HeapValue, Set<HeapValue>> | null = null;

function wasSeen(a: HeapValue, b: HeapValue, depth: number): boolean {
  if (depth > MAX_DEPTH) error('Stack overflow in equal');
  const partners = (pairsSeen ??= new Map()).get(a) ?? new Set<HeapValue>();
  if (partners.has(b)) return true;
  pairsSeen.set(a, partners.add(b));
  pollQuit();
  return false;
}

function same(a: Value, b: Value, depth: number, withProperties: boolean): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (depth > UNWATCHED_DEPTH && wasSeen(a, b, depth)) return true;
  const inner = depth + 1;
  // The two common types are tested first, where V8 sees few enough shapes to test them quickly.
  if (isCons(a)) return sameLists(a, b, inner, withProperties);
  if (isString(a)) return isString(b) && stringsEqual(a, b) && (!withProperties || sameProperties(a, b, inner));
  switch (a.tag) {
    case Tag.Float:
      return b.tag === Tag.Float && sameDouble(a.value, b.value);
    case Tag.Vector:
      return b.tag === Tag.Vector && sameItems(a.items, b.items, inner, withProperties);
    case Tag.Record:
      return b.tag === Tag.Record && sameItems(a.items, b.items, inner, withProperties);
    case Tag.BoolVector:
      return b.tag === Tag.BoolVector && a.length === b.length && Buffer.compare(a.bytes, b.bytes) === 0;
    case Tag.CharTable:
      return b.tag === Tag.CharTable && sameCharTables(a, b, inner, withProperties);
    case Tag.Closure:
      // Code compiled by the build has no source to compare, so only closures of one `lambda` can be equal.
      if (
        b.tag !== Tag.Closure ||
        (a.lambda !== b.lambda && (a.lambda.body === undefined || b.lambda.body === undefined))
      )
        return false;
      // Most differ in their code, which is quicker to see than what they capture.
      if (a.lambda !== b.lambda && !sameItems([a.lambda.body!], [b.lambda.body!], inner, withProperties)) return false;
      return sameItems(slotsOfClosure(a), slotsOfClosure(b), inner, withProperties);
    case Tag.Opaque:
      if (b.tag !== Tag.Opaque || !a.equalityParts || a.equalityParts !== b.equalityParts) return false;
      return sameItems(a.equalityParts(), b.equalityParts(), inner, withProperties);
    default:
      return false;
  }
}

function sameLists(first: Cons, second: Value, depth: number, withProperties: boolean): boolean {
  let a: Value = first;
  let b = second;
  for (let steps = 1; isCons(a); steps++) {
    if (!isCons(b) || (a.car !== b.car && !same(a.car, b.car, depth, withProperties))) return false;
    a = a.cdr;
    b = b.cdr;
    if (a === b) return true;
    guardWalk(steps, a, first);
  }
  return same(a, b, depth, withProperties);
}

function sameItems(a: readonly Value[], b: readonly Value[], depth: number, withProperties: boolean): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index] && !same(a[index], b[index], depth, withProperties)) return false;
  }
  return true;
}

function sameCharTables(a: CharTable, b: CharTable, depth: number, withProperties: boolean): boolean {
  // Each table is constant between the places where a range of either starts.
  const starts = [...a.ranges(), ...b.ranges()].map(({ from }) => from);
  const parts = (table: CharTable): Value[] => [
    table.subtype,
    table.defaultValue,
    table.parent,
    ...table.extras,
    ...starts.map((char) => table.getOwn(char)),
  ];
  return sameItems(parts(a), parts(b), depth, withProperties);
}

function sameProperties(a: LispString, b: LispString, depth: number): boolean {
  const boundaries = [...(a.properties ?? []), ...(b.properties ?? [])].flatMap((run) => [run.start, run.end]);
  return boundaries.every((index) => samePlists(a.propertiesAt(index), b.propertiesAt(index), depth));
}

function samePlists(a: List, b: List, depth: number): boolean {
  const items = toArray(a);
  if (items.length !== toArray(b).length) return false;
  for (let index = 0; index < items.length; index += 2) {
    const other = plistLookup(b, items[index]);
    if (other === undefined || !same(items[index + 1], other, depth, false)) return false;
  }
  return true;
}

export function equal(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (isString(a)) return isString(b) && stringsEqual(a, b);
  pairsSeen = null;
  return same(a, b, 0, false);
}

export function equalIncludingProperties(a: Value, b: Value): boolean {
  pairsSeen = null;
  return same(a, b, 0, true);
}

defun('eq', [any, any], 'Return t if A and B are the very same object.', (a, b) => a === b);
defun('eql', [any, any], "Return t if A and B are `eq', or numbers of the same type, value and sign.", eql);
defun(
  'equal',
  [any, any],
  'Return t if A and B have the same structure and contents.\nText properties are ignored.',
  equal,
);
defun(
  'equal-including-properties',
  [any, any],
  "Like `equal' on A and B, but strings must have equal text properties too.",
  equalIncludingProperties,
);
