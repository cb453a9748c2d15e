// Dynamic variables: plain, buffer-local, aliased and watched. Values are shallow-bound.
import { toArray } from '../values/lists';
import { Opaque, type Value } from '../values/objects';
import { str } from '../values/string';
import { type LispSymbol, makeConstant, sym, symbolAsValue, SymbolFlag, t } from '../values/symbol';
import { bindingLevel, outermostBinding } from './bindings';
import { error, signal } from './errors';
import { nameResolver } from './name-resolver';

export interface Cell {
  value: Value | undefined;
}

/** Something that variables can be local to. Buffers are; this layer needs to know no more of them. */
export abstract class LocalScope extends Opaque {
  readonly locals = new Map<LispSymbol, Cell>();
}

class NoScope extends LocalScope {
  get typeName(): string {
    return 'scope';
  }
}

export let currentScope: LocalScope = new NoScope();

/** Makes SCOPE's local values the visible ones. The buffer layer calls this from `set-buffer`. */
export function setCurrentScope(scope: LocalScope): void {
  currentScope = scope;
}

/** `on-set` is `make-variable-buffer-local`; an `always` variable has its own value in every buffer. */
export type Locality = 'on-request' | 'on-set' | 'always';

/** The values of a variable that is, or has been, local somewhere. */
export class LocalVariable {
  locality: Locality = 'on-request';
  /** The scope that was current when `let` last bound the default value. */
  defaultBoundIn: LocalScope | null = null;
  private cachedScope: LocalScope | null = null;
  private cachedCell: Cell;

  constructor(
    private readonly symbol: LispSymbol,
    readonly defaultCell: Cell,
  ) {
    this.cachedCell = defaultCell;
  }

  /** The cell that is in force in SCOPE: its own, or the default. */
  cellIn(scope: LocalScope): Cell {
    return scope === this.cachedScope ? this.cachedCell : this.lookUp(scope);
  }

  private lookUp(scope: LocalScope): Cell {
    const own = scope.locals.get(this.symbol);
    if (own === undefined && this.locality === 'always') return this.addCell(scope);
    this.cachedScope = scope;
    return (this.cachedCell = own ?? this.defaultCell);
  }

  addCell(scope: LocalScope): Cell {
    this.cachedScope = scope;
    this.cachedCell = { value: this.defaultCell.value };
    scope.locals.set(this.symbol, this.cachedCell);
    return this.cachedCell;
  }

  removeCell(scope: LocalScope): void {
    scope.locals.delete(this.symbol);
    this.cachedScope = null;
  }
}

/** Is called after a change, with the scope whose local value changed, or null for the default value. */
export type Observer = (value: Value, scope: LocalScope | null) => void;

/** Everything that makes a variable more than a slot in its symbol. */
export interface Redirection {
  alias: LispSymbol | null;
  local: LocalVariable | null;
  /** The Lisp list of `add-variable-watcher` functions. */
  watchers: Value;
  observer: Observer | null;
  /** Signals if a value is not acceptable, and returns what to store. */
  check: ((value: Value) => Value) | null;
}

export function redirect(symbol: LispSymbol): Redirection {
  if (symbol.flags & SymbolFlag.Constant) signal('setting-constant', symbolAsValue(symbol));
  return (symbol.redirection ??= { alias: null, local: null, watchers: null, observer: null, check: null });
}

export function resolveAlias(symbol: LispSymbol): LispSymbol {
  let base = symbol;
  while (base.redirection?.alias) base = base.redirection.alias;
  return base;
}

function localize(symbol: LispSymbol): LocalVariable {
  const redirection = redirect(symbol);
  redirection.local ??= new LocalVariable(symbol, { value: symbol.value });
  symbol.value = undefined;
  return redirection.local;
}

/** SYMBOL's value in SCOPE, or undefined if it is void there. */
export function peekValue(symbol: LispSymbol, scope: LocalScope = currentScope): Value | undefined {
  const redirection = symbol.redirection;
  if (redirection === null) return symbol.value;
  if (redirection.local !== null) return redirection.local.cellIn(scope).value;
  return redirection.alias === null ? symbol.value : peekValue(redirection.alias, scope);
}

