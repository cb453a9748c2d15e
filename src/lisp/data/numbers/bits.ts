// Integers as strings of bits, in two's complement without end.
import { any, defun, integer, type Integer, normalizeInteger, outOfRange, rest, type Value } from '../../runtime';
import { checkWidth, integerOrMarker, integerResult, isSafe, numberOrMarker, subtract } from './arithmetic';

const WORD = 2 ** 32;
const FIXNUM_BITS = 53;
const POWERS_OF_TWO = Array.from({ length: FIXNUM_BITS + 1 }, (_, exponent) => 2 ** exponent);

const isWord = (value: Value): value is number => typeof value === 'number' && (value | 0) === value;
const highWord = (n: number): number => Math.floor(n / WORD);

function joinWords(high: number, low: number): Integer {
  const joined = high * WORD + (low >>> 0);
  return isSafe(joined) ? joined : BigInt(joined);
}

export function logand(left: Value, right: Value): Integer {
  if (isWord(left) && isWord(right)) return left & right;
  const a = integerOrMarker(left);
  const b = integerOrMarker(right);
  if (typeof a === 'number' && typeof b === 'number') return joinWords(highWord(a) & highWord(b), a & b);
  return normalizeInteger(BigInt(a) & BigInt(b));
}

export function logior(left: Value, right: Value): Integer {
  if (isWord(left) && isWord(right)) return left | right;
  const a = integerOrMarker(left);
  const b = integerOrMarker(right);
  if (typeof a === 'number' && typeof b === 'number') return joinWords(highWord(a) | highWord(b), a | b);
  return normalizeInteger(BigInt(a) | BigInt(b));
}

export function logxor(left: Value, right: Value): Integer {
  if (isWord(left) && isWord(right)) return left ^ right;
  const a = integerOrMarker(left);
  const b = integerOrMarker(right);
  if (typeof a === 'number' && typeof b === 'number') return joinWords(highWord(a) ^ highWord(b), a ^ b);
  return normalizeInteger(BigInt(a) ^ BigInt(b));
}

export function ash(value: Value, count: Value): Integer {
  const n = integer(value);
  const shift = integer(count);
  if (typeof n === 'number' && typeof shift === 'number' && shift <= FIXNUM_BITS) {
    const shifted = shift < 0 ? Math.floor(n / POWERS_OF_TWO[Math.min(-shift, FIXNUM_BITS)]) : n * POWERS_OF_TWO[shift];
    if (isSafe(shifted)) return shifted;
  }
  if (n === 0) return 0;
  checkWidth(Number(shift));
  return integerResult(BigInt(n) << BigInt(shift));
}

function defineBitwise(name: string, kind: string, identity: number, combine: (a: Value, b: Value) => Integer): void {
  defun(name, [rest(any)], `Return the bitwise ${kind} of INTEGERS, which may include markers.`, (integers) => {
    let result: Integer = identity;
    for (let index = 0; index < integers.length; index++) {
      result = combine(result, index === 0 ? integers[0] : numberOrMarker(integers[index]));
    }
    return result;
  });
}

defineBitwise('logand', 'and', -1, logand);
defineBitwise('logior', 'or', 0, logior);
defineBitwise('logxor', 'exclusive or', 0, logxor);

defun('lognot', [integer], 'Return the integer NUMBER with every bit inverted.', (number) => subtract(-1, number));
defun(
  'ash',
  [any, any],
  'Return VALUE shifted left by COUNT bits, or right, keeping its sign, if COUNT is negative.',
  ash,
);

defun(
  'lsh',
  [integer, integer],
  "Like `ash', but a negative fixnum VALUE is unsigned when COUNT shifts it right.",
  (value, count) => {
    if (value >= 0 || count >= 0) return ash(value, count);
    if (typeof value === 'bigint') outOfRange(value, count);
    return ash(normalizeInteger(BigInt.asUintN(FIXNUM_BITS + 1, BigInt(value))), count);
  },
);

/** The number of ones in a 32-bit word. */
export function countOnes(word: number): number {
  let count = 0;
  for (let left = word | 0; left !== 0; left &= left - 1) count++;
  return count;
}

defun('logcount', [integer], 'Return the number of one bits in VALUE, or of zero bits if it is negative.', (value) => {
  const bits = value < 0 ? (subtract(-1, value) as Integer) : value;
  if (typeof bits === 'number') return countOnes(highWord(bits)) + countOnes(bits);
  return bits.toString(2).replaceAll('0', '').length;
});
