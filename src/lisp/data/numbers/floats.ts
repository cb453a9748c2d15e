// Powers, logarithms, trigonometry, and the parts of a float.
import {
  cons,
  type Converter,
  defun,
  defvar,
  fixnum,
  float,
  type Integer,
  isFloat,
  isInteger,
  number,
  optional,
  real,
  SymbolFlag,
  wrongType,
} from '../../runtime';
import { checkWidth, integerResult, toDouble } from './arithmetic';
import { bitLength, decompose, hasSignBit, naturalLog, scaleByPowerOfTwo, wholePower, withSign } from './doubles';

export const floatOnly: Converter<number> = (value) => (isFloat(value) ? value.value : wrongType('floatp', value));

defvar('float-pi', float(Math.PI), "The ratio of a circle's circumference to its diameter.");
// This is not special, so that programs can use the name for variables of their own.
defvar('pi', float(Math.PI), "An older name of `float-pi'.").flags &= ~SymbolFlag.Special;
defvar('float-e', float(Math.E), 'The base of natural logarithms.');

defun('float', [number], 'Return NUMBER as a floating-point number.', (number) =>
  isFloat(number) ? number : float(Number(number)),
);
defun('isnan', [floatOnly], 'Return t if the float X is not a number.', (x) => Number.isNaN(x));
defun('sqrt', [real], 'Return the square root of X.', (x) => float(Math.sqrt(x)));
defun('exp', [real], 'Return e to the power X.', (x) => float(Math.exp(x)));
defun('sin', [real], 'Return the sine of ANGLE, in radians.', (angle) => float(Math.sin(angle)));
defun('cos', [real], 'Return the cosine of ANGLE, in radians.', (angle) => float(Math.cos(angle)));
defun('tan', [real], 'Return the tangent of ANGLE, in radians.', (angle) => float(Math.tan(angle)));
defun('asin', [real], 'Return the angle whose sine is X.', (x) => float(Math.asin(x)));
defun('acos', [real], 'Return the angle whose cosine is X.', (x) => float(Math.acos(x)));
defun(
  'atan',
  [real, optional(real)],
  'Return the angle whose tangent is Y, or the angle of the point at X and Y.',
  (y, x) => float(x === null ? Math.atan(y) : Math.atan2(y, x)),
);

defun('log', [real, optional(real)], 'Return the logarithm of X in BASE, by default e.', (x, base) => {
  if (x < 0 && base !== 10) return float(withSign(NaN, true));
  if (base === null) return float(naturalLog(x));
  return float(base === 10 ? Math.log10(x) : base === 2 ? Math.log2(x) : naturalLog(x) / naturalLog(base));
});
defun('log10', [real], 'Return the logarithm of X in base 10.', (x) => float(Math.log10(x)));

function integerPower(base: Integer, exponent: Integer): Integer {
  if (exponent === 0) return 1;
  if (base === 0 || base === 1) return base;
  if (base === -1) return BigInt(exponent) % 2n === 0n ? 1 : -1;
  if (typeof base === 'number' && typeof exponent === 'number') {
    let power = 1;
    // Any other base at least doubles, so this leaves the fixnums within 53 turns.
    for (let left = exponent; left > 0 && Number.isSafeInteger(power); left--) power *= base;
    if (Number.isSafeInteger(power)) return power;
  }
  checkWidth((bitLength(BigInt(base)) - 1) * Number(exponent));
  return integerResult(BigInt(base) ** BigInt(exponent));
}

function floatPower(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  const estimate = base ** exponent;
  // V8's `**` is often one unit off, which shows in results that people expect to be exact.
  const isImprovable = Number.isInteger(exponent) && Math.abs(estimate) < 1e290 && Math.abs(estimate) > 1e-290;
  return isImprovable && Math.abs(exponent) < 2 ** 31 ? wholePower(base, exponent) : estimate;
}

defun(
  'expt',
  [number, number],
  'Return BASE to the power EXPONENT: an integer if both are and EXPONENT is not negative.',
  (base, exponent) =>
    isInteger(base) && isInteger(exponent) && exponent >= 0
      ? integerPower(base, exponent)
      : float(floatPower(toDouble(base), toDouble(exponent))),
);

/** The power of two at or below the magnitude of X, which is finite and not zero. */
function binaryExponent(x: number): number {
  const { mantissa, exponent } = decompose(x);
  return bitLength(mantissa) + exponent - 1;
}

defun('logb', [number], 'Return the base 2 logarithm of the magnitude of NUMBER, rounded down.', (number) => {
  if (typeof number === 'bigint') return bitLength(number) - 1;
  const x = toDouble(number);
  if (x === 0) return float(-Infinity);
  return Number.isFinite(x) ? binaryExponent(x) : float(x < 0 ? -x : x);
});

defun(
  'frexp',
  [real],
  'Return (FRACTION . EXPONENT), where X is FRACTION, from 0.5 up to 1, times 2 to the EXPONENT.',
  (x) => {
    const exponent = x === 0 || !Number.isFinite(x) ? 0 : binaryExponent(x) + 1;
    return cons(float(scaleByPowerOfTwo(x, -exponent)), exponent);
  },
);

defun('ldexp', [real, fixnum], 'Return FRACTION times 2 to the power EXPONENT.', (fraction, exponent) =>
  float(scaleByPowerOfTwo(fraction, exponent)),
);

defun('copysign', [floatOnly, floatOnly], 'Return the float X with the sign of the float Y.', (x, y) =>
  float(withSign(x, hasSignBit(y))),
);
