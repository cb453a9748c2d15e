// Non-local exits. The target is found before anything unwinds, so that `handler-bind` and the debugger
// see the stack as it was; then one plain object is thrown straight to it.
import { findTail, includes, list } from '../values/lists';
import { type Cons, cons, isCons, isSymbol, type Value } from '../values/objects';
import { str } from '../values/string';
import { sym, t } from '../values/symbol';
import { unbindTo } from './bindings';
import { signal } from './errors';
import { state } from './state';

export const enum HandlerKind {
  Catch,
  ConditionCase,
  HandlerBind,
  /** Hides the condition handlers up to `resume` while a `handler-bind` function runs. */
  Mask,
}

const NO_CLAUSES: readonly Value[] = [];

export class Handler {
  readonly next = state.handlers;
  readonly depth = state.depth;
  readonly bindingTop = state.bindingTop;
  /** Which of `clauses` matched, once an error has arrived. */
  clause = 0;
  resume: Handler | null = null;

  /** SUBJECT is a catch's tag or a `handler-bind` function. Each of CLAUSES is a condition or a list of them. */
  constructor(
    readonly kind: HandlerKind,
    readonly subject: Value,
    readonly clauses: readonly Value[],
  ) {}
}

/** What is thrown. It is no `Error`, since capturing a JavaScript stack is slow. */
export class NonLocalExit {
  constructor(
    readonly target: Handler | null,
    readonly value: Value,
  ) {}
}

export function pushCatch(tag: Value): Handler {
  return (state.handlers = new Handler(HandlerKind.Catch, tag, NO_CLAUSES));
}

export function pushConditionCase(clauses: readonly Value[]): Handler {
  return (state.handlers = new Handler(HandlerKind.ConditionCase, null, clauses));
}

export function pushHandlerBind(conditions: Value, handler: Value): Handler {
  return (state.handlers = new Handler(HandlerKind.HandlerBind, handler, [conditions]));
}

/** Puts the machine back as it was at some earlier point of the current call chain. */
export function unwindTo(depth: number, bindingTop: number, handlers: Handler | null): void {
  state.depth = depth;
  state.handlers = handlers;
  if (state.bindingTop > bindingTop) unbindTo(bindingTop);
}

/** Takes what was THROWN at HANDLER's `try`: returns its value if it is for HANDLER, and else throws on. */
export function receive(thrown: unknown, handler: Handler): Value {
  let exit = thrown;
  for (;;) {
    if (exit instanceof NonLocalExit && exit.target !== handler) throw exit;
    try {
      unwindTo(handler.depth, handler.bindingTop, handler);
      if (!(exit instanceof NonLocalExit)) signalError(errorFromException(exit));
      state.handlers = handler.next;
      return exit.value;
    } catch (again) {
      // With no stack left to signal on, a handler further out has to do it.
      if (again instanceof RangeError) throw again;
      exit = again;
    }
  }
}

/** The Lisp error that stands for a JavaScript EXCEPTION. */
function errorFromException(exception: unknown): Cons {
  const message = exception instanceof Error ? exception.message : String(exception);
  if (exception instanceof RangeError) {
    if (message.includes('call stack')) return cons(sym('recursion-error'), null);
    if (message.includes('BigInt too big') || message.includes('BigInt size')) return cons(sym('overflow-error'), null);
    if (/Invalid (string|array|typed array) length|allocation failed/.test(message)) {
      return cons(sym('error'), list(str('Memory exhausted: the object asked for is too large')));
    }
  }
  const place = exception instanceof Error ? exception.stack?.split('\n').slice(1, 4) : undefined;
  const callers = place?.map((line) => line.trim().replace(/^at | \(.*$/g, '')).join(' < ');
  return cons(sym('internal-error'), list(str(message), str(callers ?? '')));
}

export function throwTo(tag: Value, value: Value): never {
  for (let handler = state.handlers; handler !== null; handler = handler.next) {
    if (handler.kind === HandlerKind.Catch && handler.subject === tag) throw new NonLocalExit(handler, value);
  }
  return signal('no-catch', tag, value);
}

/** Is told of every error before it unwinds. CLAUSE is the condition that will handle it, if any will. */
export type SignalObserver = (error: Cons, clause: Value | undefined) => void;
let signalObserver: SignalObserver | undefined;

export function observeSignals(observer: SignalObserver): void {
  signalObserver = observer;
}

/** Signals ERROR, which is `(SYMBOL . DATA)`. */
export function signalError(error: Cons): never {
  const conditions = isSymbol(error.car) ? error.car.get(sym('error-conditions')) : null;
  const matches = (condition: Value): boolean => condition === t || includes(conditions, condition);
  let handler = state.handlers;
  while (handler !== null) {
    const clause = handler.clauses.findIndex((wanted) =>
      isCons(wanted) ? findTail(wanted, (tail) => matches(tail.car)) !== null : matches(wanted),
    );
    if (clause >= 0) {
      if (handler.kind === HandlerKind.ConditionCase) {
        signalObserver?.(error, handler.clauses[clause]);
        handler.clause = clause;
        throw new NonLocalExit(handler, error);
      }
      runBoundHandler(handler, error);
    }
    handler = handler.kind === HandlerKind.Mask ? handler.resume : handler.next;
  }
  signalObserver?.(error, undefined);
  throw new NonLocalExit(null, error);
}

function runBoundHandler(handler: Handler, error: Cons): void {
  const mask = (state.handlers = new Handler(HandlerKind.Mask, null, NO_CLAUSES));
  mask.resume = handler.next;
  sym('funcall').entry(handler.subject, error);
  state.handlers = mask.next;
}

function guard<T>(handler: Handler, body: () => T, onExit: (value: Value) => T): T {
  let result: T;
  try {
    result = body();
  } catch (thrown) {
    return onExit(receive(thrown, handler));
  }
  state.handlers = handler.next;
  return result;
}

/** Lisp's `catch`. */
export function catchTag(tag: Value, body: () => Value): Value {
  return guard(pushCatch(tag), body, (value) => value);
}

/** Lisp's `condition-case`. CONDITIONS is a symbol or a list of them; ON_ERROR gets `(SYMBOL . DATA)`. */
export function conditionCase<T>(conditions: Value, body: () => T, onError: (error: Cons) => T): T {
  return guard(pushConditionCase([conditions]), body, (error) => onError(error as Cons));
}

/** Lisp's `unwind-protect`. Unlike a bare `finally`, it undoes BODY's bindings before CLEANUP runs. */
export function unwindProtect<T>(body: () => T, cleanup: () => void): T {
  const { depth, bindingTop, handlers } = state;
  try {
    return body();
  } finally {
    unwindTo(depth, bindingTop, handlers);
    cleanup();
  }
}
