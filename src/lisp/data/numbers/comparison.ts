// Comparing numbers. JavaScript compares a bigint with a double exactly, as Lisp must.
import { any, car, defun, isFloat, type LispNumber, rest, type Value } from '../../runtime';
import { numberOrMarker } from './arithmetic';

function magnitude(value: Value): number | bigint {
  if (typeof value === 'number') return value;
  return isFloat(value) ? value.value : (numberOrMarker(value) as number | bigint);
}

// oxlint-disable-next-line eqeqeq -- Loose equality is the one that holds between a bigint and a double.
export const numbersEqual = (a: Value, b: Value): boolean => magnitude(a) == magnitude(b);
export const lessThan = (a: Value, b: Value): boolean => magnitude(a) < magnitude(b);
export const lessOrEqual = (a: Value, b: Value): boolean => magnitude(a) <= magnitude(b);
export const greaterThan = (a: Value, b: Value): boolean => magnitude(a) > magnitude(b);
export const greaterOrEqual = (a: Value, b: Value): boolean => magnitude(a) >= magnitude(b);

type Comparison = (a: Value, b: Value) => boolean;

function defineChain(name: string, relation: string, holds: Comparison): void {
  defun(
    name,
    [any, rest(any)],
    `Return t if FIRST and each of OTHERS is ${relation} the next.\nThey are numbers or markers.`,
    (first, others) => {
      for (let index = 0; index < others.length; index++) {
        if (!holds(index === 0 ? first : others[index - 1], others[index])) return false;
      }
      return true;
    },
  );
}

defineChain('=', 'numerically equal to', numbersEqual);
defineChain('<', 'less than', lessThan);
defineChain('<=', 'less than or equal to', lessOrEqual);
defineChain('>', 'greater than', greaterThan);
defineChain('>=', 'greater than or equal to', greaterOrEqual);

defun('/=', [any, any], 'Return t if the numbers A and B differ.', (a, b) => !numbersEqual(a, b));
defun('zerop', [any], 'Return t if NUMBER is zero.', (number) => numbersEqual(number, 0));
defun('car-less-than-car', [any, any], 'Return t if the car of A is less than the car of B.', (a, b) =>
  lessThan(car(a), car(b)),
);

function extreme(beats: Comparison, first: Value, others: readonly Value[]): LispNumber {
  let best = numberOrMarker(first);
  for (const other of others) {
    const candidate = numberOrMarker(other);
    if (beats(candidate, best)) best = candidate;
    else if (isFloat(candidate) && Number.isNaN(candidate.value)) return candidate;
  }
  return best;
}

defun(
  'max',
  [any, rest(any)],
  'Return the largest of FIRST and OTHERS, which are numbers or markers.',
  (first, others) => extreme(greaterThan, first, others),
);
defun(
  'min',
  [any, rest(any)],
  'Return the smallest of FIRST and OTHERS, which are numbers or markers.',
  (first, others) => extreme(lessThan, first, others),
);
