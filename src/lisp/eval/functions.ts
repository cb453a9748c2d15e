// Asking about functions, and making them.
import { capturedValues } from '../compiler';
import { installClosureSlots } from '../data';
import {
  any,
  cadr,
  carSafe,
  cdrSafe,
  type Closure,
  cons,
  defun,
  flag,
  indirectFunction,
  instance,
  isAutoload,
  isClosure,
  isCons,
  isFbound,
  isFunction,
  isPrimitive,
  isSymbol,
  list,
  loadedDefinition,
  macroMarker,
  optional,
  Primitive,
  PrimitiveFunction,
  setFunction,
  signal,
  str,
  sym,
  symbol,
  t,
  toArray,
  toList,
  type Value,
  vector,
  wrongType,
} from '../runtime';
import { closureOfList, lambdaOfForm, makeClosure, promote, SourceLambda } from './closures';
import { lexicalCell } from './evaluator';
import { arityOf, parseParameters } from './syntax';

/** CLOSURE's lexical variables as an alist, or nil if it binds dynamically. It may be a copy. */
export function closureEnvironment(closure: Closure): Value {
  if (closure.environment !== undefined) return closure.environment;
  const values = capturedValues(closure);
  if (values.length === 0) return list(t);
  return toList(closure.lambda.captured.map((variable, index) => cons(variable, values[index])));
}

/** The bindings that CLOSURE's code names, in the order in which it does, however the closure was made. */
function usedEnvironment(closure: Closure): Value {
  const bindings = closureEnvironment(closure);
  if (bindings === null || closure.environment === undefined) return bindings;
  const reached = new Set<Value>(toArray(closure.lambda.parameters));
  const used: Value[] = [];
  for (const pending = [closure.lambda.body!, closure.lambda.interactive]; pending.length > 0;) {
    const part = pending.pop()!;
    if (reached.has(part)) continue;
    reached.add(part);
    if (isCons(part)) pending.push(part.cdr, part.car);
    else if (isSymbol(part)) used.push(lexicalCell(part, bindings) ?? null);
  }
  return toList(used.filter(Boolean)) ?? list(t);
}

export const closureDoc = (closure: Closure): Value => closure.annotations?.doc ?? closure.lambda.doc;

/** Whether CLOSURE has no source to show, or `byte-compile` made it. */
export const isCompiled = (closure: Closure): boolean =>
  closure.lambda.body === undefined || closure.annotations?.isCompiled === true;

/** The elements that `aref` gives of CLOSURE: arguments, body, environment, and perhaps docstring and `interactive`. */
export function closureSlots(closure: Closure): Value[] {
  const { parameters, body, interactive } = closure.lambda;
  const slots = [parameters, body === undefined ? closure.lambda.codeName! : (body ?? list(null))];
  slots.push(usedEnvironment(closure));
  if (closureDoc(closure) !== null || interactive !== null) slots.push(null, closureDoc(closure));
  const modes = cdrSafe(cdrSafe(interactive));
  if (interactive !== null) slots.push(modes === null ? cadr(interactive) : vector([cadr(interactive), modes]));
  return slots;
}

installClosureSlots(closureSlots);

/** The primitive or closure that calling FUNCTION, or expanding it as a macro, would run. */
export function codeOf(function_: Value): Primitive | Closure {
  let definition = isSymbol(function_) || function_ === null ? loadedDefinition(symbol(function_)) : function_;
  if (carSafe(definition) === macroMarker) definition = indirectFunction(cdrSafe(definition));
  if (isCons(definition)) return closureOfList(definition);
  return isPrimitive(definition) || isClosure(definition) ? definition : signal('invalid-function', function_);
}

function primitiveArity(primitive: Primitive): Value {
  if (!(primitive instanceof PrimitiveFunction)) return cons(primitive.minArgs, sym('unevalled'));
  return cons(primitive.minArgs, primitive.maxArgs === Infinity ? sym('many') : primitive.maxArgs);
}

const aPrimitive = instance(Primitive, 'subrp');
const aClosure = (value: Value): Closure => (isClosure(value) ? value : wrongType('closurep', value));

defun('symbol-function', [symbol], 'Return the function definition of SYMBOL, or nil.', (symbol) => symbol.definition);
defun('fboundp', [symbol], 'Return t if SYMBOL has a function definition.', (symbol) => isFbound(symbol));

