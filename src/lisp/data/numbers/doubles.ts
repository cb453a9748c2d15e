// The bits of floating-point numbers.

const scratch = new DataView(new ArrayBuffer(8));
const MANTISSA_BITS = 52;
const EXPONENT_BIAS = 1023;

/** Whether X is negative, counting -0 and a NaN with its sign set. */
export function hasSignBit(x: number): boolean {
  scratch.setFloat64(0, x);
  return scratch.getInt8(0) < 0;
}

/** X with its sign bit set or cleared. Unlike arithmetic, this is sure to reach the sign of a NaN. */
export function withSign(x: number, negative: boolean): number {
  scratch.setFloat64(0, x);
  scratch.setUint8(0, (scratch.getUint8(0) & 0x7f) | (negative ? 0x80 : 0));
  return scratch.getFloat64(0);
}

export function hashDouble(x: number): number {
  scratch.setFloat64(0, x);
  return Math.imul(scratch.getInt32(0), 31) ^ scratch.getInt32(4);
}

/** The finite number X, exactly, as `mantissa * 2 ** exponent`. */
export function decompose(x: number): { mantissa: bigint; exponent: number } {
  scratch.setFloat64(0, x);
  const biased = (scratch.getUint16(0) >> 4) & 0x7ff;
  const fraction = BigInt.asUintN(MANTISSA_BITS, scratch.getBigUint64(0));
  const magnitude = biased === 0 ? fraction : fraction | (1n << BigInt(MANTISSA_BITS));
  return { mantissa: x < 0 ? -magnitude : magnitude, exponent: Math.max(biased, 1) - EXPONENT_BIAS - MANTISSA_BITS };
}

/** The finite number X, exactly, as a fraction whose denominator is positive. */
export function toFraction(x: number): [numerator: bigint, denominator: bigint] {
  const { mantissa, exponent } = decompose(x);
  return exponent >= 0 ? [mantissa << BigInt(exponent), 1n] : [mantissa, 1n << BigInt(-exponent)];
}

/** X times 2 to the power EXPONENT, which may be more than one double can scale by. */
export function scaleByPowerOfTwo(x: number, exponent: number): number {
  const clamped = Math.max(-3000, Math.min(exponent, 3000));
  const third = Math.trunc(clamped / 3);
  return x * 2 ** third * 2 ** third * 2 ** (clamped - 2 * third);
}

/** The number of bits in the magnitude of N. */
export function bitLength(n: bigint): number {
  const digits = (n < 0n ? -n : n).toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** Multiplying by this splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What is lost when A times B is rounded, by Dekker's method. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** BASE to the integer power EXPONENT, worked out to twice the usual precision so that it is rounded only once. */
export function wholePower(base: number, exponent: number): number {
  const count = Math.abs(exponent);
  let high = 1;
  let low = 0;
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    low = productError(high, high) + 2 * high * low;
    high *= high;
    if (((count >> bit) & 1) === 0) continue;
    low = productError(high, base) + low * base;
    high *= base;
  }
  if (exponent >= 0) return high + low;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
}

/** The logarithm of 2 in two parts, the first of which is short enough to multiply by an exponent exactly. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const LAST_SERIES_POWER = 25;

/** The natural logarithm of X, nearly always correctly rounded, which `Math.log(3)` for one is not. */
export function naturalLog(x: number): number {
  if (!(x > 1e-300 && x < 1e300)) return Math.log(x);
  const exponent = Math.round(Math.log2(x));
  const excess = x / 2 ** exponent - 1;
  // The logarithm of 1 + EXCESS is 2 (s + s³/3 + s⁵/5 + …), and only the first term needs extra precision.
  const divisor = 2 + excess;
  const s = excess / divisor;
  const sError = (excess - s * divisor - productError(s, divisor) - s * (2 - divisor + excess)) / divisor;
  let series = 0;
  for (let power = LAST_SERIES_POWER; power > 1; power -= 2) series = (series + 1 / power) * s * s;
  const whole = exponent * LN2_HIGH;
  const sum = whole + 2 * s;
  return sum + (whole - sum + 2 * s + 2 * (sError + s * series) + exponent * LN2_LOW);
}
