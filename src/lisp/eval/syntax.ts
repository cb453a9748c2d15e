// Taking lambdas and the other special forms apart, for the evaluator and the compiler alike.
import {
  cadr,
  carSafe,
  type Cons,
  cons,
  isCons,
  isString,
  isSymbol,
  type LispSymbol,
  signal,
  sym,
  symbol as asSymbol,
  type Value,
} from '../runtime';

const [optionalMarker, restMarker, documentationMarker, interactiveMarker, declareMarker, lambdaMarker] = [
  '&optional',
  '&rest',
  ':documentation',
  'interactive',
  'declare',
  'lambda',
].map(sym);

export interface ParameterList {
  /** The required parameters, then the optional ones. */
  readonly positional: readonly LispSymbol[];
  readonly requiredCount: number;
  readonly rest: LispSymbol | null;
}

export function parseParameters(parameters: Value): ParameterList {
  const positional: LispSymbol[] = [];
  let requiredCount: number | undefined;
  let tail = parameters;
  for (; isCons(tail) && isSymbol(tail.car) && tail.car !== restMarker; tail = tail.cdr) {
    if (tail.car !== optionalMarker) positional.push(tail.car);
    else if (requiredCount === undefined) requiredCount = positional.length;
    else break;
  }
  requiredCount ??= positional.length;
  if (tail === null) return { positional, requiredCount, rest: null };
  const rest = isCons(tail) && tail.car === restMarker ? carSafe(tail.cdr) : null;
  if (!isSymbol(rest) || rest === restMarker || rest === optionalMarker) {
    return signal('invalid-function', cons(lambdaMarker, cons(parameters, null)));
  }
  return { positional, requiredCount, rest };
}

/** `(MIN . MAX)`, as `func-arity` gives it. */
export function arityOf({ positional, requiredCount, rest }: ParameterList): Cons {
  return cons(requiredCount, rest ? sym('many') : positional.length);
}

export interface LambdaParts {
  readonly parameters: Value;
  readonly doc: Value;
  /** The FORM of `(:documentation FORM)`. */
  readonly docForm: Value | undefined;
  readonly interactive: Value;
  readonly body: Value;
}

/** The parts of the lambda form whose cdr is TAIL. */
export function splitLambda(tail: Value): LambdaParts {
  if (!isCons(tail)) return signal('invalid-function', cons(lambdaMarker, tail));
  let body = tail.cdr;
  let doc: Value = null;
  let docForm: Value | undefined;
  let interactive: Value = null;
  if (isCons(body) && isString(body.car)) {
    doc = body.car;
    // A string with nothing after it is the value too.
    if (body.cdr !== null) body = body.cdr;
  } else if (isCons(body) && carSafe(body.car) === documentationMarker) {
    docForm = cadr(body.car);
    body = body.cdr;
  }
  while (isCons(body) && carSafe(body.car) === declareMarker) body = body.cdr;
  if (isCons(body) && carSafe(body.car) === interactiveMarker) {
    interactive = body.car;
    body = body.cdr;
  }
  return { parameters: tail.car, doc, docForm, interactive, body };
}

/** The variable and the initial form of one `let` binding. */
export function splitBinding(binding: Value): [variable: Value, form: Value] {
  if (!isCons(binding)) return [binding, null];
  if (isCons(binding.cdr) && binding.cdr.cdr !== null) {
    signal('error', "`let' bindings can have only one value-form", binding);
  }
  return [binding.car, cadr(binding)];
}

/** The error clauses among the HANDLERS of a `condition-case`, and its `:success` clause if it has one. */
export function splitHandlers(handlers: readonly Value[]): { clauses: Cons[]; success: Cons | undefined } {
  const clauses: Cons[] = [];
  let success: Cons | undefined;
  for (const clause of handlers) {
    if (clause === null) continue;
    if (!isCons(clause) || !(clause.car === null || isSymbol(clause.car) || isCons(clause.car))) {
      signal('error', 'Invalid condition handler', clause);
    }
    if (clause.car === sym(':success')) success = clause;
    else clauses.push(clause);
  }
  return { clauses, success };
}

/** The arguments of `defvar` or `defconst`, checked. */
export function splitDefinition(args: readonly Value[]): [name: LispSymbol, form: Value | undefined, doc: Value] {
  if (args.length > 3) signal('error', 'Too many arguments');
  return [asSymbol(args[0]), args[1], args[2] ?? null];
}
