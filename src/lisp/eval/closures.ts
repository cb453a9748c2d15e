// Closures over source code: interpreted at first, and compiled once they loop or are called again.
import { compileForRunning, type RunnableUnit } from '../compiler';
import {
  callThroughFunctionCell,
  carSafe,
  cdrSafe,
  Closure,
  Cons,
  conditionCase,
  type Entry,
  installEvaluator,
  isCons,
  isPrimitive,
  type Lambda,
  type LispSymbol,
  PrimitiveFunction,
  pushFrame,
  signal,
  state,
  sym,
  SymbolFlag,
  unlinkAll,
  type Value,
} from '../runtime';
import { evaluateFunctionBody } from './evaluator';
import { type LambdaParts, type ParameterList, parseParameters, splitLambda } from './syntax';

/** Compiling a function costs about as much as interpreting it this many times. */
const CALLS_BEFORE_COMPILING = 12;
/** An operator that is still undefined may be a macro that the function itself is about to `require`. */
const CALLS_BEFORE_ASSUMING_FUNCTIONS = 200;
/** How many closures of one lambda get compiled code that is called directly, and so must be remembered. */
const TRACKED_CLOSURES = 16;

const [lambdaMarker, closureMarker, whileMarker, errorCondition] = ['lambda', 'closure', 'while', 'error'].map(sym);

export class SourceLambda implements Lambda {
  name: LispSymbol | null = null;
  readonly parameters: Value;
  readonly doc: Value;
  readonly docForm: Value | undefined;
  readonly interactive: Value;
  readonly captured = [];

  calls = 0;
  /** The number of calls at which to try compiling; 0 until the first call has looked for loops. */
  compileAt = 0;
  unit: RunnableUnit | null = null;
  readonly promoted: Closure[] = [];
  private parsedParameters: ParameterList | undefined;
  private forms: Value | undefined;

  /** READ_BODY, if given, is asked for the body when that is first needed. */
  constructor(
    parts: LambdaParts,
    private readonly readBody?: () => Value,
  ) {
    this.parameters = parts.parameters;
    this.forms = readBody ? undefined : parts.body;
    this.doc = parts.doc;
    this.docForm = parts.docForm;
    this.interactive = parts.interactive;
  }

  get body(): Value {
    return this.forms === undefined ? (this.forms = this.readBody!()) : this.forms;
  }

  get parameterList(): ParameterList {
    return (this.parsedParameters ??= parseParameters(this.parameters));
  }
}

const lambdasByForm = new WeakMap<Cons, SourceLambda>();

/** The lambda for the form whose cdr is TAIL. It is the same each time, so that its calls add up. */
export function lambdaOfForm(tail: Value): SourceLambda {
  const parts = splitLambda(tail);
  let lambda = lambdasByForm.get(tail as Cons);
  if (lambda?.body !== parts.body || lambda.parameters !== parts.parameters) {
    lambdasByForm.set(tail as Cons, (lambda = new SourceLambda(parts)));
  }
  return lambda;
}

export const makeClosure = (lambda: SourceLambda, bindings: Value): Closure => new Closure(interpret, lambda, bindings);

function interpret(this: Closure, ...args: Value[]): Value {
  const lambda = this.lambda as SourceLambda;
  lambda.compileAt ||= hasLoop(lambda.body) ? 1 : CALLS_BEFORE_COMPILING;
  if (++lambda.calls >= lambda.compileAt && promote(this)) return this.entry(...args);
  const depth = pushFrame(this, args);
  const result = evaluateFunctionBody(lambda.parameterList, lambda.body, this.environment!, args);
  state.depth = depth;
  return result;
}

function hasLoop(forms: Value): boolean {
  // The budget also bounds the walk of circular constants.
  let budget = 2000;
  const walk = (form: Value): boolean => {
    if (carSafe(form) === whileMarker) return true;
    for (let tail = form; isCons(tail) && --budget > 0; tail = tail.cdr) if (walk(tail.car)) return true;
    return false;
  };
  return walk(forms);
}

/** Gives CLOSURE compiled code if it can. Code that does not compile signals its errors when interpreted. */
export function promote(closure: Closure, assumeFunctions = false): boolean {
  const lambda = closure.lambda as SourceLambda;
  const unit = lambda.unit ?? compileLambda(lambda, closure.environment!, assumeFunctions);
  const entry = unit?.instantiate(closure.environment!);
  if (!unit || !entry) return false;
  if (lambda.promoted.length < TRACKED_CLOSURES) {
    lambda.promoted.push(closure);
    closure.entry = entry;
  } else closure.entry = (...args): Value => (lambda.unit === unit ? entry(...args) : interpret.apply(closure, args));
  return true;
}

let compiledLambdas: WeakRef<SourceLambda>[] = [];
let pruneAt = 1000;

function compileLambda(lambda: SourceLambda, bindings: Value, assumeFunctions: boolean): RunnableUnit | null {
  // Set first: a macro that the body uses may call this very function.
  lambda.compileAt = Math.max(lambda.calls * 4, CALLS_BEFORE_COMPILING);
  const mayAssume = assumeFunctions || lambda.calls >= CALLS_BEFORE_ASSUMING_FUNCTIONS;
  const unit = conditionCase(
    errorCondition,
    () => compileForRunning(lambda, bindings, mayAssume),
    () => null,
  );
  if (unit === null) return null;
  for (const symbol of unit.assumptions) symbol.flags |= SymbolFlag.Assumed;
  if (compiledLambdas.push(new WeakRef(lambda)) >= pruneAt) {
    compiledLambdas = compiledLambdas.filter((reference) => reference.deref()?.unit !== undefined);
    pruneAt = compiledLambdas.length * 2 + 1000;
  }
  lambda.compileAt = 1;
  return (lambda.unit = unit);
}

function invalidate(symbol: LispSymbol): void {
  symbol.flags &= ~SymbolFlag.Assumed;
  compiledLambdas = compiledLambdas.filter((reference) => {
    const lambda = reference.deref();
    if (!lambda?.unit?.assumptions.has(symbol)) return Boolean(lambda?.unit);
    lambda.unit = null;
    lambda.calls = lambda.compileAt = 0;
    for (const closure of lambda.promoted.splice(0)) closure.entry = interpret;
    return false;
  });
  unlinkAll();
}

const closuresOfLists = new WeakMap<Cons, Closure>();

/** The closure that the list `(lambda …)` or `(closure ENVIRONMENT …)` stands for. */
export function closureOfList(list: Cons): Closure {
  if (list.car !== lambdaMarker && list.car !== closureMarker) signal('invalid-function', list);
  const lambda = lambdaOfForm(list.car === lambdaMarker ? list.cdr : cdrSafe(list.cdr));
  const bindings = list.car === lambdaMarker ? null : carSafe(list.cdr);
  let closure = closuresOfLists.get(list);
  if (closure?.lambda !== lambda || closure.environment !== bindings) {
    closuresOfLists.set(list, (closure = makeClosure(lambda, bindings)));
  }
  return closure;
}

Cons.prototype.entry = function (this: Cons, ...args: Value[]): Value {
  return closureOfList(this).entry(...args);
};

const provisionalEntries = new Set<Entry>([interpret, callThroughFunctionCell]);

/** Declares that ENTRY looks at `this` and will be replaced, so no symbol may cache it. */
export function declareProvisional(entry: Entry): void {
  provisionalEntries.add(entry);
}

installEvaluator({
  isSettled: (closure) => !provisionalEntries.has(closure.entry),
  isSpecialForm: (definition) => isPrimitive(definition) && !(definition instanceof PrimitiveFunction),
  invalidate,
});
