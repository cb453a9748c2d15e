// Addition to remainder, over fixnums, bignums, floats and markers.
import {
  any,
  defun,
  defvar,
  fixnum,
  type Integer,
  isFloat,
  isInteger,
  isNumber,
  LispFloat,
  type LispNumber,
  normalizeInteger,
  number,
  rest,
  signal,
  Tag,
  type Value,
  wrongType,
} from '../../runtime';

defvar('most-positive-fixnum', Number.MAX_SAFE_INTEGER, 'The largest integer that is a fixnum.', { constant: true });
defvar('most-negative-fixnum', Number.MIN_SAFE_INTEGER, 'The smallest integer that is a fixnum.', { constant: true });
const integerWidth = defvar(
  'integer-width',
  65536,
  "How many bits an integer may have before `overflow-error' is signalled.",
  {
    check: fixnum,
  },
);

/** Integers of this many bits are allowed whatever `integer-width' says. */
const LEAST_WIDTH = 128;
/** V8 refuses wider ones. */
const GREATEST_WIDTH = 2 ** 30 - 128;
let bounds = { width: 0, above: 0n, below: 0n };

const maxWidth = (): number => Math.min(Math.max(integerWidth.value as number, LEAST_WIDTH), GREATEST_WIDTH);

/** Signals before the work is done if a result of BITS bits would be too wide. */
export function checkWidth(bits: number): void {
  if (bits > maxWidth()) signal('overflow-error');
}

/** The result of bignum arithmetic as a Lisp integer. Signals if it is too wide. */
export function integerResult(value: bigint): Integer {
  const width = maxWidth();
  if (width !== bounds.width) bounds = { width, above: 1n << BigInt(width), below: -1n << BigInt(width) };
  return value < bounds.above && value > bounds.below ? normalizeInteger(value) : signal('overflow-error');
}

export function numberOrMarker(value: Value): LispNumber {
  if (isNumber(value)) return value;
  return value?.tag === Tag.Opaque && value.asInteger ? value.asInteger() : wrongType('number-or-marker-p', value);
}

export function integerOrMarker(value: Value): Integer {
  if (isInteger(value)) return value;
  return value?.tag === Tag.Opaque && value.asInteger ? value.asInteger() : wrongType('integer-or-marker-p', value);
}

export const toDouble = (n: LispNumber): number => (typeof n === 'object' ? n.value : Number(n));
export const isSafe = (n: number): boolean => n <= Number.MAX_SAFE_INTEGER && n >= Number.MIN_SAFE_INTEGER;
export const divisionByZero = (): never => signal('arith-error');

/** One operation, for each kind of operand. `fixnums` may give an inexact result only outside the fixnum range. */
interface Operation {
  fixnums(a: number, b: number): number;
  bignums(a: bigint, b: bigint): bigint;
  floats(a: number, b: number): number;
}

function operate(operation: Operation, left: Value, right: Value): LispNumber {
  const a = numberOrMarker(left);
  const b = numberOrMarker(right);
  if (typeof a === 'object' || typeof b === 'object') return new LispFloat(operation.floats(toDouble(a), toDouble(b)));
  if (typeof a === 'number' && typeof b === 'number') {
    const result = operation.fixnums(a, b);
    // Adding zero turns -0 into 0.
    if (isSafe(result)) return result + 0;
  }
  return integerResult(operation.bignums(BigInt(a), BigInt(b)));
}

const SUM: Operation = { fixnums: (a, b) => a + b, bignums: (a, b) => a + b, floats: (a, b) => a + b };
const DIFFERENCE: Operation = { fixnums: (a, b) => a - b, bignums: (a, b) => a - b, floats: (a, b) => a - b };
const PRODUCT: Operation = { fixnums: (a, b) => a * b, bignums: (a, b) => a * b, floats: (a, b) => a * b };
const QUOTIENT: Operation = {
  fixnums: (a, b) => (b === 0 ? divisionByZero() : Math.trunc(a / b)),
  bignums: (a, b) => (b === 0n ? divisionByZero() : a / b),
  floats: (a, b) => a / b,
};

function flooredRemainder(a: number, b: number): number {
  const left = a % b;
  return (b < 0 ? left > 0 : left < 0) ? left + b : left;
}

const MODULUS: Operation = {
  fixnums: (a, b) => (b === 0 ? divisionByZero() : flooredRemainder(a, b)),
  bignums(a, b) {
    const left = b === 0n ? divisionByZero() : a % b;
    return (b < 0n ? left > 0n : left < 0n) ? left + b : left;
  },
  floats: flooredRemainder,
};

// Each of these keeps its common cases in its own body, so that V8 can inline it and drop the boxes.

