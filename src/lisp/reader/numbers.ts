// The syntax of numbers.
import { float, type Integer, type LispNumber, normalizeInteger } from '../runtime';

const INTEGER = /^[-+]?\d+\.?$/;
const FLOAT = /^[-+]?(\d*\.\d+|\d+\.?(?=e))(e([-+]?\d+|\+INF|\+NaN))?$/i;
const SAFE_DECIMAL_DIGITS = 15;

/** The number that TOKEN spells, or undefined if it is a symbol. */
export function parseNumberToken(token: string): LispNumber | undefined {
  if (token.charCodeAt(0) > 57) return undefined;
  if (INTEGER.test(token)) {
    const digits = token.endsWith('.') ? token.slice(0, -1) : token;
    return digits.length <= SAFE_DECIMAL_DIGITS ? Number(digits) + 0 : normalizeInteger(BigInt(digits));
  }
  if (!FLOAT.test(token)) return undefined;
  if (token.endsWith('+NaN')) return float(token.startsWith('-') ? negativeNaN() : NaN);
  const value = token.endsWith('+INF') ? (token.startsWith('-') ? -Infinity : Infinity) : Number(token);
  return Number.isNaN(value) ? undefined : float(value);
}

function negativeNaN(): number {
  return new Float64Array(new BigUint64Array([0xfff8000000000000n]).buffer)[0];
}

/** The integer that TOKEN spells in RADIX, or undefined. */
export function parseRadixInteger(token: string, radix: number): Integer | undefined {
  const digits = token.replace(/^[-+]/, '');
  if (digits === '') return undefined;
  let value = 0n;
  for (const written of digits) {
    const digit = parseInt(written, radix);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(radix) + BigInt(digit);
  }
  return normalizeInteger(token.startsWith('-') ? -value : value);
}