/** SYMBOL's current value. Signals if it is void. */
export function valueOf(symbol: LispSymbol): Value {
  const value = peekValue(symbol, currentScope);
  return value === undefined ? loadVariable(symbol, peekValue) : value;
}

/** Loads the standard library that defines the void SYMBOL, and returns what PEEK then finds, or signals. */
export function loadVariable(symbol: LispSymbol, peek: (symbol: LispSymbol) => Value | undefined): Value {
  const value = nameResolver?.load('variables', symbol) ? peek(symbol) : undefined;
  return value === undefined ? signal('void-variable', symbol) : value;
}

/** SYMBOL's value in SCOPE, or nil if it is void: for variables that Lisp may not have defined yet. */
export const valueIn = (symbol: LispSymbol, scope: LocalScope): Value => peekValue(symbol, scope) ?? null;

/** Whether SYMBOL is bound and not nil. */
export const isSet = (symbol: LispSymbol): boolean => valueIn(symbol, currentScope) !== null;

export function peekDefault(symbol: LispSymbol): Value | undefined {
  const base = resolveAlias(symbol);
  return base.redirection?.local ? base.redirection.local.defaultCell.value : base.value;
}

type Operation = 'set' | 'let' | 'unlet' | 'makunbound' | 'defvaralias';

export function notifyWatchers(symbol: LispSymbol, value: Value, operation: Operation, where: Value): void {
  const redirection = symbol.redirection;
  if (!redirection?.watchers || watchersRunning.has(symbol)) return;
  watchersRunning.add(symbol);
  try {
    for (const watcher of toArray(redirection.watchers)) {
      sym('funcall').entry(watcher, symbol, value, sym(operation), where);
    }
  } finally {
    watchersRunning.delete(symbol);
  }
}
const watchersRunning = new Set<LispSymbol>();

/** Stores into SYMBOL, which is no alias: in SCOPE's own cell, made if need be, or else as the default. */
export function store(
  symbol: LispSymbol,
  value: Value | undefined,
  scope: LocalScope | null,
  operation: Operation,
): void {
  const redirection = symbol.redirection;
  if (redirection === null) {
    symbol.value = value;
    return;
  }
  if (symbol.flags & SymbolFlag.Constant) {
    if (symbol.isKeyword && value === symbol) return;
    signal('setting-constant', symbolAsValue(symbol));
  }
  const stored = redirection.check !== null && value !== undefined ? redirection.check(value) : value;
  if (redirection.watchers !== null) notifyWatchers(symbol, stored ?? null, operation, scope);
  const local = redirection.local;
  if (local === null) symbol.value = stored;
  else if (scope === null) {
    local.defaultCell.value = stored;
    if (operation === 'let') local.defaultBoundIn = currentScope;
  } else {
    const cell = local.cellIn(scope);
    (cell === local.defaultCell ? local.addCell(scope) : cell).value = stored;
  }
  redirection.observer?.(stored ?? null, scope);
}

/** Lisp's `set`; an undefined VALUE is `makunbound`. */
export function setValue(symbol: LispSymbol, value: Value | undefined): void {
  if (symbol.redirection === null) {
    symbol.value = value;
    return;
  }
  const base = resolveAlias(symbol);
  const local = base.redirection?.local;
  const isLocal =
    local &&
    (local.cellIn(currentScope) !== local.defaultCell || (local.locality === 'on-set' && !isLetBoundHere(base, local)));
  store(base, value, isLocal ? currentScope : null, value === undefined ? 'makunbound' : 'set');
}

/** Setting a variable whose default this buffer has bound with `let` changes that binding. */
function isLetBoundHere(symbol: LispSymbol, local: LocalVariable): boolean {
  return local.defaultBoundIn === currentScope && bindingLevel() > 0 && outermostBinding(symbol) !== null;
}

export function setDefault(symbol: LispSymbol, value: Value): void {
  store(resolveAlias(symbol), value, null, 'set');
}

