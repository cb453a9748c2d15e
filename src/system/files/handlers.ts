// Magic file names: operations on names that match `file-name-handler-alist' go to a Lisp handler.
import {
  any,
  apply,
  call,
  defun,
  defvar,
  includes,
  isAsciiText,
  isCons,
  isString,
  isSymbol,
  LispString,
  string,
  sym,
  t,
  toArray,
  type Value,
  valueOf,
  withBinding,
} from '../../lisp';

const handlerAlist = defvar(
  'file-name-handler-alist',
  null,
  'Alist of (REGEXP . HANDLER) for file names that need special treatment.\n' +
    'HANDLER is called with the name of the operation, followed by its arguments.',
);
const inhibitedHandlers = defvar(
  'inhibit-file-name-handlers',
  null,
  "Handlers that are passed over for the operation `inhibit-file-name-operation'.",
);
const inhibitedOperation = defvar(
  'inhibit-file-name-operation',
  null,
  "The operation to which `inhibit-file-name-handlers' applies.",
);
const operationsProperty = sym('operations');
const caseFoldSearch = sym('case-fold-search');
const stringMatch = sym('string-match');

/** NAME as a Lisp string. Any but ASCII is multibyte, so that one name is always `equal` to itself. */
export const nameString = (name: string): LispString => new LispString(name, !isAsciiText(name));

/** Where REGEXP first matches in NAME, or null. The match data is left alone. */
export function matchName(regexp: Value, name: LispString, ignoreCase = false): number | null {
  return withBinding(caseFoldSearch, ignoreCase ? t : null, () => call(stringMatch, regexp, name, null, t)) as
    number | null;
}

/** The handler of OPERATION for NAME: of those that match, the one whose match starts last. */
export function findHandler(name: string, operation: Value): Value {
  const alist = valueOf(handlerAlist);
  if (alist === null) return null;
  const inhibited = valueOf(inhibitedOperation) === operation ? valueOf(inhibitedHandlers) : null;
  const subject = nameString(name);
  let best: Value = null;
  let bestStart = -1;
  for (const entry of toArray(alist)) {
    if (!isCons(entry) || !isString(entry.car) || includes(inhibited, entry.cdr)) continue;
    const operations = isSymbol(entry.cdr) ? entry.cdr.get(operationsProperty) : null;
    if (operations !== null && !includes(operations, operation)) continue;
    const start = matchName(entry.car, subject) ?? -1;
    if (start > bestStart) [best, bestStart] = [entry.cdr, start];
  }
  return best;
}

/** An argument for a handler; JavaScript strings and booleans are converted. */
export type HandlerArgument = Value | string | boolean;

function asValue(argument: HandlerArgument): Value {
  if (typeof argument === 'boolean') return argument ? t : null;
  return typeof argument === 'string' ? nameString(argument) : argument;
}

/** Gives OPERATION and ARGS to the handler of the first magic one of NAMES; if there is none, runs ORDINARY. */
export function handledFor<T>(
  operation: string,
  names: readonly string[],
  args: readonly HandlerArgument[],
  ordinary: () => T,
): T | Value {
  const operationSymbol = sym(operation);
  for (const name of names) {
    const handler = findHandler(name, operationSymbol);
    if (handler !== null) return apply(handler, [operationSymbol, ...args.map(asValue)]);
  }
  return ordinary();
}

/** `handledFor`, where the file name is the first of ARGS. */
export function handled<T>(operation: string, args: [string, ...HandlerArgument[]], ordinary: () => T): T | Value {
  return handledFor(operation, [args[0]], args, ordinary);
}

defun(
  'find-file-name-handler',
  [string, any],
  "The function in `file-name-handler-alist' that performs OPERATION on FILENAME, or nil.",
  (filename, operation) => findHandler(filename.text, operation),
);
