// Evaluating, calling and leaving: the primitives of control flow.
import { formatMessage } from '../printer';
import {
  any,
  apply,
  callable,
  car,
  cdr,
  Cons,
  defun,
  isCons,
  isSymbol,
  list,
  optional,
  pushHandlerBind,
  rest,
  signal,
  signalError,
  state,
  string,
  t,
  throwTo,
  toArray,
  type Value,
  wrongType,
} from '../runtime';
import { evaluate } from './evaluator';

/** Lisp's `eval`. LEXICAL is nil for dynamic binding, an alist of variables, or anything else for lexical. */
export function evalForm(form: Value, lexical: Value = t): Value {
  return evaluate(form, { bindings: lexical === null || isCons(lexical) ? lexical : list(t) });
}

defun(
  'eval',
  [any, optional(any)],
  'Evaluate FORM and return its value.\nNon-nil LEXICAL means lexical binding; an alist there gives the variables in scope.',
  (form, lexical) => evalForm(form, lexical),
);

defun('funcall', [any, rest(any)], 'Call FUNCTION with ARGUMENTS and return its value.', (function_, arguments_) =>
  callable(function_).entry(...arguments_),
);

/** `(apply CALLEE ARGS)`, which advice and wrappers do all the time, without an array for short lists. */
export function applyToList(callee: Value, args: Value): Value {
  const target = callable(callee);
  if (!isCons(args)) return target.entry(...toArray(args));
  const second = args.cdr;
  if (second === null) return target.entry(args.car);
  if (isCons(second) && second.cdr === null) return target.entry(args.car, second.car);
  return target.entry(...toArray(args));
}

/** Lisp's `apply`; it consumes ARGS. */
function applyWithList(callee: Value, args: Value[]): Value {
  if (args.length === 0) return apply(car(callee), toArray(cdr(callee)));
  const spread = toArray(args.pop()!);
  return apply(callee, args.length === 0 ? spread : args.concat(spread));
}

defun(
  'apply',
  [any, rest(any)],
  'Call FUNCTION with ARGUMENTS, the last of which is a list of further arguments.',
  (function_, arguments_) => applyWithList(function_, arguments_),
);

defun('throw', [any, any], "Make the innermost `catch' for TAG return VALUE.", (tag, value) => throwTo(tag, value));

defun(
  'signal',
  [any, any],
  'Signal the error ERROR-SYMBOL with the list DATA.\nIf ERROR-SYMBOL is nil, DATA is a whole error as a handler got it.',
  (errorSymbol, data) => {
    if (errorSymbol === null) return isCons(data) ? signalError(data) : signal('error');
    return isSymbol(errorSymbol) ? signalError(new Cons(errorSymbol, data)) : wrongType('symbolp', errorSymbol);
  },
);

defun(
  'error',
  [string, rest(any)],
  "Signal an error; `format-message' makes its text from STRING and ARGS.",
  (string, args) => signal('error', formatMessage(string, args)),
);

defun(
  'user-error',
  [string, rest(any)],
  "Like `error' with FORMAT and ARGS, for the user's mistakes: it does not enter the debugger.",
  (format, args) => signal('user-error', formatMessage(format, args)),
);

defun(
  'handler-bind-1',
  [any, rest(any)],
  "Call BODY-FUNCTION with ARGS, alternate conditions and handlers, in force; see `handler-bind'.",
  (bodyFunction, args) => {
    if (args.length % 2 !== 0) signal('error', 'A condition has no handler', args.at(-1)!);
    const outer = state.handlers;
    for (let at = args.length - 2; at >= 0; at -= 2) pushHandlerBind(args[at], args[at + 1]);
    const result = apply(bodyFunction, []);
    state.handlers = outer;
    return result;
  },
);
