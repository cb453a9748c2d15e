// What is shared while one top-level lambda, with the lambdas inside it, becomes JavaScript.
import { bindsDynamically, lexicalCell } from '../eval/evaluator';
import type { LambdaParts } from '../eval/syntax';
import type { LispSymbol, Value } from '../runtime';

/** The editor's own libraries favour size, since start-up reads them and they seldom crunch numbers. */
export type Priority = 'speed' | 'size';

/** What a generated function needs to know of its own source. */
export interface LambdaDescription extends LambdaParts {
  readonly captured: LispSymbol[];
}

/**
 * The generated source is `function (k0, k1…, l0, l1…, c0, c1…) { return function … }`: constants,
 * lambdas and the cells of free lexical variables are its parameters, which V8 treats as constants.
 */
export class Unit {
  readonly constants = new Map<Value, string>();
  readonly lambdas: LambdaDescription[] = [];
  /** The free variables that are lexical, in the order of their cells. */
  readonly cells: LispSymbol[] = [];
  /** The free variables that were taken to be dynamic. */
  readonly globals = new Set<LispSymbol>();
  /** The variables of each `let`, and whether it binds them dynamically for reasons outside this unit. */
  readonly letVariables = new Map<LispSymbol, boolean>();
  readonly calledFunctions = new Set<LispSymbol>();
  /** Those that `#'` names. */
  readonly namedFunctions = new Set<LispSymbol>();
  private nameCount = 0;

  /** BINDINGS is the evaluator's environment around the unit. */
  constructor(
    readonly bindings: Value,
    readonly favours: Priority,
  ) {}

  get isLexical(): boolean {
    return this.bindings !== null;
  }

  freshName(prefix: string): string {
    return `${prefix}${this.nameCount++}`;
  }

  constant(value: Value): string {
    if (value === null) return 'null';
    if (typeof value === 'number') return value < 0 ? `(${value})` : String(value);
    let name = this.constants.get(value);
    if (name === undefined) this.constants.set(value, (name = `k${this.constants.size}`));
    return name;
  }

  /** The JavaScript place of the free variable SYMBOL, if it is lexical. */
  freeVariable(symbol: LispSymbol): string | undefined {
    if (lexicalCell(symbol, this.bindings) === undefined) {
      this.globals.add(symbol);
      return undefined;
    }
    if (!this.cells.includes(symbol)) this.cells.push(symbol);
    return `c${this.cells.indexOf(symbol)}.cdr`;
  }

  bindsDynamically(symbol: LispSymbol): boolean {
    const isDynamic = bindsDynamically(symbol, this.bindings);
    this.letVariables.set(symbol, isDynamic);
    return isDynamic;
  }

  wrap(functionSource: string): string {
    const parameters = [
      ...this.constants.values(),
      ...this.lambdas.map((_, index) => `l${index}`),
      ...this.cells.map((_, index) => `c${index}`),
    ];
    // The parentheses make V8 compile both functions at once, instead of scanning them twice.
    return `(function(${parameters.join()}){return(${functionSource})})`;
  }
}
