// Numbers as text, and text as numbers.
import {
  defun,
  defvar,
  fixnum,
  float,
  isFloat,
  isString,
  type LispNumber,
  LispString,
  normalizeInteger,
  number,
  optional,
  outOfRange,
  text,
} from '../../runtime';
import { hasSignBit, toFraction, withSign } from './doubles';
import { divideToNearest } from './rounding';

const floatOutputFormat = defvar(
  'float-output-format',
  null,
  'How floats are printed: a format such as "%.2f", "%.3e" or "%.8g".\nnil means the shortest text that reads back as the same number.',
);

/** The digits of the finite MAGNITUDE times 10 to the power SCALE, rounded exactly, a tie to even. */
function scaledDigits(magnitude: number | bigint, scale: number): string {
  const [numerator, denominator] = typeof magnitude === 'bigint' ? [magnitude, 1n] : toFraction(magnitude);
  const power = 10n ** BigInt(Math.abs(scale));
  return String(
    scale >= 0 ? divideToNearest(numerator * power, denominator) : divideToNearest(numerator, denominator * power),
  );
}

/** No double has a nonzero digit further than this from its first, or from the point. */
const MAX_EXACT_DIGITS = 1100;

/** MAGNITUDE as C's `%f` gives it. */
export function fixedNotation(magnitude: number | bigint, precision: number): string {
  // `toFixed` is exact except that it rounds a tie up, and only a number with few binary places can be one.
  if (
    typeof magnitude === 'number' &&
    magnitude < 1e21 &&
    precision <= 20 &&
    (magnitude * 2 ** (precision + 1)) % 2 !== 1
  ) {
    return magnitude.toFixed(precision);
  }
  const places = Math.min(precision, MAX_EXACT_DIGITS);
  const digits = scaledDigits(magnitude, places).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places).padEnd(precision, '0')}`;
}

function significantDigits(magnitude: number, count: number): { digits: string; exponent: number } {
  if (magnitude === 0) return { digits: '0'.repeat(count), exponent: 0 };
  const exact = Math.min(count, MAX_EXACT_DIGITS);
  const exponent = Number(magnitude.toExponential(20).split('e')[1]);
  const digits = scaledDigits(magnitude, exact - 1 - exponent);
  // Rounding up from 9.99 gives one digit more.
  return { digits: digits.slice(0, exact).padEnd(count, '0'), exponent: exponent + digits.length - exact };
}

function withExponent(digits: string, exponent: number): string {
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
  return `${digits[0]}${fraction}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** MAGNITUDE as C's `%e` gives it. */
export function exponentNotation(magnitude: number, precision: number): string {
  const { digits, exponent } = significantDigits(magnitude, precision + 1);
  return withExponent(digits, exponent);
}

/** MAGNITUDE as C's `%g` gives it. */
export function generalNotation(magnitude: number, precision: number, keepZeros: boolean): string {
  const count = Math.max(precision, 1);
  const { digits, exponent } = significantDigits(magnitude, count);
  const full =
    exponent < -4 || exponent >= count
      ? withExponent(digits, exponent)
      : fixedNotation(magnitude, count - 1 - exponent);
  return keepZeros ? full : full.replace(/(?:(\.\d*[1-9])|\.)0*(?=e|$)/, '$1');
}

const PLAIN_DIGITS = 15;
const SMALLEST_PLAIN = 1e-4;

function shortestNotation(magnitude: number): string {
  if (magnitude === 0 || (magnitude >= SMALLEST_PLAIN && magnitude < 10 ** PLAIN_DIGITS)) return String(magnitude);
  const [mantissa, power] = magnitude.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const exponent = Number(power);
  return exponent > 0 && exponent < digits.length ? String(magnitude) : withExponent(digits, exponent);
}

export function floatToText(x: number): string {
  const sign = hasSignBit(x) ? '-' : '';
  if (!Number.isFinite(x)) return sign + (Number.isNaN(x) ? '0.0e+NaN' : '1.0e+INF');
  const magnitude = Math.abs(x);
  const format = floatOutputFormat.value;
  const [, places, style] = (isString(format) && /^%\.(\d+)([efg])$/.exec(format.text)) || [];
  const precision = Number(places);
  let body: string;
  if (style === undefined || precision > PLAIN_DIGITS || (precision === 0 && style !== 'f'))
    body = shortestNotation(magnitude);
  else if (style === 'f') return sign + fixedNotation(magnitude, precision);
  else body = style === 'e' ? exponentNotation(magnitude, precision) : generalNotation(magnitude, precision, false);
  return sign + (/[.e]/.test(body) ? body : `${body}.0`);
}

export const numberToText = (n: LispNumber): string => (isFloat(n) ? floatToText(n.value) : String(n));

const DECIMAL = /^[ \t]*([-+]?(?:\d+|(?=\.\d)))(\.\d+|\.(?=[eE]))?([eE](?:[-+]?\d+|\+INF|\+NaN))?/;
const ALWAYS_SAFE_DIGITS = 15;

function parseDecimalPrefix(source: string): LispNumber {
  const match = DECIMAL.exec(source);
  if (!match) return 0;
  const [, whole, fraction = '', exponent = ''] = match;
  if (fraction.length <= 1 && exponent === '') {
    return whole.length <= ALWAYS_SAFE_DIGITS ? Number(whole) + 0 : normalizeInteger(BigInt(whole));
  }
  if (exponent.endsWith('INF')) return float(whole[0] === '-' ? -Infinity : Infinity);
  if (exponent.endsWith('NaN')) return float(withSign(NaN, whole[0] === '-'));
  return float(Number(whole + fraction + exponent));
}

function parseRadixPrefix(source: string, base: number): LispNumber {
  const [, sign, digits] = /^[ \t]*([-+]?)([0-9a-f]*)/i.exec(source)!;
  let value = 0n;
  for (const digit of digits) {
    const weight = parseInt(digit, base);
    if (Number.isNaN(weight)) break;
    value = value * BigInt(base) + BigInt(weight);
  }
  return normalizeInteger(sign === '-' ? -value : value);
}

for (const name of ['number-to-string', 'int-to-string']) {
  defun(name, [number], 'Return NUMBER written in decimal.', (number) => {
    const digits = numberToText(number);
    return new LispString(digits, false, digits.length);
  });
}

defun(
  'string-to-number',
  [text, optional(fixnum)],
  'Return the number at the start of STRING, after any spaces and tabs, or 0 if there is none.\nBASE is from 2 to 16; only in the default, 10, can the number be a float.',
  (string, base) => {
    if (base === null || base === 10) return parseDecimalPrefix(string);
    return base >= 2 && base <= 16 ? parseRadixPrefix(string, base) : outOfRange(base);
  },
);
