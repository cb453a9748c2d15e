import { type Entry, LispObject, setTag, Tag, type Value } from './objects';
import type { LispSymbol } from './symbol';

/** A function or special form written in TypeScript. */
export abstract class Primitive extends LispObject {
  declare readonly tag: Tag.Primitive;
  abstract readonly name: string;
  abstract readonly doc: string;
  abstract get minArgs(): number;
  /** Infinity when there is no limit. */
  abstract get maxArgs(): number;
  /** The `interactive` string of a command. */
  interactive: string | null = null;
  /** True once `entry` ignores `this`, so that a symbol may cache it. */
  isSettled = false;
}
setTag(Primitive, Tag.Primitive);

/** What the closures made from one `lambda` form share. */
export interface Lambda {
  /** The symbol it was first defined as, for backtraces and profiles. */
  name: LispSymbol | null;
  readonly parameters: Value;
  /** The forms after the docstring and `interactive`; undefined for code compiled by the build. */
  readonly body: Value | undefined;
  /** Stands for the body when that is undefined: a symbol that only this lambda has. */
  readonly codeName?: LispSymbol;
  readonly doc: Value;
  /** The whole `(interactive …)` form, or nil. */
  readonly interactive: Value;
  /** The variables that a closure made by compiled code captures, in the order its entry reports them. */
  readonly captured: readonly LispSymbol[];
}

/** A function written in Lisp, whether it is being interpreted or has been compiled. */
export class Closure {
  declare readonly tag: Tag.Closure;
  /** What few closures have: a computed docstring, data attached from Lisp, the mark of `byte-compile`. */
  declare annotations?: { doc?: Value; data?: Value; isCompiled?: boolean };

  /**
   * ENVIRONMENT is an alist for lexical binding or nil for dynamic binding. It is undefined when
   * compiled code made the closure, and the variables live in JavaScript.
   */
  constructor(
    public entry: Entry,
    readonly lambda: Lambda,
    readonly environment: Value | undefined,
  ) {}
}
Object.setPrototypeOf(Closure.prototype, LispObject.prototype);
setTag(Closure, Tag.Closure);
