// The property lists of text and overlays. Those of text are shared, so changing one makes a copy.
import {
  alistEntry,
  type Cons,
  cons,
  defvar,
  isCons,
  isSymbol,
  type List,
  plistGet,
  plistLookup,
  sym,
  type Value,
  valueOf,
} from '../../lisp';

const categorySymbol = sym('category');

const defaultTextProperties = defvar(
  'default-text-properties',
  null,
  'A property list of values for the text properties that a character does not have.',
);
const propertyAliases = defvar(
  'char-property-alias-alist',
  null,
  'Elements (PROPERTY ALTERNATIVE...): where text or an overlay lacks PROPERTY, each ALTERNATIVE is tried.',
);

/** The value of PROPERTY in PLIST, or else by its `category`, an alias, or for text the default. */
export function lookUpProperty(plist: List, property: Value, isText = true): Value {
  let fallback: Value = null;
  for (let tail: Value = plist; isCons(tail); tail = (tail.cdr as Cons).cdr) {
    const value = (tail.cdr as Cons).car;
    if (tail.car === property) return value;
    if (tail.car === categorySymbol && isSymbol(value)) fallback = value.get(property);
  }
  if (fallback !== null) return fallback;
  const aliases = valueOf(propertyAliases);
  if (aliases !== null && plist !== null) {
    for (let tail = alistEntry(aliases, property)?.cdr; isCons(tail); tail = tail.cdr) {
      const value = plistGet(plist, tail.car);
      if (value !== null) return value;
    }
  }
  const defaults = isText ? valueOf(defaultTextProperties) : null;
  return defaults === null ? null : plistGet(defaults, property);
}

export const hasAliases = (property: Value): boolean => alistEntry(valueOf(propertyAliases), property) !== null;

export function forEachProperty(plist: Value, visit: (property: Value, value: Value) => void): void {
  for (let tail = plist; isCons(tail) && isCons(tail.cdr); tail = tail.cdr.cdr) visit(tail.car, tail.cdr.car);
}

/** PLIST with PROPERTY set to VALUE, or without it if VALUE is undefined. A new property goes first. */
export function withProperty(plist: List, property: Value, value: Value | undefined): List {
  const old = plistLookup(plist, property);
  if (old === value) return plist;
  return old === undefined ? cons(property, cons(value!, plist)) : replacing(plist!, property, value);
}

function replacing(plist: Cons, property: Value, value: Value | undefined): List {
  const { car: ownValue, cdr: rest } = plist.cdr as Cons;
  if (plist.car !== property) return cons(plist.car, cons(ownValue, replacing(rest as Cons, property, value)));
  return value === undefined ? (rest as List) : cons(property, cons(value, rest));
}

/** Whether A and B have the same properties with `eq` values, in any order. */
export function haveSameProperties(a: List, b: List): boolean {
  if (a === b) return true;
  let other: Value = b;
  for (let tail: Value = a; isCons(tail); tail = (tail.cdr as Cons).cdr) {
    if (!isCons(other) || plistLookup(b, tail.car) !== (tail.cdr as Cons).car) return false;
    other = (other.cdr as Cons).cdr;
  }
  return other === null;
}
