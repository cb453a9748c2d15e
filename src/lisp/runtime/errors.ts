// Signalling the standard errors from TypeScript.
import { list, toList } from '../values/lists';
import { cons, type Value } from '../values/objects';
import { str } from '../values/string';
import { sym } from '../values/symbol';
import { signalError } from './handlers';

/** Signals the error NAME with the list DATA. JavaScript strings in it become Lisp strings. */
export function signal(name: string, ...data: (Value | string)[]): never {
  return signalError(cons(sym(name), toList(data.map((item) => (typeof item === 'string' ? str(item) : item)))));
}

export function error(message: string): never {
  return signal('error', message);
}

export function userError(message: string): never {
  return signal('user-error', message);
}

/** Signals that VALUE does not satisfy the Lisp function PREDICATE. */
export function wrongType(predicate: string, value: Value): never {
  return signal('wrong-type-argument', sym(predicate), value);
}

export function outOfRange(...values: Value[]): never {
  return signal('args-out-of-range', ...values);
}

export function wrongArgumentCount(callee: Value, count: number): never {
  return signal('wrong-number-of-arguments', callee, count);
}

export function circularList(items: Value): never {
  return signal('circular-list', items);
}

/** Defines the error NAME as a kind of PARENT; a null PARENT makes a condition that is no `error`. */
export function defineError(name: string, message: string, parent: string | null = 'error'): void {
  const conditions = sym('error-conditions');
  sym(name).put(conditions, parent === null ? list(sym(name)) : cons(sym(name), sym(parent).get(conditions)));
  sym(name).put(sym('error-message'), str(message));
}
