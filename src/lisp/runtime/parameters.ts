// Parameter types for `defun`. Each checks an argument and converts it to what the implementation takes.
import type { CharTable } from '../values/char-table';
import { isCharacter } from '../values/characters';
import {
  type Cons,
  type Integer,
  isCharTable,
  isCons,
  isFixnum,
  isFloat,
  isInteger,
  isList,
  isNumber,
  isString,
  isSymbol,
  isVector,
  type LispNumber,
  type LispVector,
  type List,
  Tag,
  type Value,
} from '../values/objects';
import type { LispString } from '../values/string';
import { type LispSymbol, nilSymbol } from '../values/symbol';
import { wrongType } from './errors';

/** A required parameter is any function that checks and converts a value; it can be called directly too. */
export type Converter<T> = (value: Value) => T;

export interface Optional<T> {
  readonly kind: 'optional';
  readonly convert: Converter<T>;
}

export interface Rest<T> {
  readonly kind: 'rest';
  readonly convert: Converter<T>;
}

export type Parameter = Converter<unknown> | Optional<unknown> | Rest<unknown>;

export type ArgumentOf<P> =
  P extends Converter<infer T> ? T : P extends Optional<infer T> ? T : P extends Rest<infer T> ? T[] : never;

export const any: Converter<Value> = (value) => value;

/** An `&optional` parameter: null when it is nil or missing. */
export function optional<T>(convert: Converter<T>): Optional<T | null> {
  if (convert === any) return { kind: 'optional', convert };
  return { kind: 'optional', convert: (value) => (value === null ? null : convert(value)) };
}

/** An `&optional` parameter whose converter also gets nil, and so chooses the default. */
export const defaulted = <T>(convert: Converter<T>): Optional<T> => ({ kind: 'optional', convert });

/** An `&rest` parameter: a fresh array. */
export const rest = <T>(convert: Converter<T>): Rest<T> => ({ kind: 'rest', convert });

export const boolean: Converter<boolean> = (value) => value !== null;
/** An `&optional` parameter of which only nil or non-nil matters. */
export const flag: Optional<boolean> = defaulted(boolean);

export const fixnum: Converter<number> = (value) => (isFixnum(value) ? value : wrongType('fixnump', value));
export const integer: Converter<Integer> = (value) => (isInteger(value) ? value : wrongType('integerp', value));
export const number: Converter<LispNumber> = (value) => (isNumber(value) ? value : wrongType('numberp', value));
export const natnum: Converter<number> = (value) =>
  isFixnum(value) && value >= 0 ? value : wrongType('wholenump', value);
export const character: Converter<number> = (value) => (isCharacter(value) ? value : wrongType('characterp', value));

/** Any number, as a JavaScript double. */
export const real: Converter<number> = (value) =>
  isFloat(value) ? value.value : isInteger(value) ? Number(value) : wrongType('numberp', value);

/** An integer or a marker. A bignum becomes a number that is outside every buffer. */
export const position: Converter<number> = (value) => {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return value > 0n ? Number.MAX_SAFE_INTEGER : Number.MIN_SAFE_INTEGER;
  return value?.tag === Tag.Opaque && value.asInteger ? value.asInteger() : wrongType('integer-or-marker-p', value);
};

export const string: Converter<LispString> = (value) => (isString(value) ? value : wrongType('stringp', value));
/** A string, as JavaScript text. */
export const text: Converter<string> = (value) => string(value).text;

/** A symbol. nil comes as `nilSymbol`: pass it through `symbolAsValue` before giving it back to Lisp. */
export const symbol: Converter<LispSymbol> = (value) =>
  isSymbol(value) ? value : value === null ? nilSymbol : wrongType('symbolp', value);

export const consCell: Converter<Cons> = (value) => (isCons(value) ? value : wrongType('consp', value));
export const anyList: Converter<List> = (value) => (isList(value) ? value : wrongType('listp', value));
export const anyVector: Converter<LispVector> = (value) => (isVector(value) ? value : wrongType('vectorp', value));
export const charTable: Converter<CharTable> = (value) =>
  isCharTable(value) ? value : wrongType('char-table-p', value);

/** An instance of TYPE; anything else fails the Lisp function PREDICATE. */
export function instance<T>(type: abstract new (...args: never[]) => T, predicate: string): Converter<T> {
  return (value) => (value instanceof type ? value : wrongType(predicate, value));
}
