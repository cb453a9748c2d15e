// Vectors and records, and access to the elements of any array.
import { slotsOfClosure } from '../closure-slots';
import {
  any,
  bool,
  character,
  checkAllocation,
  defun,
  error,
  fixnum,
  isBoolVector,
  isCharTable,
  isClosure,
  isRecord,
  isString,
  isVector,
  LispRecord,
  LispVector,
  MAX_CHAR,
  natnum,
  outOfRange,
  rest,
  type Value,
  wrongType,
} from '../../runtime';

export function aref(array: Value, index: Value): Value {
  if (typeof index === 'number' && index >= 0) {
    if (isVector(array) || isRecord(array)) {
      if (index < array.items.length) return array.items[index];
    } else if (isString(array) && index < array.length) return array.elementAt(index);
  }
  return uncommonElement(array, fixnum(index));
}

function uncommonElement(array: Value, index: number): Value {
  if (isCharTable(array)) return array.get(character(index));
  if (isBoolVector(array))
    return index >= 0 && index < array.length ? bool(array.get(index)) : outOfRange(array, index);
  if (!isClosure(array)) return badAccess(array, index);
  const slots = slotsOfClosure(array);
  return index >= 0 && index < slots.length ? slots[index] : outOfRange(array, index);
}

function badAccess(array: Value, index: number): never {
  const isIndexed = isVector(array) || isRecord(array) || isString(array) || isBoolVector(array);
  return isIndexed ? outOfRange(array, index) : wrongType('arrayp', array);
}

export function aset(array: Value, index: Value, value: Value): Value {
  if ((isVector(array) || isRecord(array)) && typeof index === 'number' && index >= 0 && index < array.items.length) {
    array.items[index] = value;
  } else setUncommonElement(array, fixnum(index), value);
  return value;
}

function setUncommonElement(array: Value, index: number, value: Value): void {
  if (isCharTable(array)) array.set(character(index), value);
  else if (isBoolVector(array) && index >= 0 && index < array.length) array.set(index, value !== null);
  else if (isString(array) && index >= 0 && index < array.length) array.setElementAt(index, character(value));
  else badAccess(array, index);
}

/** An array of LENGTH times ITEM, or a Lisp error if there is no room for it. */
export function filledArray(length: number, item: Value): Value[] {
  checkAllocation(length);
  return new Array<Value>(length).fill(item);
}

defun('aref', [any, any], 'Return the element of ARRAY at INDEX, counting from 0.', aref);
defun('aset', [any, any, any], 'Store VALUE in ARRAY at INDEX, counting from 0, and return it.', aset);
defun('vector', [rest(any)], 'Return a new vector of OBJECTS.', (objects) => new LispVector(objects));
defun(
  'make-vector',
  [natnum, any],
  'Return a new vector of LENGTH elements, all INIT.',
  (length, init) => new LispVector(filledArray(length, init)),
);
defun(
  'record',
  [any, rest(any)],
  'Return a new record of TYPE that holds SLOTS.',
  (type, slots) => new LispRecord([type, ...slots]),
);

const MAX_RECORD_SLOTS = 4095;

defun(
  'make-record',
  [any, natnum, any],
  'Return a new record of TYPE with SLOTS slots, all INIT.',
  (type, slots, init) => {
    if (slots >= MAX_RECORD_SLOTS)
      error(`Attempt to allocate a record of ${slots + 1} slots; max is ${MAX_RECORD_SLOTS}`);
    const items = filledArray(slots + 1, init);
    items[0] = type;
    return new LispRecord(items);
  },
);

defun('fillarray', [any, any], 'Store ITEM in every element of ARRAY, and return ARRAY.', (array, item) => {
  if (isVector(array)) array.items.fill(item);
  else if (isCharTable(array)) {
    array.setRange(0, MAX_CHAR, item);
    array.defaultValue = item;
  } else if (isString(array)) {
    const char = array.multibyte ? character(item) : character(item) & 0xff;
    for (let index = 0; index < array.length; index++) array.setElementAt(index, char);
  } else if (isBoolVector(array)) {
    for (let index = 0; index < array.length; index++) array.set(index, item !== null);
  } else wrongType('arrayp', array);
  return array;
});
