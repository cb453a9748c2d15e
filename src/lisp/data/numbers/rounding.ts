// Turning numbers and quotients into integers.
import {
  defun,
  float,
  type Integer,
  isFloat,
  type LispNumber,
  normalizeInteger,
  number,
  optional,
  signal,
} from '../../runtime';
import { divisionByZero, isSafe } from './arithmetic';
import { toFraction } from './doubles';
import { floatOnly } from './floats';

interface Rounding {
  double(x: number): number;
  /** The quotient of N by D, which is positive. */
  exact(n: bigint, d: bigint): bigint;
}

export const floorDivide = (n: bigint, d: bigint): bigint => (n % d < 0n ? n / d - 1n : n / d);

export function divideToNearest(n: bigint, d: bigint): bigint {
  const below = floorDivide(n, d);
  const twiceExcess = 2n * (n - below * d);
  return twiceExcess > d || (twiceExcess === d && below % 2n !== 0n) ? below + 1n : below;
}

function roundHalfToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** The whole double X as a Lisp integer. */
export function doubleToInteger(x: number): Integer {
  if (isSafe(x)) return x + 0;
  return Number.isFinite(x) ? BigInt(x) : signal('overflow-error');
}

function exactValue(n: LispNumber): [bigint, bigint] {
  if (!isFloat(n)) return [BigInt(n), 1n];
  return Number.isFinite(n.value) ? toFraction(n.value) : signal('overflow-error');
}

/** A quotient of integers below this is never rounded onto a half or a whole that it does not equal. */
const EXACT_QUOTIENT_LIMIT = 2 ** 51;

function roundQuotient(rounding: Rounding, n: LispNumber, divisor: LispNumber): Integer {
  if (divisor === 0 || (isFloat(divisor) && divisor.value === 0)) divisionByZero();
  if (typeof n === 'number' && typeof divisor === 'number' && Math.abs(n) < EXACT_QUOTIENT_LIMIT) {
    return rounding.double(n / divisor) + 0;
  }
  const [a, b] = exactValue(n);
  if (isFloat(divisor) && Math.abs(divisor.value) === Infinity) return 0;
  const [c, d] = exactValue(divisor);
  return normalizeInteger(c < 0n ? rounding.exact(-a * d, -b * c) : rounding.exact(a * d, b * c));
}

function defineRounding(name: string, direction: string, rounding: Rounding): void {
  defun(
    name,
    [number, optional(number)],
    `Return NUMBER, or its quotient by DIVISOR, rounded ${direction}.`,
    (number, divisor) => {
      if (divisor !== null) return roundQuotient(rounding, number, divisor);
      return isFloat(number) ? doubleToInteger(rounding.double(number.value)) : number;
    },
  );
  defun(`f${name}`, [floatOnly], `Return the float X rounded ${direction}, as a float.`, (x) =>
    float(rounding.double(x)),
  );
}

defineRounding('floor', 'down', { double: Math.floor, exact: floorDivide });
defineRounding('ceiling', 'up', { double: Math.ceil, exact: (n, d) => -floorDivide(-n, d) });
defineRounding('truncate', 'toward zero', { double: Math.trunc, exact: (n, d) => n / d });
defineRounding('round', 'to the nearest integer (the even one in a tie)', {
  double: roundHalfToEven,
  exact: divideToNearest,
});