/** Gives SYMBOL a value of its own in SCOPE, as `setq-local` does there. */
export function setLocal(symbol: LispSymbol, value: Value, scope: LocalScope = currentScope): void {
  const base = resolveAlias(symbol);
  if (!base.redirection?.local) localize(base);
  store(base, value, scope, 'set');
}

export function isLocal(symbol: LispSymbol, scope: LocalScope = currentScope): boolean {
  const local = resolveAlias(symbol).redirection?.local;
  return local ? local.cellIn(scope) !== local.defaultCell : false;
}

export function makeLocal(symbol: LispSymbol, scope: LocalScope = currentScope): void {
  const local = localize(resolveAlias(symbol));
  if (local.cellIn(scope) === local.defaultCell) local.addCell(scope);
}

export function makeLocalOnSet(symbol: LispSymbol): void {
  const local = localize(resolveAlias(symbol));
  if (local.locality === 'on-request') local.locality = 'on-set';
  local.defaultCell.value ??= null;
}

/** Lisp's `kill-local-variable`. A variable that is always local keeps its value. */
export function killLocal(symbol: LispSymbol, scope: LocalScope = currentScope): void {
  const base = resolveAlias(symbol);
  const local = base.redirection?.local;
  if (!local || local.locality === 'always' || !scope.locals.has(base)) return;
  notifyWatchers(base, null, 'makunbound', scope);
  local.removeCell(scope);
  base.redirection!.observer?.(local.defaultCell.value ?? null, scope);
}

/** Drops all of SCOPE's values without telling anyone, as when a buffer dies. */
export function discardLocals(scope: LocalScope): void {
  for (const symbol of scope.locals.keys()) symbol.redirection!.local!.removeCell(scope);
}

const alwaysLocal: LispSymbol[] = [];

/** SCOPE's own variables and their cells, those that are always local included. */
export function localsOf(scope: LocalScope): ReadonlyMap<LispSymbol, Cell> {
  for (const symbol of alwaysLocal) symbol.redirection!.local!.cellIn(scope);
  return scope.locals;
}

export function makeAlias(alias: LispSymbol, base: LispSymbol): void {
  if (alias.flags & SymbolFlag.Constant) error(`Cannot make a constant an alias: ${alias.name}`);
  if (alias.redirection?.local) error(`A buffer-local variable cannot become an alias: ${alias.name}`);
  for (let link: LispSymbol | null | undefined = base; link; link = link.redirection?.alias) {
    if (link === alias) signal('cyclic-variable-indirection', base);
  }
  const inherited = peekValue(alias);
  if (inherited !== undefined && peekValue(base) === undefined) setDefault(base, inherited);
  notifyWatchers(alias, base, 'defvaralias', null);
  redirect(alias).alias = base;
  alias.value = undefined;
}

/** Calls OBSERVER after every change of SYMBOL, bindings included. It slows those changes a little. */
export function observe(symbol: LispSymbol, observer: Observer): void {
  const redirection = redirect(symbol);
  const earlier = redirection.observer;
  redirection.observer = earlier
    ? (value, scope): void => {
        earlier(value, scope);
        observer(value, scope);
      }
    : observer;
}

export interface VariableOptions {
  local?: Locality;
  /** Its local value survives a change of major mode. */
  permanent?: boolean;
  /** Lisp cannot set or bind it. */
  constant?: boolean;
  check?: (value: Value) => Value;
}

const variableDocumentation = sym('variable-documentation');

/** Defines the special variable NAME, and returns its symbol for `valueOf`, `setValue` and `bind`. */
export function defvar(name: string, value: Value, doc: string, options?: VariableOptions): LispSymbol {
  const symbol = sym(name);
  symbol.flags |= SymbolFlag.Special;
  setDefault(symbol, value);
  symbol.put(variableDocumentation, str(doc));
  if (options?.constant) makeConstant(symbol, value);
  if (options?.local) localize(symbol).locality = options.local;
  if (options?.local === 'always') alwaysLocal.push(symbol);
  if (options?.permanent) symbol.put(sym('permanent-local'), t);
  if (options?.check) redirect(symbol).check = options.check;
  return symbol;
}