defun('fset', [symbol, any], 'Make DEFINITION the function of SYMBOL, and return it.', (symbol, definition) => {
  setFunction(symbol, definition);
  return definition;
});

defun('fmakunbound', [symbol], 'Remove the function definition of SYMBOL, and return SYMBOL.', (symbol) => {
  if (symbol === t || symbol.name === 'nil') signal('setting-constant', symbol === t ? t : null);
  setFunction(symbol, null);
  return symbol;
});

defun(
  'indirect-function',
  [any, flag],
  'Return the definition at the end of the function aliases that start at OBJECT.\nNOERROR is ignored.',
  (object, _noerror) => indirectFunction(object),
);

defun('functionp', [any], "Return t if `funcall' can call OBJECT.", (object) => isFunction(object));
defun('autoloadp', [any], 'Return t if OBJECT is an autoload object.', (object) => isAutoload(object));
defun('subrp', [any], 'Return t if OBJECT is a built-in function or special form.', (object) => isPrimitive(object));
defun('closurep', [any], 'Return t if OBJECT is a function written in Lisp.', (object) => isClosure(object));

defun('special-form-p', [any], 'Return t if OBJECT is, or names, a special form.', (object) => {
  const definition = indirectFunction(object);
  return isPrimitive(definition) && !isFunction(definition);
});

defun(
  'interpreted-function-p',
  [any],
  'Return t if OBJECT is a closure that was made from source code.',
  (object) => isClosure(object) && !isCompiled(object),
);

defun(
  'byte-code-function-p',
  [any],
  "Return t if OBJECT is a closure that the build or `byte-compile' compiled.",
  (object) => isClosure(object) && isCompiled(object),
);

defun(
  'function-equal',
  [any, any],
  'Return t if the functions F1 and F2 come from the same source, as closures of one lambda do.',
  (f1, f2) => f1 === f2 || (isClosure(f1) && isClosure(f2) && f1.lambda === f2.lambda),
);

defun('subr-name', [aPrimitive], 'Return the name of the built-in function SUBR.', (subr) => str(subr.name));
defun('subr-arity', [aPrimitive], "Like `func-arity', for the built-in function SUBR.", (subr) => primitiveArity(subr));

defun(
  'func-arity',
  [any],
  "Return (MIN . MAX), the numbers of arguments that FUNCTION takes.\nMAX may be `many', or `unevalled' for a special form.",
  (function_) => {
    const code = codeOf(function_);
    return isPrimitive(code) ? primitiveArity(code) : arityOf(parseParameters(code.lambda.parameters));
  },
);

defun(
  'make-interpreted-closure',
  [any, any, any, optional(any), optional(any)],
  "Return a closure that takes ARGS and runs the forms BODY in the alist ENV.\nDOCSTRING and IFORM are its docstring and `interactive' form.",
  (args, body, env, docstring, iform) =>
    makeClosure(
      new SourceLambda({ parameters: args, body, doc: docstring, docForm: undefined, interactive: iform }),
      env,
    ),
);

defun(
  'closure--compile',
  [any],
  'Return FUNCTION, a closure or a lambda list, compiled to JavaScript now.',
  (function_) => {
    const source = isCons(function_) ? closureOfList(function_) : aClosure(function_);
    if (!(source.lambda instanceof SourceLambda)) return source;
    const { parameters, body, doc, interactive } = source.lambda;
    const lambda = lambdaOfForm(cons(parameters, toList([doc, interactive].filter(Boolean), body)));
    const compiled = makeClosure(lambda, source.environment!);
    compiled.annotations = { ...source.annotations, isCompiled: true };
    promote(compiled, true);
    return compiled;
  },
);

defun(
  'closure--data',
  [any],
  "Return what `closure--set-data' attached to OBJECT, or nil if there is nothing.",
  (object) => isClosure(object) && object.annotations?.data,
);

defun(
  'closure--set-data',
  [aClosure, any],
  "Attach DATA to CLOSURE, and return CLOSURE.\nIf DATA is a plist, its `:interactive-form' is a function that gives the closure's.",
  (closure, data) => {
    closure.annotations = { ...closure.annotations, data };
    return closure;
  },
);

defun('identity', [any], 'Return ARGUMENT unchanged.', (argument) => argument);
