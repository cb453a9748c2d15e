// The primitives that read and write variables.
import {
  any,
  call,
  Cons,
  defcommand,
  defun,
  isSymbol,
  killLocal,
  type LispSymbol,
  makeLocal,
  makeLocalOnSet,
  outermostBinding,
  peekDefault,
  peekValue,
  redirect,
  resolveAlias,
  setDefault,
  setValue,
  loadVariable,
  sym,
  symbol,
  symbolAsValue,
  type Value,
  valueOf,
} from '../runtime';
import { initializeVariable } from './definitions';

const unlessVoid = (variable: LispSymbol, value: Value | undefined): Value =>
  value === undefined ? loadVariable(variable, peekDefault) : value;

defun('symbol-value', [symbol], 'Return the dynamic value of SYMBOL.', (symbol) => valueOf(symbol));
defun('boundp', [symbol], 'Return t if SYMBOL has a dynamic value.', (symbol) => peekValue(symbol) !== undefined);

defun('set', [symbol, any], 'Set the dynamic value of SYMBOL to NEWVAL, and return NEWVAL.', (symbol, newval) => {
  setValue(symbol, newval);
  return newval;
});

defun('makunbound', [symbol], 'Make SYMBOL void as a variable, and return it.', (symbol) => {
  setValue(symbol, undefined);
  return symbol;
});

defun('default-value', [symbol], 'Return the value that SYMBOL has in buffers with none of their own.', (symbol) =>
  unlessVoid(symbol, peekDefault(symbol)),
);

defun(
  'default-boundp',
  [symbol],
  'Return t if SYMBOL has a default value.',
  (symbol) => peekDefault(symbol) !== undefined,
);

defun('set-default', [symbol, any], 'Set the default value of SYMBOL to VALUE, and return VALUE.', (symbol, value) => {
  setDefault(symbol, value);
  return value;
});

defun('default-toplevel-value', [symbol], "Return the default value of SYMBOL outside any `let'.", (symbol) => {
  const binding = outermostBinding(resolveAlias(symbol));
  return unlessVoid(symbol, binding ? binding.value : peekDefault(symbol));
});

defun(
  'set-default-toplevel-value',
  [symbol, any],
  "Set the default value of SYMBOL outside any `let' to VALUE.",
  (symbol, value) => initializeVariable(resolveAlias(symbol), value),
);

defun('special-variable-p', [symbol], 'Return t if SYMBOL is always bound dynamically.', (symbol) => symbol.isSpecial);

defun('indirect-variable', [any], 'Return the variable at the end of the aliases that start at OBJECT.', (object) =>
  isSymbol(object) ? symbolAsValue(resolveAlias(object)) : object,
);

defcommand(
  'make-local-variable',
  'vMake Local Variable: ',
  [symbol],
  'Give VARIABLE a value of its own in the current buffer, and return VARIABLE.',
  (variable) => {
    makeLocal(variable);
    return variable;
  },
);

defcommand(
  'make-variable-buffer-local',
  'vMake Variable Buffer Local: ',
  [symbol],
  'Make VARIABLE become local to any buffer in which it is set.  Return VARIABLE.',
  (variable) => {
    makeLocalOnSet(variable);
    return variable;
  },
);

defcommand(
  'kill-local-variable',
  'vKill Local Variable: ',
  [symbol],
  'Make the current buffer use the default value of VARIABLE.  Return VARIABLE.',
  (variable) => {
    killLocal(variable);
    return symbolAsValue(variable);
  },
);

defun(
  'add-variable-watcher',
  [symbol, any],
  `Call WATCH-FUNCTION just before each change of the variable SYMBOL.
Its arguments are the symbol, the new value, the operation (\`set', \`let', \`unlet',
\`makunbound' or \`defvaralias'), and the buffer if the change is local to one.`,
  (symbol, watchFunction) => {
    const redirection = redirect(resolveAlias(symbol));
    if (call(sym('member'), watchFunction, redirection.watchers) !== null) return;
    redirection.watchers = new Cons(watchFunction, redirection.watchers);
  },
);

defun('remove-variable-watcher', [symbol, any], 'Stop WATCH-FUNCTION watching SYMBOL.', (symbol, watchFunction) => {
  const redirection = resolveAlias(symbol).redirection;
  if (redirection?.watchers) redirection.watchers = call(sym('remove'), watchFunction, redirection.watchers);
});

defun(
  'get-variable-watchers',
  [symbol],
  'Return the functions that watch the variable SYMBOL.',
  (symbol) => resolveAlias(symbol).redirection?.watchers,
);
