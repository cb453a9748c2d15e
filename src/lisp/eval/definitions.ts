// Defining variables and functions, and the record of what each file defined.
import {
  any,
  call,
  carSafe,
  cdrSafe,
  Cons,
  defun,
  defvar,
  isAutoload,
  isClosure,
  isFbound,
  type LispSymbol,
  list,
  macroMarker,
  makeAlias,
  makeSpecial,
  optional,
  outermostBinding,
  peekDefault,
  setDefault,
  setFunction,
  sym,
  symbol,
  symbolAsValue,
  t,
  type Value,
} from '../runtime';

export const currentLoadList = defvar(
  'current-load-list',
  null,
  "What the file being loaded has defined so far, newest first; see `load-history'.",
);

const [variableDocumentation, functionDocumentation, riskyLocalVariable, defunMarker, fsetFunction] = [
  'variable-documentation',
  'function-documentation',
  'risky-local-variable',
  'defun',
  'defalias-fset-function',
].map(sym);

/** Adds ENTRY to the record of the file being loaded, if there is one. */
export function recordDefinition(entry: Value): void {
  const entries = currentLoadList.value ?? null;
  if (entries !== null) currentLoadList.value = new Cons(entry, entries);
}

/** The first half of `defvar`. Returns whether the variable still needs its initial value. */
export function declareVariable(variable: LispSymbol, doc: Value): boolean {
  makeSpecial(variable);
  if (doc !== null) variable.put(variableDocumentation, doc);
  recordDefinition(variable);
  const binding = outermostBinding(variable);
  return (binding ? binding.value : peekDefault(variable)) === undefined;
}

/** Sets the default value that VARIABLE has outside any `let`. */
export function initializeVariable(variable: LispSymbol, value: Value): void {
  const binding = outermostBinding(variable);
  if (binding) binding.value = value;
  else setDefault(variable, value);
}

export function defineConstant(variable: LispSymbol, value: Value, doc: Value): Value {
  declareVariable(variable, doc);
  setDefault(variable, value);
  variable.put(riskyLocalVariable, t);
  return variable;
}

/** While an autoload or a `require` is in progress: the definitions to put back if it fails. */
export const rollback: { definitions: [LispSymbol, Value][] | null } = { definitions: null };

/** Lisp's `defalias`, without the docstring. */
export function defineFunction(name: LispSymbol, definition: Value): void {
  const code = carSafe(definition) === macroMarker ? cdrSafe(definition) : definition;
  if (isClosure(code)) code.lambda.name ??= name;
  recordDefinition(new Cons(defunMarker, name));
  if (isFbound(name)) {
    rollback.definitions?.push([name, name.definition]);
    if (isAutoload(name.definition)) name.put(sym('autoload'), cdrSafe(name.definition));
  }
  const setter = name.plist === null ? null : name.get(fsetFunction);
  if (setter === null) setFunction(name, definition);
  else call(setter, name, definition);
}

defun(
  'defalias',
  [symbol, any, optional(any)],
  "Make DEFINITION the function of SYMBOL, with DOCSTRING, and return SYMBOL.\nUnlike `fset', this keeps advice and notes the defining file.",
  (symbol, definition, docstring) => {
    defineFunction(symbol, definition);
    if (docstring !== null) symbol.put(functionDocumentation, docstring);
    return symbolAsValue(symbol);
  },
);

defun(
  'defvaralias',
  [symbol, symbol, optional(any)],
  'Make NEW-ALIAS another name for BASE-VARIABLE, with DOCSTRING.  Return BASE-VARIABLE.',
  (newAlias, baseVariable, docstring) => {
    makeAlias(newAlias, baseVariable);
    makeSpecial(newAlias);
    makeSpecial(baseVariable);
    newAlias.put(variableDocumentation, docstring);
    recordDefinition(newAlias);
    return symbolAsValue(baseVariable);
  },
);

defun(
  'internal--define-uninitialized-variable',
  [symbol, optional(any)],
  'Make SYMBOL a special variable with the documentation DOC, without giving it a value.',
  (symbol, doc) => void declareVariable(symbol, doc),
);

defun(
  'autoload',
  [symbol, any, optional(any), optional(any), optional(any)],
  `Arrange for FILE to be loaded when FUNCTION is first needed.
DOCSTRING and INTERACTIVE describe it until then.  TYPE is nil for a function,
\`macro' or \`keymap'.  Do nothing if FUNCTION already has a real definition.`,
  (function_, file, docstring, interactive, type) => {
    if (isFbound(function_) && !isAutoload(function_.definition)) return null;
    defineFunction(function_, list(sym('autoload'), file, docstring, interactive, type));
    return function_;
  },
);
