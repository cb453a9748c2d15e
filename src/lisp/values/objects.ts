// The Lisp value types. nil is `null`, fixnums are safe integers (never -0), bignums are `bigint`
// outside that range, and everything else is an object with a `tag` on its prototype.
import type { BoolVector } from './bool-vector';
import type { CharTable } from './char-table';
import type { Closure, Primitive } from './functions';
import type { LispString } from './string';
import type { LispSymbol } from './symbol';

export const enum Tag {
  Cons = 1,
  Symbol,
  String,
  Float,
  Vector,
  Record,
  BoolVector,
  CharTable,
  Primitive,
  Closure,
  Opaque,
}

declare global {
  // These let `value?.tag` be asked of any Lisp value.
  interface Number {
    readonly tag?: undefined;
  }
  interface BigInt {
    readonly tag?: undefined;
  }
}

export type HeapValue =
  | Cons
  | LispSymbol
  | LispString
  | LispFloat
  | LispVector
  | LispRecord
  | BoolVector
  | CharTable
  | Primitive
  | Closure
  | Opaque;

/** Any Lisp value. `undefined` never is one: it marks a missing argument or a void variable. */
export type Value = null | number | bigint | HeapValue;
export type List = Cons | null;
export type Integer = number | bigint;
export type LispNumber = Integer | LispFloat;

/** The calling convention: Lisp arguments are JavaScript arguments, and the callee checks their number. */
export type Entry = (...args: Value[]) => Value;

export abstract class LispObject {
  /** Calls this object as a function. Always call it as a method: shared entries look at `this`. */
  declare entry: Entry;
}

/** Puts TAG on the prototype, where V8 folds the test into a map check and no instance pays for it. */
export function setTag(type: { prototype: LispObject }, tag: Tag): void {
  Object.defineProperty(type.prototype, 'tag', { value: tag });
}

// Cons and LispFloat have no superclass, since a `super()` call slows allocation in unoptimised code.
export class Cons {
  declare readonly tag: Tag.Cons;
  declare entry: Entry;
  constructor(
    public car: Value,
    public cdr: Value,
  ) {}
}
Object.setPrototypeOf(Cons.prototype, LispObject.prototype);
setTag(Cons, Tag.Cons);

export class LispFloat {
  declare readonly tag: Tag.Float;
  declare entry: Entry;
  constructor(readonly value: number) {}
}
Object.setPrototypeOf(LispFloat.prototype, LispObject.prototype);
setTag(LispFloat, Tag.Float);

export class LispVector extends LispObject {
  declare readonly tag: Tag.Vector;
  constructor(readonly items: Value[]) {
    super();
  }
}
setTag(LispVector, Tag.Vector);

/** A record; `items[0]` is its type. */
export class LispRecord extends LispObject {
  declare readonly tag: Tag.Record;
  constructor(readonly items: Value[]) {
    super();
  }
}
setTag(LispRecord, Tag.Record);

/** The base of types that the core need not know: hash tables, buffers, markers, windows, processes. */
export abstract class Opaque extends LispObject {
  declare readonly tag: Tag.Opaque;

  /** The name that `type-of` gives. */
  abstract get typeName(): string;

  /** The text between `#<` and `>` when printed. */
  describe(): string {
    return this.typeName;
  }

  /** What `princ` prints instead of the `#<…>` form. */
  displayName?(): string | undefined;

  /** The integer this stands for in arithmetic and as a position. Markers define it. */
  asInteger?(): number;

  /** The parts by which `equal` compares two objects of this type; without it, identity decides. */
  equalityParts?(): Value[];

  /** The key by which `value<` orders two objects of this type; without it, they are unordered. */
  orderingKey?(): Value;
}
setTag(Opaque, Tag.Opaque);

// The build expands calls of these in place, so that each call site gets its own type feedback.
export const isCons = (value: Value | undefined): value is Cons => value?.tag === Tag.Cons;
export const isString = (value: Value | undefined): value is LispString => value?.tag === Tag.String;
export const isFloat = (value: Value | undefined): value is LispFloat => value?.tag === Tag.Float;
export const isVector = (value: Value | undefined): value is LispVector => value?.tag === Tag.Vector;
export const isRecord = (value: Value | undefined): value is LispRecord => value?.tag === Tag.Record;
export const isClosure = (value: Value | undefined): value is Closure => value?.tag === Tag.Closure;
export const isPrimitive = (value: Value | undefined): value is Primitive => value?.tag === Tag.Primitive;
export const isCharTable = (value: Value | undefined): value is CharTable => value?.tag === Tag.CharTable;
export const isBoolVector = (value: Value | undefined): value is BoolVector => value?.tag === Tag.BoolVector;
/** True of every symbol but nil, which is `null`. */
export const isSymbol = (value: Value | undefined): value is LispSymbol => value?.tag === Tag.Symbol;

export const isList = (value: Value): value is List => value === null || isCons(value);
export const isFixnum = (value: Value | undefined): value is number => typeof value === 'number';
export const isInteger = (value: Value): value is Integer => typeof value === 'number' || typeof value === 'bigint';
export const isNumber = (value: Value): value is LispNumber => isInteger(value) || isFloat(value);

export const cons = (car: Value, cdr: Value): Cons => new Cons(car, cdr);
export const float = (value: number): LispFloat => new LispFloat(value);
export const vector = (items: Value[]): LispVector => new LispVector(items);

const LARGEST_FIXNUM = BigInt(Number.MAX_SAFE_INTEGER);

/** VALUE as a fixnum if it fits. Every `bigint` result must pass through here. */
export function normalizeInteger(value: bigint): Integer {
  return value <= LARGEST_FIXNUM && value >= -LARGEST_FIXNUM ? Number(value) : value;
}
