// Declaring special forms.
import { Primitive } from '../values/functions';
import type { Value } from '../values/objects';
import { sym } from '../values/symbol';

/** A lexical scope of the evaluator. `(defvar NAME)` extends it in place. */
export interface Environment {
  /** An alist, in which a bare symbol is locally special. nil means dynamic binding. */
  bindings: Value;
}

export class SpecialForm extends Primitive {
  readonly maxArgs = Infinity;

  constructor(
    readonly name: string,
    readonly minArgs: number,
    readonly doc: string,
    /** Evaluates the form whose cdr is ARGS. */
    readonly evaluate: (args: Value, environment: Environment) => Value,
  ) {
    super();
  }
}

/** A form like `save-excursion`: it evaluates its body as `progn` does, and restores something afterwards. */
export class SavingForm extends Primitive {
  readonly minArgs = 0;
  readonly maxArgs = Infinity;

  constructor(
    readonly name: string,
    readonly doc: string,
    readonly save: () => void,
  ) {
    super();
  }
}

/** Defines a special form `(NAME BODY…)`. SAVE runs first, and arranges the restoring with `recordUnwind`. */
export function defineSavingForm(name: string, doc: string, save: () => void): void {
  sym(name).definition = new SavingForm(name, `${doc}\n\n(fn &rest BODY)`, save);
}
