import { Cons, isCons, LispObject, Opaque, setTag, Tag, type Value } from './objects';
import type { LispString } from './string';
import type { Redirection } from '../runtime/variables';

export const enum SymbolFlag {
  /** `let` binds it dynamically. */
  Special = 1,
  Constant = 2,
  /** It is in the standard obarray. */
  Interned = 4,
  /** Another symbol's cached entry was found through this one's function cell. */
  AliasTarget = 8,
  /** Compiled code depends on its not being special, or on what macro it is. */
  Assumed = 16,
  /** It is in the list of symbols whose entry is cached. */
  Linked = 32,
}

let symbolCount = 0;

export class LispSymbol extends LispObject {
  declare readonly tag: Tag.Symbol;
  /** The value of a plain variable. Undefined when it is void, buffer-local or an alias: use `valueOf`. */
  value: Value | undefined = undefined;
  /** Null for a plain variable, which may be set by storing into `value`. */
  redirection: Redirection | null = null;
  /** The function cell. Set it with `setFunction`. */
  definition: Value = null;
  plist: Value = null;
  /** What `symbol-name` returns, once it has been asked. */
  nameString: LispString | null = null;
  flags = 0;
  /** Stands in for an address in hash tables. */
  readonly serial = ++symbolCount;

  constructor(readonly name: string) {
    super();
    // An own property from the start, so that caching a callee here never changes the object's shape.
    this.entry = callThroughFunctionCell;
  }

  get isKeyword(): boolean {
    return (this.flags & SymbolFlag.Interned) !== 0 && this.name.startsWith(':');
  }

  get isSpecial(): boolean {
    return (this.flags & SymbolFlag.Special) !== 0;
  }

  /** The value of PROPERTY in the property list. */
  get(property: Value): Value {
    for (let tail = this.plist; isCons(tail) && isCons(tail.cdr); tail = tail.cdr.cdr) {
      if (tail.car === property) return tail.cdr.car;
    }
    return null;
  }

  put(property: Value, value: Value): void {
    let last: Cons | undefined;
    for (let tail = this.plist; isCons(tail) && isCons(tail.cdr); tail = last.cdr) {
      last = tail.cdr;
      if (tail.car === property) {
        last.car = value;
        return;
      }
    }
    const added = new Cons(property, new Cons(value, null));
    if (last) last.cdr = added;
    else this.plist = added;
  }
}
setTag(LispSymbol, Tag.Symbol);

let resolveAndCall: (symbol: LispSymbol, args: Value[]) => Value;

/** The entry of a symbol whose callee is not cached. */
export function callThroughFunctionCell(this: LispSymbol, ...args: Value[]): Value {
  return resolveAndCall(this, args);
}

export function installSymbolCaller(caller: typeof resolveAndCall): void {
  resolveAndCall = caller;
}

export class Obarray extends Opaque {
  readonly symbols = new Map<string, LispSymbol>();

  get typeName(): string {
    return 'obarray';
  }

  override describe(): string {
    return `obarray n=${this.symbols.size}`;
  }
}

export const standardObarray = new Obarray();

const READ_ONLY: Redirection = Object.freeze({ alias: null, local: null, watchers: null, observer: null, check: null });

export function makeConstant(symbol: LispSymbol, value: Value): void {
  symbol.value = value;
  symbol.flags |= SymbolFlag.Special | SymbolFlag.Constant;
  symbol.redirection = READ_ONLY;
}

const COLON = 58;

/** The symbol NAME of the standard obarray. For a name that may be "nil", use `intern`. */
export function sym(name: string): LispSymbol {
  let symbol = standardObarray.symbols.get(name);
  if (symbol === undefined) {
    symbol = new LispSymbol(name);
    symbol.flags = SymbolFlag.Interned;
    if (name.charCodeAt(0) === COLON) makeConstant(symbol, symbol);
    standardObarray.symbols.set(name, symbol);
  }
  return symbol;
}

/** Holds the name and property list of nil. It is never a Lisp value itself: see `symbolAsValue`. */
export const nilSymbol = sym('nil');
makeConstant(nilSymbol, null);

export const t = sym('t');
makeConstant(t, t);

export const symbolAsValue = (symbol: LispSymbol): LispSymbol | null => (symbol === nilSymbol ? null : symbol);
export const intern = (name: string): LispSymbol | null => symbolAsValue(sym(name));
export const bool = (condition: boolean): LispSymbol | null => (condition ? t : null);
