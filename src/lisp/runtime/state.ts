// The registers of the Lisp machine. Compiled code reads and writes them directly.
import type { Lambda } from '../values/functions';
import type { Value } from '../values/objects';
import type { Handler } from './handlers';

class MachineState {
  /** The number of Lisp calls in progress. Whoever catches a non-local exit puts it back. */
  depth = 0;
  /**
   * Calls and loop turns left until the next poll. It is never more than the depth still allowed, so
   * the poll is also the only check of `max-lisp-eval-depth`.
   */
  fuel = 0;
  /** The number of slots in use on the binding stack. */
  bindingTop = 0;
  /** The innermost `catch`, `condition-case` or `handler-bind`. */
  handlers: Handler | null = null;
}

export const state = new MachineState();

/** No setting of `max-lisp-eval-depth` allows more nested calls than this. */
export const DEPTH_CAPACITY = 1 << 20;

/** For each call in progress: the function, or only its lambda if compiled code did not record more. */
export const frameCallees: (Value | Lambda)[] = [null];
/** The arguments of those calls whose entry in `frameCallees` is a function. */
export const frameArguments: (readonly Value[])[] = [];
