// What lists and arrays have in common: length, elements, copying, joining, reversing and deleting.
import { slotsOfClosure } from '../closure-slots';
import {
  any,
  bool,
  BoolVector,
  byteToChar,
  character,
  charsToText,
  checkAllocation,
  circularList,
  concatStrings,
  Cons,
  defun,
  fixnum,
  isBoolVector,
  isCharTable,
  isClosure,
  isCons,
  isList,
  isRecord,
  isString,
  isVector,
  LispRecord,
  LispString,
  LispVector,
  MAX_CHAR,
  rest,
  toArray,
  type Value,
  wrongType,
} from '../../runtime';
import { equal } from '../equality';
import { CONS_BYTES, nth } from '../lists/conses';
import { checkEnd, deleteWhere, guardWalk, ListBuilder, listLength } from '../lists/walking';
import { isArray } from '../types';
import { aref } from './arrays';

export function length(sequence: Value): number {
  if (isString(sequence)) return sequence.length;
  if (isVector(sequence) || isRecord(sequence)) return sequence.items.length;
  if (isList(sequence)) return listLength(sequence);
  if (isBoolVector(sequence)) return sequence.length;
  if (isClosure(sequence)) return slotsOfClosure(sequence).length;
  return isCharTable(sequence) ? MAX_CHAR : wrongType('sequencep', sequence);
}

/** The elements of a list or array. For a vector this is its own array, so changes show through. */
export function elementsOf(sequence: Value): Value[] {
  if (isList(sequence)) return toArray(sequence);
  if (isVector(sequence)) return sequence.items;
  if (isClosure(sequence)) return slotsOfClosure(sequence);
  if (!isString(sequence) && !isBoolVector(sequence)) return wrongType('sequencep', sequence);
  checkAllocation(sequence.length);
  const items: Value[] = [];
  for (let index = 0; index < sequence.length; index++) {
    items.push(isString(sequence) ? sequence.elementAt(index) : bool(sequence.get(index)));
  }
  return items;
}

/** A string of CHARS, which is multibyte if MULTIBYTE or if some character needs it. */
export function stringOfChars(chars: readonly number[], multibyte = false): LispString {
  const needsMultibyte = chars.some((char) => char >= 0x80 && char < byteToChar(0x80));
  return new LispString(charsToText(chars), multibyte || needsMultibyte, chars.length);
}

export function boolVectorOf(items: readonly Value[]): BoolVector {
  const bits = new BoolVector(items.length);
  items.forEach((item, index) => bits.set(index, item !== null));
  return bits;
}

/** An array of the same type as MODEL that holds ITEMS, which were taken from it. */
export function arrayLike(model: Value, items: Value[]): Value {
  if (isBoolVector(model)) return boolVectorOf(items);
  if (!isString(model)) return new LispVector(items);
  return stringOfChars(model.multibyte ? (items as number[]) : (items as number[]).map(byteToChar), model.multibyte);
}

defun('length', [any], 'Return the number of elements of SEQUENCE.', length);

/** The length of SEQUENCE, or anything over LIMIT if it is longer than that. */
function lengthUpTo(sequence: Value, limit: number): number {
  if (!isCons(sequence)) return length(sequence);
  let count = 0;
  for (let tail: Value = sequence; count <= limit && isCons(tail); tail = tail.cdr) guardWalk(++count, tail, sequence);
  return count;
}

defun(
  'length<',
  [any, fixnum],
  'Return t if SEQUENCE has fewer than COUNT elements.',
  (sequence, count) => lengthUpTo(sequence, count) < count,
);
defun(
  'length>',
  [any, fixnum],
  'Return t if SEQUENCE has more than COUNT elements.',
  (sequence, count) => lengthUpTo(sequence, count) > count,
);
defun(
  'length=',
  [any, fixnum],
  'Return t if SEQUENCE has exactly COUNT elements.',
  (sequence, count) => lengthUpTo(sequence, count) === count,
);

export function elt(sequence: Value, index: Value): Value {
  if (isList(sequence)) return nth(index, sequence);
  return isArray(sequence) ? aref(sequence, index) : wrongType('sequencep', sequence);
}

defun('elt', [any, any], 'Return the element of SEQUENCE at INDEX, counting from 0.', elt);

function addElements(builder: ListBuilder, sequence: Value): void {
  if (isList(sequence)) {
    let tail: Value = sequence;
    for (let steps = 1; isCons(tail); tail = tail.cdr) {
      builder.add(tail.car);
      guardWalk(steps++, tail, sequence);
    }
    checkEnd(tail, tail);
  } else {
    const items = elementsOf(sequence);
    checkAllocation(items.length, CONS_BYTES);
    for (const item of items) builder.add(item);
  }
}

