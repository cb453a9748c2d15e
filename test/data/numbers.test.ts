// Integer arithmetic against `bigint`, mostly near the edges of the fixnum and 32-bit ranges.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { call, float, floatToText, type LispFloat, normalizeInteger, str, sym } from '../../src/lisp';

const options = { seed: 3, numRuns: 1000 };
const nearEdge = fc
  .tuple(fc.constantFrom(0n, 26n, 31n, 32n, 52n, 53n, 64n), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
  .map(([bits, offset, sign]) => sign * (1n << bits) + offset);
const integers = fc.oneof(nearEdge, fc.bigInt(-(2n ** 54n), 2n ** 54n), fc.bigInt());

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
const operations: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  mod: modulo,
  floor: (a, b) => (a - modulo(a, b)) / b,
  ceiling: (a, b) => (a + modulo(-a, b)) / b,
  logand: (a, b) => a & b,
  logior: (a, b) => a | b,
  logxor: (a, b) => a ^ b,
  max: (a, b) => (a > b ? a : b),
};

test.each(Object.keys(operations))('%s agrees with bigint', (name) => {
  const agrees = (a: bigint, b: bigint): void => {
    expect(call(sym(name), normalizeInteger(a), normalizeInteger(b))).toBe(normalizeInteger(operations[name](a, b)));
  };
  fc.assert(
    fc.property(
      integers,
      integers.filter((b) => b !== 0n),
      agrees,
    ),
    options,
  );
});

test('ash agrees with bigint', () => {
  const agrees = (a: bigint, count: number): void => {
    expect(call(sym('ash'), normalizeInteger(a), count)).toBe(normalizeInteger(a << BigInt(count)));
  };
  fc.assert(fc.property(integers, fc.integer({ min: -70, max: 70 }), agrees), options);
});

test('a float is the same after being written with all its digits, or with the fewest', () => {
  const survives = (x: number): void => {
    for (const text of [str(floatToText(x)), call(sym('format'), str('%.16e'), float(x))]) {
      expect((call(sym('string-to-number'), text) as LispFloat).value).toBe(x);
    }
  };
  fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), survives), options);
});
