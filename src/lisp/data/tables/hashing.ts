// Hash codes that agree with `eq`, `eql` and `equal`. All are 32-bit integers.
import { any, defun, type HeapValue, isCons, isFloat, isSymbol, Tag, type Value } from '../../runtime';
import { hashDouble } from '../numbers/doubles';

/** How far into a structure `equal` hashing looks. Any bound also makes it safe on cycles. */
const MAX_DEPTH = 4;
const MAX_ELEMENTS = 32;
/** A longer text is sampled at about this many places. */
const MAX_TEXT_SAMPLES = 128;
const FNV_PRIME = 0x01000193;
const GOLDEN_RATIO = 0x9e3779b1;

const combine = (hash: number, part: number): number =>
  (Math.imul((hash << 5) | (hash >>> 27), GOLDEN_RATIO) + part) | 0;

export const hashFixnum = (n: number): number => ((n | 0) === n ? n : hashDouble(n));

export function hashText(text: string): number {
  const stride = 1 + ((text.length / MAX_TEXT_SAMPLES) | 0);
  let hash = text.length;
  for (let at = text.length - 1; at >= 0; at -= stride) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash;
}

const identities = new WeakMap<HeapValue, number>();
let identityCount = 0;

export function sxhashEq(value: Value): number {
  if (typeof value === 'number') return hashFixnum(value);
  if (isSymbol(value)) return value.serial;
  if (value === null) return 0;
  if (typeof value === 'bigint') return Number(value % 0x7fffffffn);
  if (!identities.has(value)) identities.set(value, Math.imul(++identityCount, GOLDEN_RATIO));
  return identities.get(value)!;
}

export const sxhashEql = (value: Value): number => (isFloat(value) ? hashDouble(value.value) : sxhashEq(value));

function hashItems(items: ArrayLike<Value>, depth: number): number {
  let hash = items.length;
  if (depth >= MAX_DEPTH) return hash;
  const count = Math.min(items.length, MAX_ELEMENTS);
  for (let index = 0; index < count; index++) hash = combine(hash, hashStructure(items[index], depth + 1));
  return hash;
}

function hashList(items: Value, depth: number): number {
  let hash = 1;
  if (depth >= MAX_DEPTH) return hash;
  let tail = items;
  for (let left = MAX_ELEMENTS >> depth; left > 0 && isCons(tail); left--, tail = tail.cdr) {
    hash = combine(hash, hashStructure(tail.car, depth + 1));
  }
  return isCons(tail) ? hash : combine(hash, hashStructure(tail, depth + 1));
}

function hashStructure(value: Value, depth: number): number {
  if (typeof value !== 'object' || value === null) return sxhashEq(value);
  switch (value.tag) {
    case Tag.String:
      return hashText(value.text);
    case Tag.Cons:
      return hashList(value, depth);
    case Tag.Vector:
    case Tag.Record:
      return hashItems(value.items, depth);
    case Tag.BoolVector:
      return hashItems(value.bytes, depth);
    case Tag.CharTable:
      return hashStructure(value.subtype, depth);
    case Tag.Closure:
      return hashStructure(value.lambda.parameters, depth);
    case Tag.Opaque:
      return value.equalityParts ? hashItems(value.equalityParts(), depth) : sxhashEq(value);
    default:
      return sxhashEql(value);
  }
}

export const sxhashEqual = (value: Value): number => hashStructure(value, 0);

defun(
  'sxhash-eq',
  [any],
  "Return an integer for OBJECT that is the same for all `eq' objects.",
  (object) => sxhashEq(object) >>> 0,
);
defun(
  'sxhash-eql',
  [any],
  "Return an integer for OBJECT that is the same for all `eql' objects.",
  (object) => sxhashEql(object) >>> 0,
);
for (const name of ['sxhash', 'sxhash-equal', 'sxhash-equal-including-properties']) {
  defun(
    name,
    [any],
    "Return an integer for OBJECT that is the same for all `equal' objects.",
    (object) => sxhashEqual(object) >>> 0,
  );
}
