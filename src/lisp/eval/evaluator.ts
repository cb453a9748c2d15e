// The direct evaluator, for code that runs once or is not yet worth compiling.
import {
  apply,
  bind,
  callable,
  Cons,
  type Environment,
  indirectFunction,
  isAutoload,
  isCons,
  isFunction,
  isPrimitive,
  isSymbol,
  type LispSymbol,
  list,
  loadedDefinition,
  macroMarker,
  nameResolver,
  nilSymbol,
  pollQuit,
  pushFrame,
  SavingForm,
  signal,
  SpecialForm,
  state,
  sym,
  toArray,
  toList,
  unbindTo,
  type Value,
  valueOf,
  wrongArgumentCount,
  wrongType,
} from '../runtime';
import { arityOf, type ParameterList } from './syntax';

const functionMarker = sym('function');
const lambdaMarker = sym('lambda');

/** The `(SYMBOL . VALUE)` of SYMBOL's lexical binding in BINDINGS, if it has one. */
export function lexicalCell(symbol: LispSymbol, bindings: Value): Cons | undefined {
  for (let tail = bindings; isCons(tail); tail = tail.cdr) {
    const entry = tail.car;
    if (isCons(entry) && entry.car === symbol) return entry;
  }
  return undefined;
}

/** Whether `let` binds SYMBOL dynamically where the lexical bindings are BINDINGS. */
export function bindsDynamically(symbol: LispSymbol, bindings: Value): boolean {
  if (bindings === null || symbol.isSpecial || nameResolver?.isStandardVariable(symbol)) return true;
  for (let tail: Value = bindings; isCons(tail); tail = tail.cdr) if (tail.car === symbol) return true;
  return false;
}

export function evaluate(form: Value, environment: Environment): Value {
  if (isCons(form)) return evaluateCall(form, environment);
  if (!isSymbol(form)) return form;
  const cell = lexicalCell(form, environment.bindings);
  return cell === undefined ? valueOf(form) : cell.cdr;
}

export function evaluateBody(forms: Value, environment: Environment): Value {
  let result: Value = null;
  for (let tail = forms; isCons(tail); tail = tail.cdr) {
    pollQuit();
    result = evaluate(tail.car, environment);
  }
  return result;
}

function evaluateCall(form: Cons, environment: Environment): Value {
  const head = form.car;
  let definition = indirectFunction(head);
  if (definition === null || isAutoload(definition)) definition = loadedDefinition(isSymbol(head) ? head : nilSymbol);
  if (definition instanceof SpecialForm) {
    requireArguments(form, definition.minArgs);
    return definition.evaluate(form.cdr, environment);
  }
  if (definition instanceof SavingForm) {
    const level = state.bindingTop;
    definition.save();
    const result = evaluateBody(form.cdr, environment);
    unbindTo(level);
    return result;
  }
  if (isCons(definition) && definition.car === macroMarker) return evaluateMacroCall(form, definition.cdr, environment);
  if (!isFunction(definition)) signal('invalid-function', head);
  const args = toArray(form.cdr);
  if (isPrimitive(definition) && (args.length < definition.minArgs || args.length > definition.maxArgs)) {
    wrongArgumentCount(head, args.length);
  }
  for (let index = 0; index < args.length; index++) args[index] = evaluate(args[index], environment);
  if (isCons(head) && head.car === lambdaMarker) return apply(evaluate(list(functionMarker, head), environment), args);
  if (!isPrimitive(definition)) return callable(head).entry(...args);
  const depth = pushFrame(head, args);
  const result = definition.entry(...args);
  state.depth = depth;
  return result;
}

function requireArguments(form: Cons, least: number): void {
  let count = 0;
  for (let tail = form.cdr; count < least; tail = tail.cdr, count++) {
    if (!isCons(tail)) return tail === null ? wrongArgumentCount(form.car, count) : wrongType('listp', tail);
  }
}

export const lexicalBinding = sym('lexical-binding');
export const locallySpecialVariables = sym('macroexp--dynvars');

function evaluateMacroCall(form: Cons, expander: Value, environment: Environment): Value {
  // The frame stays while the expansion runs, so that a macro that expands into itself overflows.
  const args = toArray(form.cdr);
  const depth = pushFrame(form.car, args);
  const level = state.bindingTop;
  bindExpansionContext(environment.bindings);
  const expansion = apply(expander, args);
  unbindTo(level);
  const result = evaluate(expansion, environment);
  state.depth = depth;
  return result;
}

/** Binds the variables by which macros can tell how their expansion will be evaluated. */
export function bindExpansionContext(bindings: Value): void {
  const isLexical = bindings === null ? null : sym('t');
  if (valueOf(lexicalBinding) !== isLexical) bind(lexicalBinding, isLexical);
  let specials = valueOf(locallySpecialVariables);
  for (let tail = bindings; isCons(tail); tail = tail.cdr)
    if (isSymbol(tail.car)) specials = new Cons(tail.car, specials);
  bind(locallySpecialVariables, specials);
}

/** Gives SYMBOL the VALUE as a parameter: lexically if ENVIRONMENT is lexical, even if it is special. */
export function bindParameter(symbol: LispSymbol, value: Value, environment: Environment): void {
  if (environment.bindings === null) bind(symbol, value);
  else environment.bindings = new Cons(new Cons(symbol, value), environment.bindings);
}

/** Evaluates BODY with PARAMETERS bound to ARGS, on top of BINDINGS. */
export function evaluateFunctionBody(parameters: ParameterList, body: Value, bindings: Value, args: Value[]): Value {
  const { positional, requiredCount, rest } = parameters;
  if (args.length < requiredCount || (rest === null && args.length > positional.length)) {
    wrongArgumentCount(arityOf(parameters), args.length);
  }
  const level = state.bindingTop;
  const environment = { bindings };
  for (let index = 0; index < positional.length; index++) {
    bindParameter(positional[index], args[index] ?? null, environment);
  }
  if (rest !== null) bindParameter(rest, toList(args.slice(positional.length)), environment);
  const result = evaluateBody(body, environment);
  unbindTo(level);
  return result;
}
