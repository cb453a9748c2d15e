// The binding stack: dynamic `let`, and anything else that must be undone on the way out.
// Nothing here uses `finally`: whoever catches a non-local exit unbinds down to its own level.
import type { Value } from '../values/objects';
import type { LispSymbol } from '../values/symbol';
import { state } from './state';
import { currentScope, type LocalScope, resolveAlias, store } from './variables';

// Three slots an entry:   variable, old value, scope of the local value or null
//                         null,     function,  its argument
const ENTRY_SLOTS = 3;
const stack: unknown[] = [];

function push(first: unknown, second: unknown, third: unknown): void {
  const top = state.bindingTop;
  stack[top] = first;
  stack[top + 1] = second;
  stack[top + 2] = third;
  state.bindingTop = top + ENTRY_SLOTS;
}

/** The level to give `unbindTo` to undo what is bound from now on. */
export const bindingLevel = (): number => state.bindingTop;

/** Binds SYMBOL dynamically, until `unbindTo`. */
export function bind(symbol: LispSymbol, value: Value): void {
  if (symbol.redirection === null) {
    push(symbol, symbol.value, null);
    symbol.value = value;
  } else bindRedirected(resolveAlias(symbol), value);
}

function bindRedirected(symbol: LispSymbol, value: Value): void {
  const local = symbol.redirection?.local;
  const cell = local?.cellIn(currentScope);
  const scope = cell === local?.defaultCell ? null : currentScope;
  const old = cell ? cell.value : symbol.value;
  store(symbol, value, scope, 'let');
  push(symbol, old, scope);
}

/** Arranges for UNDO to be called with ARGUMENT when the stack is unbound past this point. */
export function recordUnwind(undo: () => void): void;
export function recordUnwind<T>(undo: (argument: T) => void, argument: T): void;
export function recordUnwind(undo: (argument: unknown) => void, argument?: unknown): void {
  push(null, undo, argument);
}

export function unbindTo(level: number): void {
  while (state.bindingTop > level) {
    const top = (state.bindingTop -= ENTRY_SLOTS);
    const symbol = stack[top] as LispSymbol | null;
    const saved = stack[top + 1];
    stack[top + 1] = null;
    if (symbol !== null && symbol.redirection === null) symbol.value = saved as Value;
    else undoEntry(symbol, saved, top);
  }
}

function undoEntry(symbol: LispSymbol | null, saved: unknown, top: number): void {
  const third = stack[top + 2];
  stack[top + 2] = null;
  if (symbol === null) return (saved as (argument: unknown) => void)(third);
  const scope = third as LocalScope | null;
  // A local value that was killed meanwhile stays killed.
  if (scope === null || scope.locals.has(symbol)) store(resolveAlias(symbol), saved as Value, scope, 'unlet');
}

/** Runs BODY, then undoes whatever it bound or recorded. */
export function withBindingLevel<T>(body: () => T): T {
  const level = state.bindingTop;
  const result = body();
  unbindTo(level);
  return result;
}

/** Runs BODY with SYMBOL dynamically bound to VALUE. */
export function withBinding<T>(symbol: LispSymbol, value: Value, body: () => T): T {
  const level = state.bindingTop;
  bind(symbol, value);
  const result = body();
  unbindTo(level);
  return result;
}

/** The value that SYMBOL's default had before any `let` now in force, or null if no `let` binds it. */
export function outermostBinding(symbol: LispSymbol): { value: Value | undefined } | null {
  for (let at = 0; at < state.bindingTop; at += ENTRY_SLOTS) {
    if (stack[at] !== symbol || stack[at + 2] !== null) continue;
    return {
      get value() {
        return stack[at + 1] as Value | undefined;
      },
      set value(value) {
        stack[at + 1] = value;
      },
    };
  }
  return null;
}
