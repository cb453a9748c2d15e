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
