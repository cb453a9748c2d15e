// Symbols and obarrays.
import {
  any,
  call,
  type Converter,
  defaulted,
  defun,
  defvar,
  isSymbol,
  isVector,
  LispSymbol,
  natnum,
  nilSymbol,
  Obarray,
  optional,
  standardObarray,
  str,
  sym,
  symbol,
  symbolAsValue,
  SymbolFlag,
  text,
  type Value,
  valueOf,
  wrongType,
} from '../runtime';

const currentObarray = defvar('obarray', standardObarray, "The symbol table that `intern' uses by default.");

/** The obarray that VALUE is, or undefined. A vector of zeros, as older code makes, holds one in its first slot. */
export function obarrayOf(value: Value): Obarray | undefined {
  if (value instanceof Obarray) return value;
  if (!isVector(value)) return undefined;
  if (value.items[0] === 0) value.items[0] = new Obarray();
  return value.items[0] instanceof Obarray ? value.items[0] : undefined;
}

const anObarray: Converter<Obarray> = (value) => obarrayOf(value) ?? wrongType('obarrayp', value);
const obarrayOrDefault = defaulted((value) => anObarray(value ?? valueOf(currentObarray)));

/** The symbol of TABLE that NAME, a string or a symbol, designates. */
function lookUp(name: Value, table: Obarray): LispSymbol | undefined {
  if (name !== null && !isSymbol(name)) return table.symbols.get(text(name));
  const given = name ?? nilSymbol;
  return table.symbols.get(given.name) === given ? given : undefined;
}

defun(
  'intern',
  [text, obarrayOrDefault],
  'Return the symbol NAME of OBARRAY, adding it if need be.',
  (name, obarray) => {
    if (obarray === standardObarray) return symbolAsValue(sym(name));
    if (!obarray.symbols.has(name)) obarray.symbols.set(name, new LispSymbol(name));
    return obarray.symbols.get(name);
  },
);

defun(
  'intern-soft',
  [any, obarrayOrDefault],
  'Return the symbol of OBARRAY that is NAME, a string or a symbol, or nil if there is none.',
  (name, obarray) => symbolAsValue(lookUp(name, obarray) ?? nilSymbol),
);

defun(
  'unintern',
  [any, obarrayOrDefault],
  'Remove NAME, a string or a symbol, from OBARRAY.  Return t if it was there.',
  (name, obarray) => {
    const found = lookUp(name, obarray);
    if (found) found.flags &= ~SymbolFlag.Interned;
    return found !== undefined && obarray.symbols.delete(found.name);
  },
);

defun('mapatoms', [any, obarrayOrDefault], 'Call FUNCTION with each symbol of OBARRAY.', (function_, obarray) => {
  for (const each of Array.from(obarray.symbols.values())) call(function_, symbolAsValue(each));
});

defun(
  'obarray-make',
  [optional(natnum)],
  'Return a new, empty obarray.  SIZE is only a hint.',
  (_size) => new Obarray(),
);
defun('obarrayp', [any], 'Return t if OBJECT is an obarray.', (object) => object instanceof Obarray);
defun('obarray-clear', [anObarray], 'Remove every symbol from OBARRAY.', (obarray) => obarray.symbols.clear());

defun('make-symbol', [text], 'Return a new symbol called NAME that is in no obarray.', (name) => new LispSymbol(name));
defun('symbol-name', [symbol], 'Return the name of SYMBOL.', (symbol) => (symbol.nameString ??= str(symbol.name)));
defun('symbol-plist', [symbol], 'Return the property list of SYMBOL.', (symbol) => symbol.plist);

defun(
  'setplist',
  [symbol, any],
  'Make NEWPLIST the property list of SYMBOL, and return it.',
  (symbol, newplist) => (symbol.plist = newplist),
);

defun('get', [symbol, any], "Return SYMBOL's property PROPNAME.", (symbol, propname) => symbol.get(propname));

defun(
  'put',
  [symbol, any, any],
  "Set SYMBOL's property PROPNAME to VALUE, and return VALUE.",
  (symbol, propname, value) => {
    symbol.put(propname, value);
    return value;
  },
);