export function add(a: Value, b: Value): LispNumber {
  if (isFloat(a)) {
    if (isFloat(b)) return new LispFloat(a.value + b.value);
    if (typeof b === 'number') return new LispFloat(a.value + b);
  } else if (typeof a === 'number') {
    if (isFloat(b)) return new LispFloat(a + b.value);
    if (typeof b === 'number' && isSafe(a + b)) return a + b;
  }
  return operate(SUM, a, b);
}

export function subtract(a: Value, b: Value): LispNumber {
  if (isFloat(a)) {
    if (isFloat(b)) return new LispFloat(a.value - b.value);
    if (typeof b === 'number') return new LispFloat(a.value - b);
  } else if (typeof a === 'number') {
    if (isFloat(b)) return new LispFloat(a - b.value);
    if (typeof b === 'number' && isSafe(a - b)) return a - b;
  }
  return operate(DIFFERENCE, a, b);
}

export function multiply(a: Value, b: Value): LispNumber {
  if (isFloat(a)) {
    if (isFloat(b)) return new LispFloat(a.value * b.value);
    if (typeof b === 'number') return new LispFloat(a.value * b);
  } else if (typeof a === 'number' && isFloat(b)) return new LispFloat(a * b.value);
  return operate(PRODUCT, a, b);
}

export function divide(a: Value, b: Value): LispNumber {
  if (isFloat(a)) {
    if (isFloat(b)) return new LispFloat(a.value / b.value);
    if (typeof b === 'number') return new LispFloat(a.value / b);
  } else if (typeof a === 'number') {
    if (isFloat(b)) return new LispFloat(a / b.value);
    if (typeof b === 'number' && b !== 0) return Math.trunc(a / b) + 0;
  }
  return operate(QUOTIENT, a, b);
}

export function remainder(dividend: Value, divisor: Value): Integer {
  const a = integerOrMarker(dividend);
  const b = integerOrMarker(divisor);
  if (b === 0) divisionByZero();
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : normalizeInteger(BigInt(a) % BigInt(b));
}

export function modulo(a: Value, b: Value): LispNumber {
  if (typeof a === 'number' && typeof b === 'number' && b !== 0) return flooredRemainder(a, b) + 0;
  return operate(MODULUS, a, b);
}

export function negate(value: Value): LispNumber {
  if (isFloat(value)) return new LispFloat(-value.value);
  const n = numberOrMarker(value) as Integer;
  return typeof n === 'number' ? 0 - n : -n;
}

function fold(
  combine: (a: Value, b: Value) => LispNumber,
  first: Value,
  numbers: readonly Value[],
  start: number,
): LispNumber {
  let result = numberOrMarker(first);
  for (let index = start; index < numbers.length; index++) result = combine(result, numbers[index]);
  return result;
}

defun('+', [rest(any)], 'Return the sum of NUMBERS, which may include markers.', (numbers) =>
  numbers.length === 0 ? 0 : fold(add, numbers[0], numbers, 1),
);

defun('*', [rest(any)], 'Return the product of NUMBERS, which may include markers.', (numbers) =>
  numbers.length === 0 ? 1 : fold(multiply, numbers[0], numbers, 1),
);

defun('-', [rest(any)], 'Subtract the rest of NUMBERS from the first, or negate it if it is alone.', (numbers) => {
  if (numbers.length === 0) return 0;
  return numbers.length === 1 ? negate(numbers[0]) : fold(subtract, numbers[0], numbers, 1);
});

defun(
  '/',
  [any, rest(any)],
  'Divide DIVIDEND by each of DIVISORS, or return its reciprocal if there are none.\nIf all are integers, the result is rounded toward zero.',
  (dividend, divisors) => {
    if (divisors.length === 0) return divide(1, dividend);
    const first = divisors.some((divisor) => isFloat(divisor))
      ? new LispFloat(toDouble(numberOrMarker(dividend)))
      : dividend;
    return fold(divide, first, divisors, 0);
  },
);

defun(
  '%',
  [any, any],
  'Return the remainder of the integer DIVIDEND by DIVISOR, with the sign of DIVIDEND.',
  remainder,
);
defun('mod', [any, any], 'Return A modulo B, which has the sign of B.  Either may be a float.', modulo);
defun('1+', [any], 'Return NUMBER plus one.', (number) => add(number, 1));
defun('1-', [any], 'Return NUMBER minus one.', (number) => subtract(number, 1));

defun('abs', [number], 'Return the magnitude of NUMBER.', (number) => {
  if (isFloat(number)) return new LispFloat(Math.abs(number.value));
  return number < 0 ? -number : number;
});
