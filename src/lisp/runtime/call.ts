// Calling Lisp functions. A symbol caches its callee's entry, so compiled code calls `symbol.entry(…)`.
import { Closure } from '../values/functions';
import { carSafe, nthSafe } from '../values/lists';
import { isClosure, isCons, isPrimitive, isSymbol, LispObject, type Value } from '../values/objects';
import {
  callThroughFunctionCell,
  installSymbolCaller,
  type LispSymbol,
  nilSymbol,
  sym,
  SymbolFlag,
} from '../values/symbol';
import { error, signal } from './errors';
import { nameResolver } from './name-resolver';

const autoloadMarker = sym('autoload');
const autoloadDoLoad = sym('autoload-do-load');
const lambdaMarker = sym('lambda');
const closureMarker = sym('closure');
export const macroMarker = sym('macro');

/** What the evaluator tells this module. */
interface EvaluatorLink {
  /** Whether CLOSURE's entry is compiled code, which ignores `this`. */
  isSettled(closure: Closure): boolean;
  isSpecialForm(definition: Value): boolean;
  /** Drops compiled code that assumed something of SYMBOL. */
  invalidate(symbol: LispSymbol): void;
}
let evaluator: EvaluatorLink;

export function installEvaluator(link: EvaluatorLink): void {
  evaluator = link;
}

/** Something whose `entry` calls CALLEE, or signals why it cannot be called. */
export function callable(callee: Value): LispObject {
  if (typeof callee === 'object') return callee ?? nilSymbol;
  return signal('invalid-function', callee);
}

/** Lisp's `funcall`. CALLEE is a symbol or a function. */
export function call(callee: Value, ...args: Value[]): Value {
  return callable(callee).entry(...args);
}

/** Like `call`, with the arguments in an array. */
export function apply(callee: Value, args: readonly Value[]): Value {
  return callable(callee).entry(...args);
}

LispObject.prototype.entry = function (this: Value): never {
  return signal('invalid-function', this);
};

/** The definition at the end of VALUE's chain of function aliases. */
export function indirectFunction(value: Value): Value {
  let definition = value;
  while (isSymbol(definition)) definition = definition.definition;
  return definition;
}

export const isAutoload = (definition: Value): boolean => carSafe(definition) === autoloadMarker;
export const isFbound = (symbol: LispSymbol): boolean => symbol.definition !== null;

/** Lisp's `functionp`. */
export function isFunction(value: Value): boolean {
  const definition = indirectFunction(value);
  if (!isCons(definition))
    return isClosure(definition) || (isPrimitive(definition) && !evaluator.isSpecialForm(definition));
  if (isAutoload(definition)) return isSymbol(value) && nthSafe(4, definition) === null;
  return definition.car === lambdaMarker || definition.car === closureMarker;
}

const finalName = (symbol: LispSymbol): LispSymbol =>
  isSymbol(symbol.definition) ? finalName(symbol.definition) : symbol;

/** SYMBOL's final definition, loading it if it is an autoload. Signals if there is none. */
export function loadedDefinition(symbol: LispSymbol): Value {
  if (indirectFunction(symbol) === null) nameResolver?.load('functions', finalName(symbol));
  let definition = indirectFunction(symbol);
  while (isAutoload(definition)) {
    autoloadDoLoad.entry(definition, symbol);
    definition = indirectFunction(symbol);
  }
  return definition ?? signal('void-function', symbol === nilSymbol ? null : symbol);
}

const linkedSymbols: LispSymbol[] = [];

installSymbolCaller((symbol, args) => {
  const callee = loadedDefinition(symbol);
  if (callee instanceof Closure ? evaluator.isSettled(callee) : isPrimitive(callee) && callee.isSettled) {
    link(symbol, callee as LispObject);
  } else if (!isFunction(callee)) signal('invalid-function', symbol);
  return (callee as LispObject).entry(...args);
});

function link(symbol: LispSymbol, callee: LispObject): void {
  for (let alias = symbol.definition; isSymbol(alias); alias = alias.definition) alias.flags |= SymbolFlag.AliasTarget;
  if (!(symbol.flags & SymbolFlag.Linked)) linkedSymbols.push(symbol);
  symbol.flags |= SymbolFlag.Linked;
  symbol.entry = callee.entry;
}

/** Makes every symbol look its callee up again. */
export function unlinkAll(): void {
  for (const symbol of linkedSymbols) {
    symbol.entry = callThroughFunctionCell;
    symbol.flags &= ~SymbolFlag.Linked;
  }
  linkedSymbols.length = 0;
}

/** Lisp's `fset`. */
export function setFunction(symbol: LispSymbol, definition: Value): void {
  if (symbol === nilSymbol && definition !== null) signal('setting-constant', null);
  for (let alias = definition; isSymbol(alias); alias = alias.definition) {
    if (alias === symbol) signal('cyclic-function-indirection', symbol);
  }
  const previous = symbol.definition;
  symbol.definition = definition;
  if (symbol.flags & SymbolFlag.AliasTarget) {
    symbol.flags &= ~SymbolFlag.AliasTarget;
    unlinkAll();
  } else if (symbol.flags & SymbolFlag.Linked) symbol.entry = callThroughFunctionCell;
  if (symbol.flags & SymbolFlag.Assumed && (isMacro(previous) || isMacro(definition))) evaluator.invalidate(symbol);
}

export const isMacro = (value: Value): boolean => carSafe(indirectFunction(value)) === macroMarker;

/** Makes `let` bind SYMBOL dynamically from now on. */
export function makeSpecial(symbol: LispSymbol): void {
  if (symbol.flags & SymbolFlag.Special) return;
  symbol.flags |= SymbolFlag.Special;
  if (symbol.flags & SymbolFlag.Assumed) evaluator.invalidate(symbol);
}

/** Gives the function NAME the second name ALIAS. */
export function defalias(alias: string, name: string): void {
  if (isFbound(sym(alias))) error(`${alias} is already defined`);
  sym(alias).definition = sym(name);
}
