// Running hooks. `add-hook` and `remove-hook` are in Lisp.
import { isCons, type Value } from '../values/objects';
import { type LispSymbol, t } from '../values/symbol';
import { apply, call, isFunction } from './call';
import { defun } from './defun';
import { any, rest, symbol } from './parameters';
import { peekDefault, peekValue } from './variables';

/** Gives each function of HOOK to VISIT, and stops at its first non-nil result, which it returns. */
export function forEachHookFunction(hook: LispSymbol, visit: (hookFunction: Value) => Value): Value {
  const walk = (functions: Value, isLocal: boolean): Value => {
    if (functions === null) return null;
    if (!isCons(functions) || isFunction(functions)) return visit(functions);
    for (let tail: Value = functions; isCons(tail); tail = tail.cdr) {
      // In a buffer-local value, t stands for the default value's functions.
      const result = tail.car !== t ? visit(tail.car) : isLocal ? walk(peekDefault(hook) ?? null, false) : null;
      if (result !== null) return result;
    }
    return null;
  };
  return walk(peekValue(hook) ?? null, true);
}

export function runHook(hook: LispSymbol, ...args: Value[]): void {
  forEachHookFunction(hook, (hookFunction) => {
    apply(hookFunction, args);
    return null;
  });
}

export function runHookUntilSuccess(hook: LispSymbol, ...args: Value[]): Value {
  return forEachHookFunction(hook, (hookFunction) => apply(hookFunction, args));
}

export function runHookUntilFailure(hook: LispSymbol, ...args: Value[]): boolean {
  return forEachHookFunction(hook, (hookFunction) => (apply(hookFunction, args) === null ? t : null)) === null;
}

defun('run-hooks', [rest(symbol)], 'Call the functions on each of HOOKS, which are symbols, in order.', (hooks) => {
  for (const hook of hooks) runHook(hook);
});

defun('run-hook-with-args', [symbol, rest(any)], 'Call each function on HOOK with ARGS.', (hook, args) =>
  runHook(hook, ...args),
);

defun(
  'run-hook-with-args-until-success',
  [symbol, rest(any)],
  'Call the functions on HOOK with ARGS until one returns non-nil, and return that.',
  (hook, args) => runHookUntilSuccess(hook, ...args),
);

defun(
  'run-hook-with-args-until-failure',
  [symbol, rest(any)],
  'Call the functions on HOOK with ARGS until one returns nil.\nReturn t if none does.',
  (hook, args) => runHookUntilFailure(hook, ...args),
);

defun(
  'run-hook-wrapped',
  [symbol, any, rest(any)],
  'Call WRAPPER with each function on HOOK, followed by ARGS.\nStop at the first non-nil result, and return it.',
  (hook, wrapper, args) => forEachHookFunction(hook, (hookFunction) => call(wrapper, hookFunction, ...args)),
);
