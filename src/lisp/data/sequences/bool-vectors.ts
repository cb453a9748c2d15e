// Bool-vectors as sets.
import {
  any,
  BoolVector,
  checkAllocation,
  type Converter,
  defun,
  isBoolVector,
  natnum,
  optional,
  outOfRange,
  rest,
  signal,
  wrongType,
} from '../../runtime';
import { countOnes } from '../numbers/bits';
import { boolVectorOf } from './sequences';

const bits: Converter<BoolVector> = (value) => (isBoolVector(value) ? value : wrongType('bool-vector-p', value));
const MAX_BYTES = 2 ** 29;

function clearPadding(vector: BoolVector): BoolVector {
  if (vector.length % 8 !== 0) vector.bytes[vector.bytes.length - 1] &= (1 << (vector.length % 8)) - 1;
  return vector;
}

function checkSameLength(...vectors: BoolVector[]): void {
  const lengths = vectors.map((vector) => vector.length);
  if (lengths.some((length) => length !== lengths[0])) signal('wrong-length-argument', ...lengths);
}

defun(
  'bool-vector',
  [rest(any)],
  'Return a new bool-vector that has t for each of OBJECTS that is not nil.',
  boolVectorOf,
);

defun(
  'make-bool-vector',
  [natnum, any],
  'Return a new bool-vector of LENGTH elements, which are t unless INIT is nil.',
  (length, init) => {
    checkAllocation(Math.ceil(length / 8), 1, MAX_BYTES);
    const vector = new BoolVector(length);
    if (init !== null) vector.bytes.fill(0xff);
    return clearPadding(vector);
  },
);

function defineSetOperation(name: string, members: string, combine: (a: number, b: number) => number): void {
  defun(
    name,
    [bits, bits, optional(bits)],
    `Return a bool-vector that is t where ${members}.\nIf DESTINATION is given, store it there, and return nil if that changes nothing.`,
    (a, b, destination) => {
      checkSameLength(a, b, ...(destination ? [destination] : []));
      const bytes = a.bytes.map((byte, index) => combine(byte, b.bytes[index]));
      if (destination === null) return new BoolVector(a.length, bytes);
      if (Buffer.compare(bytes, destination.bytes) === 0) return null;
      destination.bytes.set(bytes);
      return destination;
    },
  );
}

defineSetOperation('bool-vector-union', 'A or B is', (a, b) => a | b);
defineSetOperation('bool-vector-intersection', 'both A and B are', (a, b) => a & b);
defineSetOperation('bool-vector-exclusive-or', 'just one of A and B is', (a, b) => a ^ b);
defineSetOperation('bool-vector-set-difference', 'A is and B is not', (a, b) => a & ~b);

defun(
  'bool-vector-not',
  [bits, optional(bits)],
  'Return the complement of the bool-vector A, stored in DESTINATION if that is given.',
  (a, destination) => {
    const result = destination ?? new BoolVector(a.length);
    checkSameLength(a, result);
    result.bytes.set(a.bytes.map((byte) => ~byte));
    return clearPadding(result);
  },
);

defun('bool-vector-subsetp', [bits, bits], 'Return t if the bool-vector B is t wherever A is.', (a, b) => {
  checkSameLength(a, b);
  return a.bytes.every((byte, index) => (byte & ~b.bytes[index]) === 0);
});

defun('bool-vector-count-population', [bits], 'Return how many elements of VECTOR are t.', (vector) =>
  vector.bytes.reduce((total, byte) => total + countOnes(byte), 0),
);

defun(
  'bool-vector-count-consecutive',
  [bits, any, natnum],
  'Return how many elements of VECTOR in a row, from index START, are VALUE.',
  (vector, value, start) => {
    if (start > vector.length) outOfRange(vector, start);
    let end = start;
    while (end < vector.length && vector.get(end) === (value !== null)) end++;
    return end - start;
  },
);
