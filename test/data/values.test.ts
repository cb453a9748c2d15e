// Printing, hashing and sorting, on random Lisp data.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  boolVectorOf,
  call,
  car,
  cdr,
  cons,
  equal,
  EQUAL_TEST,
  float,
  HashTable,
  intern,
  LispRecord,
  MAX_CHAR,
  normalizeInteger,
  printToText,
  str,
  stringOfChars,
  sym,
  t,
  toArray,
  toList,
  unibyteString,
  type Value,
  vector,
} from '../../src/lisp';

const options = { seed: 3, numRuns: 500 };
const chars = fc.oneof(fc.nat(0xff), fc.nat(0x10ffff), fc.nat(MAX_CHAR));

const { value: values } = fc.letrec<{ value: Value }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      fc.bigInt().map(normalizeInteger),
      fc.integer(),
      fc.double().map(float),
      fc.string({ unit: fc.constantFrom(...'01e.+-?#:\\ (\'"aé') }).map(intern),
      fc.array(chars).map((codes) => stringOfChars(codes)),
      fc.uint8Array().map(unibyteString),
      fc.array(fc.constantFrom(null, t)).map(boolVectorOf),
    ),
    fc.tuple(fc.array(tie('value'), { maxLength: 4 }), tie('value')).map(([items, tail]) => toList(items, tail)),
    fc
      .tuple(fc.constantFrom('quote', 'function', '`', ',', ',@'), tie('value'))
      .map(([name, item]) => toList([sym(name), item])),
    fc.array(tie('value'), { maxLength: 4 }).map(vector),
    fc.array(tie('value'), { maxLength: 4 }).map((items) => new LispRecord([sym('thing'), ...items])),
  ),
}));

const reread = (value: Value): Value => call(sym('read'), str(printToText(value)));

test('reading what was printed gives an equal value', () => {
  fc.assert(
    fc.property(values, (value) => equal(reread(value), value)),
    { ...options, numRuns: 3000 },
  );
});

test('an equal table agrees with a map of printed keys', () => {
  const steps = fc.array(fc.tuple(fc.nat(30), fc.boolean()), { maxLength: 100, size: 'max' });
  const agrees = (keys: Value[], actions: [number, boolean][]): void => {
    const table = new HashTable(EQUAL_TEST);
    const model = new Map<string, number>();
    actions.forEach(([choice, isRemoval], step) => {
      const key = reread(keys[choice % keys.length]);
      expect(table.get(key)).toBe(model.get(printToText(key)));
      if (isRemoval) {
        table.delete(key);
        model.delete(printToText(key));
      } else {
        table.set(key, step);
        model.set(printToText(key), step);
      }
      expect(table.count).toBe(model.size);
    });
  };
  fc.assert(fc.property(fc.array(values, { minLength: 1, maxLength: 30, size: 'max' }), steps, agrees), {
    ...options,
    numRuns: 50,
  });
});

test('sort is stable, in both directions', () => {
  const isStable = (keys: number[], isReversed: boolean): void => {
    const items = toList(keys.map((key, index) => cons(key, index)));
    const sorted = call(sym('sort'), items, sym(':key'), sym('car'), sym(':reverse'), isReversed ? t : null);
    const expected = [...keys.entries()].sort(([, a], [, b]) => (isReversed ? b - a : a - b));
    expect(toArray(sorted).map((item) => [cdr(item), car(item)])).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(fc.nat(9), { maxLength: 80, size: 'max' }), fc.boolean(), isStable), options);
});