export function append(sequences: readonly Value[]): Value {
  const joined = new ListBuilder();
  for (let index = 0; index < sequences.length - 1; index++) addElements(joined, sequences[index]);
  return joined.finish(sequences.at(-1));
}

export function copySequence(sequence: Value): Value {
  if (isList(sequence)) return append([sequence, null]);
  if (isString(sequence)) return sequence.slice(0);
  if (isVector(sequence)) return new LispVector(sequence.items.slice());
  if (isRecord(sequence)) return new LispRecord(sequence.items.slice());
  if (isBoolVector(sequence)) return new BoolVector(sequence.length, sequence.bytes.slice());
  return isCharTable(sequence) ? sequence.copy() : wrongType('sequencep', sequence);
}

const NO_TEXT = new LispString('', false);

/** A string, or a list or vector of characters, as a string. */
export function asString(sequence: Value): LispString {
  if (isString(sequence)) return sequence;
  return sequence === null ? NO_TEXT : stringOfChars(elementsOf(sequence).map(character));
}

defun('copy-sequence', [any], 'Return a copy of SEQUENCE, or of a record, that shares its elements.', copySequence);
defun(
  'append',
  [rest(any)],
  'Return a list of the elements of all SEQUENCES.\nThe last is not copied: it becomes the tail, whatever it is.',
  append,
);
defun(
  'concat',
  [rest(asString)],
  'Return a new string of the characters of all SEQUENCES, with their text properties.',
  (sequences) => concatStrings(sequences),
);

defun('vconcat', [rest(elementsOf)], 'Return a new vector of the elements of all SEQUENCES.', (sequences) => {
  checkAllocation(sequences.reduce((total, items) => total + items.length, 0));
  return new LispVector(([] as Value[]).concat(...sequences));
});

defun('string-to-list', [any], 'Return a list of the characters of STRING.', (string) => append([string, null]));
defun(
  'string-to-vector',
  [elementsOf],
  'Return a vector of the characters of STRING.',
  (string) => new LispVector(string.slice()),
);

export function reverse(sequence: Value): Value {
  if (!isList(sequence)) {
    if (isClosure(sequence)) wrongType('sequencep', sequence);
    return arrayLike(sequence, elementsOf(sequence).toReversed());
  }
  let reversed: Value = null;
  let tail: Value = sequence;
  for (let steps = 1; isCons(tail); tail = tail.cdr) {
    reversed = new Cons(tail.car, reversed);
    guardWalk(steps++, tail, sequence);
  }
  checkEnd(tail, tail);
  return reversed;
}

export function nreverse(sequence: Value): Value {
  if (!isList(sequence)) return reverseArrayInPlace(sequence);
  let reversed: Value = null;
  let tail: Value = sequence;
  while (isCons(tail)) {
    const next: Value = tail.cdr;
    // Reversing a cycle leads back to where it began.
    if (next === sequence) circularList(sequence);
    tail.cdr = reversed;
    reversed = tail;
    tail = next;
  }
  checkEnd(tail, sequence);
  return reversed;
}

function reverseArrayInPlace(array: Value): Value {
  if (isString(array)) return reverse(array);
  if (isVector(array)) array.items.reverse();
  else if (isBoolVector(array)) array.bytes.set((reverse(array) as BoolVector).bytes);
  else wrongType('arrayp', array);
  return array;
}

defun('reverse', [any], 'Return a new sequence of the elements of SEQUENCE, last first.', reverse);
defun('nreverse', [any], 'Reverse SEQUENCE by changing it, and return the result.', nreverse);

function deleteEqual(item: Value, sequence: Value): Value {
  if (!isVector(sequence) && !isString(sequence)) return deleteWhere(sequence, (other) => equal(item, other));
  const kept = elementsOf(sequence).filter((other) => !equal(item, other));
  return kept.length === length(sequence) ? sequence : arrayLike(sequence, kept);
}

defun(
  'delete',
  [any, any],
  "Return SEQUENCE without the elements `equal' to ITEM.\nA list is changed in place; an array is copied.",
  deleteEqual,
);
defun(
  'remove',
  [any, any],
  "Return SEQUENCE without the elements `equal' to ITEM, leaving it unchanged.",
  (item, sequence) => deleteEqual(item, isList(sequence) ? copySequence(sequence) : sequence),
);
