// Lisp sees a closure as a vector of parts, which only the evaluator can supply.
import type { Closure, Value } from '../runtime';

/** The argument list, body and environment of a closure, and then its docstring and `interactive` if it has them. */
export let slotsOfClosure: (closure: Closure) => Value[];

export function installClosureSlots(slots: typeof slotsOfClosure): void {
  slotsOfClosure = slots;
}
